import { expect } from 'chai';
import { Uri } from 'param-encoder';

describe('Uri.resolve', () => {
  const base = 'https://shop.example/en/tents/list;v=2?page=1#top';
  for (const [from, reference, result] of [
    [base, '', 'https://shop.example/en/tents/list;v=2?page=1'],
    [base, '#end', 'https://shop.example/en/tents/list;v=2?page=1#end'],
    [base, '?', 'https://shop.example/en/tents/list;v=2?'],
    [base, 'dome?a/../b', 'https://shop.example/en/tents/dome?a/../b'],
    [base, '.', 'https://shop.example/en/tents/'],
    [base, '../..', 'https://shop.example/'],
    [base, '../../../../x', 'https://shop.example/x'],
    [base, '/a/./b/../..c', 'https://shop.example/a/..c'],
    [base, '//cdn.example/a/../b', 'https://cdn.example/b'],
    [base, 'mailto:a/../b', 'mailto:a/../b'],
    ['http://h', 'a', 'http://h/a'],
    ['a/b', '../../c', '../c'],
    ['/a', '..//other.example', '/.//other.example'],
    ['a', './b:c', './b:c'],
  ]) {
    it(`resolves "${reference}" against ${from}`, () =>
      expect(String(Uri.parse(from).resolve(reference))).to.equal(result));
  }
});

describe('Uri.relativize', () => {
  for (const [base, target, result] of [
    ['http://h/a/b', 'http://h/a/c/d?q#f', 'c/d?q#f'],
    ['http://h/a/', 'http://h/a/', ''],
    ['http://h/a/?q', 'http://h/a/', './'],
    ['http://h/a/?q', 'http://h/a/?r', '?r'],
    ['http://h/a/b', 'http://h/a/', './'],
    ['http://h/a/', 'http://h/a/b:c', './b:c'],
    ['http://h/a/', 'http://h/a//b', './/b'],
    ['http://h/a/', 'http://h/ab', 'http://h/ab'],
    ['http://h/a/', 'http://h/a/../b', 'http://h/a/../b'],
    ['http://h/a/', 'https://h/a/b', 'https://h/a/b'],
    ['http://h/a/', 'http://h:1/a/b', 'http://h:1/a/b'],
    ['x:a/', 'x:a/b', 'x:a/b'],
    ['a', 'b', 'b'],
  ]) {
    it(`gives "${result}" from ${base} to ${target}`, () => {
      expect(String(Uri.parse(base).relativize(target))).to.equal(result);
    });
  }
});

describe('Uri.normalize', () => {
  for (const [text, result] of [
    ['HTTP://U%7e@H%c3%a9.Example:80/%7e%2f/./a/%2E%2e/B?%41%3d#%7E', 'http://U~@h%C3%A9.example:80/~%2F/B?A%3D#~'],
    ['../../a/../b/.', '../../b/'],
    ['a/..', './'],
    ['a/..//b', './/b'],
    ['a/../b:c', './b:c'],
    ['/a/..//other.example', '/.//other.example'],
    ['//h\\a/../../b', '//h/b'],
    ['//h\\a/./b', '//h\\a/b'],
    ['/%%32%65', '/%252e'],
    ['urn:a/../b', 'urn:a/../b'],
  ]) {
    it(`turns ${text} into ${result}`, () => expect(String(Uri.parse(text).normalize())).to.equal(result));
  }
});

describe('comparing two Uris', () => {
  it('compares their text', () => {
    const uri = Uri.parse('http://h/');
    const others = [Uri.parse('http://h/'), 'http://h/', new URL('http://h'), 'HTTP://h/', null];
    expect(others.map((other) => uri.equals(other))).to.eql([true, true, true, false, false]);
    expect(
      ['/b', '/a', '/B', '/a']
        .map((text) => Uri.parse(text))
        .sort(Uri.compare)
        .join(),
    ).to.equal('/B,/a,/a,/b');
  });
});

describe('an opaque path that starts with a backslash', () => {
  it('is left as it is', () => {
    const text = 'https:\\//a/./b';
    expect([Uri.parse(text).normalize(), Uri.parse('/').resolve(text)].map(String)).to.eql([text, text]);
  });
});
