import { expect } from 'chai';
import { encodeUri, isLocalUrl, Uri } from 'param-encoder';

describe('encodeUri', () => {
  for (const [text, result, options] of [
    [
      'http://u u@é.example:8 /a b[%2f]%?q=[é]&r#a#b',
      'http://u%20u@%C3%A9.example:8%20/a%20b%5B%2f%5D%25?q=%5B%C3%A9%5D&r#a%23b',
    ],
    ['http://[::1]:80/', 'http://[::1]:80/'],
    ['http://a.example\\@b.example', 'http://a.example/%5C@b.example'],
    ['http://[fe80::1%en0]/', 'http://[fe80::1%25en0]/'],
    ['http://é.example/é', 'http://%C3%A9.example/%E9', { charset: 'latin1' }],
    ['mailto:a b@c.example', 'mailto:a%20b@c.example'],
    ['/ホ?ホ', '/%83%7A?%83%7A', { charset: 'sjis' }],
  ]) {
    it(`escapes ${text}`, () => expect(encodeUri(text, options)).to.equal(result));
  }
});

describe('isLocalUrl', () => {
  for (const text of ['/', '/a//b', '/a?next=//b#c', '/é', '/%2F', '/a b', Uri.parse('/a')]) {
    it(`accepts ${text}`, () => expect(isLocalUrl(text)).to.equal(true));
  }

  for (const text of [
    '',
    'a',
    '?a',
    '//h',
    '/\\h',
    '\\/h',
    '/\t/h',
    '/a\r\nb',
    ' /a',
    'http://h/',
    'javascript:x',
    ['/'],
    undefined,
  ]) {
    it(`refuses ${JSON.stringify(text)}`, () => expect(isLocalUrl(text)).to.equal(false));
  }
});
