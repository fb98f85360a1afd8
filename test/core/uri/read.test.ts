import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { Uri } from 'param-encoder';
import { expectError } from '../../support/errors';

const PARTS = ['scheme', 'userInfo', 'host', 'port', 'path', 'query', 'fragment'];
const present = (parts) =>
  Object.fromEntries(PARTS.map((name) => [name, parts[name]]).filter(([, v]) => v !== undefined));

describe('Uri.parse', () => {
  for (const [text, raw] of [
    ['', { path: '' }],
    [
      'HTTP://u:p@H:080/a%2f?q#f',
      { scheme: 'HTTP', userInfo: 'u:p', host: 'H', port: '080', path: '/a%2f', query: 'q', fragment: 'f' },
    ],
    ['//[::1]:8?#', { host: '[::1]', port: '8', path: '', query: '', fragment: '' }],
    ['x://@h:', { scheme: 'x', userInfo: '', host: 'h', port: '', path: '' }],
    ['x://a@b@c', { scheme: 'x', userInfo: 'a@b', host: 'c', path: '' }],
    ['file:///a', { scheme: 'file', host: '', path: '/a' }],
    ['mailto:a@b.example?subject=c', { scheme: 'mailto', path: 'a@b.example', query: 'subject=c' }],
    ['1a:b#c?d#e', { path: '1a:b', fragment: 'c?d#e' }],
    ['https://a.example\\@b.example', { scheme: 'https', host: 'a.example', path: '\\@b.example' }],
    ['//a\\b', { host: 'a', path: '\\b' }],
    ['x://a\\b', { scheme: 'x', host: 'a\\b', path: '' }],
  ]) {
    it(`splits "${text}"`, () => expect(present(Uri.parse(text).raw)).to.eql(raw));
  }

  for (const text of ['', 'a/b:c', 'x:', 'http://u:p@[::1]:/a?b/?#c/?', '//[v1.a]', '//[fe80::1%25en0]', 'urn:a:b']) {
    it(`accepts "${text}" in strict mode`, () => expect(String(Uri.parse(text, { strict: true }))).to.equal(text));
  }

  for (const [text, index] of [
    ['a b', 1],
    ['http://u u@h', 8],
    ['http://u@h h', 10],
    ['http://h:8a', 10],
    ['http://[::g]', 7],
    ['http://[::1', 7],
    ['http://[::1]x', 12],
    ['http://h:8/é', 11],
    ['/a?[', 3],
    ['/a?b#%2', 5],
    ['#a#', 2],
    ['1a:b', 2],
    ['a b:c', 1],
  ]) {
    it(`refuses "${text}" at index ${index} in strict mode`, () => {
      expectError(() => Uri.parse(text, { strict: true }), 'MALFORMED', { index });
    });
  }

  it('works as a callback, and takes a URL', () => {
    const { parse } = Uri;
    expect(parse(new URL('http://a.example')).host).to.equal('a.example');
    expectError(() => parse(undefined), 'INVALID_OPTION');
  });
});

describe('reading a Uri', () => {
  it('decodes each part, and leaves + alone', () => {
    const uri = Uri.parse('http://u%20@h%41:81/a%2Fb//c+/?q=%26+#%23');
    expect(present(uri)).to.eql({
      scheme: 'http',
      userInfo: 'u ',
      host: 'hA',
      port: 81,
      path: '/a/b//c+/',
      query: 'q=&+',
      fragment: '#',
    });
    expect(uri).to.deep.include({
      authority: 'u @hA:81',
      schemeSpecificPart: '//u @hA:81/a/b//c+/?q=&+',
      pathSegments: ['a/b', 'c+'],
    });
    expect(uri.raw).to.include({ authority: 'u%20@h%41:81', schemeSpecificPart: '//u%20@h%41:81/a%2Fb//c+/?q=%26+' });
  });

  it('has a port only if it is a number', () => {
    const ports = ['//h', '//h:', '//h:x', `//h:${'9'.repeat(30)}`, '//h:0'].map((text) => Uri.parse(text).port);
    expect(ports).to.eql([undefined, undefined, undefined, undefined, 0]);
  });

  it('distinguishes absolute from opaque references', () => {
    const kinds = ['a', '//h', 'x:/a', 'x://h', 'x:a'].map((text) => [
      Uri.parse(text).isAbsolute,
      Uri.parse(text).isOpaque,
    ]);
    expect(kinds).to.eql([
      [false, false],
      [false, false],
      [true, false],
      [true, false],
      [true, true],
    ]);
  });

  it('finds parameters by their decoded name', () => {
    const uri = Uri.parse('?a+b=1+2&flag&&a%20b=%2B=&__proto__=p#c=3');
    expect(uri.paramNames).to.eql(['a b', 'flag', '__proto__']);
    expect(uri.getParams('a b')).to.eql(['1 2', '+=']);
    expect(['a b', 'flag', 'c', 'toString'].map((name) => uri.getParam(name))).to.eql([
      '1 2',
      '',
      undefined,
      undefined,
    ]);
    expect(['flag', 'Flag', ''].map((name) => uri.hasParam(name))).to.eql([true, false, false]);
    expectError(() => uri.getParam(1), 'INVALID_OPTION');
  });

  it('reads a boolean', () => {
    const uri = Uri.parse('?a=FALSE&b=0&c=no&d');
    expect([...'abcde'].map((name) => uri.getBooleanParam(name))).to.eql([false, false, true, true, false]);
    expect([...'ae'].map((name) => uri.getBooleanParam(name, true))).to.eql([false, true]);
  });

  it('does not let the caller mutate the Uri', () => {
    const uri = Uri.parse('/a?b');
    uri.pathSegments.pop();
    expect([Object.isFrozen(uri), Object.isFrozen(uri.raw), uri.pathSegments]).to.eql([true, true, ['a']]);
  });
});

describe('printing a Uri', () => {
  it('serializes to JSON as a string', () => expect(JSON.stringify([Uri.parse('/a b')])).to.equal('["/a b"]'));

  it('toAscii escapes non-ASCII characters', () => {
    expect(Uri.parse('http://[::1]/é%2f?한#x').toAscii()).to.equal('http://[::1]/%C3%A9%2f?%ED%95%9C#x');
  });

  it('toURL returns a URL if a browser can parse the text', () => {
    expect(Uri.parse('HTTP://A.example:80').toURL().href).to.equal('http://a.example/');
    expectError(() => Uri.parse('/a').toURL(), 'MALFORMED', { message: /an absolute URL/ });
  });

  it('toSafeString returns one line without secrets', () => {
    expect(Uri.parse('https://u:p@h:1/a\r\n?t=s=s&flag&b=#f').toSafeString()).to.equal(
      'https://h:1/a%0D%0A?t=&flag&b=',
    );
    expect(Uri.parse('/a').toSafeString()).to.equal('/a');
  });
});

describe('Uri.fromFile', () => {
  it('escapes a path, and resolves it against the working directory', () => {
    expect(String(Uri.fromFile('a b#?%.txt'))).to.equal(`${pathToFileURL('.').href}/a%20b%23%3F%25.txt`);
    expectError(() => Uri.fromFile(1), 'INVALID_OPTION');
  });
});

describe('Uri.toSafeString of a URL whose password is outside the user info of RFC 3986', () => {
  for (const [text, safe] of [
    [' https://u:secret@h/a', '%20https://h/a'],
    ['https:/u:secret@h/a', 'https:/h/a'],
    ['https:u:secret@h/a', 'https:h/a'],
    ['https:///u:secret@h/a', 'https:///h/a'],
    ['https://DOMAIN\\u:secret@h/a', 'https://h/a'],
    ['jdbc:mysql://u:secret@h/db', 'jdbc:mysql://h/db'],
    ['postgres://u:sec/ret@h/db', 'postgres://u/h/db'],
    ['postgres://u:sec#ret@h/db', 'postgres://u'],
    ['https://h:8080/@scope/a:b@c', 'https://h:8080/@scope/a:b@c'],
    ['file:///logo@2x.png', 'file:///logo@2x.png'],
  ]) {
    it(`gives ${safe} for ${text}`, () => expect(Uri.parse(text).toSafeString()).to.equal(safe));
  }
});
