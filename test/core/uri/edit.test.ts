import { inspect } from 'node:util';
import { expect } from 'chai';
import { Uri } from 'param-encoder';
import { expectError } from '../../support/errors';

const KEEP = { keepEscapes: true };

/** Each case is the text, the arguments, and the result. */
function describeEdit(method, cases, refusals = []) {
  describe(`Uri.${method}`, () => {
    const show = (args) => inspect(args, { breakLength: Infinity });
    for (const [text, args, result] of cases) {
      it(`returns "${result}" for "${text}" and ${show(args)}`, () => {
        const uri = Uri.parse(text);
        expect([uri[method](...args), uri].map(String)).to.eql([result, text]);
      });
    }
    for (const [args, code, field] of refusals) {
      it(`refuses ${show(args)}`, () => {
        expect(expectError(() => Uri.parse('/a')[method](...args), code).field).to.equal(field);
      });
    }
  });
}

describe('Uri.from', () => {
  it('escapes each part by its own rules', () => {
    const parts = { scheme: 'x', userInfo: 'u@:p', host: 'h/', port: 0, path: 'a?/%', query: 'q=#&?', fragment: '# /' };
    expect(String(Uri.from(parts))).to.equal('x://u%40:p@h%2F:0/a%3F/%25?q=%23&?#%23%20/');
  });

  it('keeps escapes if asked to', () => expect(String(Uri.from({ path: '%2f ' }, KEEP))).to.equal('%2f%20'));
});

describeEdit(
  'with',
  [
    ['HTTP://U@H:/a b?%2f#x', [{ fragment: 'y' }], 'HTTP://U@H:/a b?%2f#y'],
    ['http://u@h:1/a?q#f', [{ userInfo: null, port: null, query: null, fragment: undefined }], 'http://h/a#f'],
    ['http://u@h:1/a', [{ host: null, scheme: null }], '/a'],
    ['http://h/a', [{ path: null, port: '08', query: '' }], 'http://h:08?'],
    ['//h', [{ host: '::1' }], '//[::1]'],
    ['//h', [{ host: '[fe80::1%en0]' }], '//[fe80::1%25en0]'],
    ['//h', [{ host: 'a:80' }], '//a%3A80'],
    ['//h', [{ host: '[a]@b' }], '//%5Ba%5D%40b'],
    ['a', [{ host: 'h' }], '//h/a'],
    ['//h\\a', [{ port: 1 }], '//h:1\\a'],
    ['x://a\\b', [{ scheme: 'http' }], 'http://a%5Cb'],
    ['', [{ path: '//other.example' }], '/.//other.example'],
    ['', [{ path: 'javascript:x' }], './javascript:x'],
    ['http://h//a', [{ host: null }], 'http:/.//a'],
    ['x://h//a', [{ host: null }], 'x:/.//a'],
    ['x: //a', [{ scheme: null }], './ //a'],
    ['urn:a:b', [{ scheme: null }], './a:b'],
    ['file:///other.example/a', [{ scheme: null }], '/other.example/a'],
    ['/a', [{ scheme: 'file', host: '' }], 'file:///a'],
    ['///a', [{ query: 'q' }], '///a?q'],
    ['1:a', [{ query: 'q' }], '1:a?q'],
  ],
  [
    [[{ scheme: 'a:b' }], 'INVALID_VALUE', 'scheme'],
    [[{ scheme: '' }], 'INVALID_VALUE', 'scheme'],
    ...[-1, 1.5, 65_536, '8/'].map((port) => [[{ host: 'h', port }], 'INVALID_VALUE', 'port']),
    [[{ port: 80 }], 'INVALID_VALUE', 'port'],
    [[{ userInfo: 'u' }], 'INVALID_VALUE', 'userInfo'],
    [[{ host: '' }], 'INVALID_VALUE', 'host'],
    [[{ scheme: 'https', host: '' }], 'INVALID_VALUE', 'host'],
    [[new URL('https://h:1')], 'INVALID_OPTION'],
    [[{ hostname: 'h' }], 'INVALID_OPTION'],
    [[{ query: { a: 1 } }], 'INVALID_OPTION'],
  ],
);

describeEdit('appendPath', [
  ['http://h?q#f', ['a b/c'], 'http://h/a%20b/c?q#f'],
  ['/a//', ['//b/'], '/a/b/'],
  ['/a', [''], '/a'],
  ['', ['//other.example'], '/other.example'],
  ['/a', ['%2f?'], '/a/%252f%3F'],
  ['/a', ['%2f?', KEEP], '/a/%2f%3F'],
]);

describeEdit(
  'appendSegments',
  [
    ['/a/?q', ['b/c', 7, '%2e\\'], '/a/b%2Fc/7/%252e%5C?q'],
    ['/a', [], '/a'],
    ['/', ['', '', 'other.example'], '/other.example'],
  ],
  ['.', '..', null, {}].map((segment) => [[segment], 'INVALID_VALUE', 'segment']),
);

describeEdit(
  'addParam',
  [
    ['/s?a=%2f+&flag#f', ['a', 'x&y=+#', 2], '/s?a=%2f+&flag&a=x%26y%3D%2B%23&a=2#f'],
    ['/s?', ['a b'], '/s?a%20b'],
    ['/s?x&', ['a', ''], '/s?x&a='],
    ['/s', ['a', undefined], '/s'],
    ['mailto:a@b.example', ['subject', 'é'], 'mailto:a@b.example?subject=%C3%A9'],
  ],
  [
    [['a', {}], 'INVALID_VALUE', 'a'],
    [[1, 'a'], 'INVALID_OPTION'],
  ],
);

describeEdit('setParam', [
  ['?a=1&b=%2f&&%61=2', ['a', 'x', 'y'], '?a=x&a=y&b=%2f&'],
  ['?b', ['a', 1], '?b&a=1'],
  ['?a=1', ['a'], '?a'],
  ['?a=1', ['a', undefined], '?a=1'],
  ['?a=1', ['a', undefined, undefined], '?a=1'],
]);

describeEdit('removeParam', [
  ['/s?a=1&b=+&a', ['a'], '/s?b=+'],
  ['/s?a=1#f', ['a'], '/s#f'],
  ['/s?', ['a'], '/s?'],
  ['?a=1', ['a'], '?'],
]);

describeEdit(
  'addParams',
  [
    ['?a=0', [{ a: [1, null], b: null, c: undefined, d: new Date(0) }], '?a=0&a=1&a&b&d=1970-01-01T00:00:00.000Z'],
    ['', [new URLSearchParams('a=1&b=2&a=3')], '?a=1&b=2&a=3'],
    ['', [new Map([[1, new Set([true])]])], '?1=true'],
  ],
  ['a=1', new Headers(), new FormData(), new URL('x:'), new Map([[{}, 1]])].map((record) => [
    [record],
    'INVALID_OPTION',
  ]),
);

describeEdit('setParams', [
  ['?a=0&b=0&c=0', [{ z: 1, c: undefined, b: [], a: [1, 2] }], '?a=1&a=2&c=0&z=1'],
  ['?a=0', [new URLSearchParams('a=1&b=2&a=3')], '?a=1&a=3&b=2'],
]);
