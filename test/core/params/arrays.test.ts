import { expect } from 'chai';
import { ParamEncoder } from 'param-encoder';
import { expectError } from '../../support/errors';
import { ARRAY_FORMATS, forX, ids, right, words } from '../../support/rules';
import { itGives } from '../../support/watched';

describe('array formats', () => {
  for (const [format, three, two] of [
    ['enclosed', 'x=[a,b%26,c]', 'x=[a,b%26]'],
    ['repeat', 'x=a&x=b%26&x=c', 'x=a&x=b%26'],
    ['brackets', 'x%5B%5D=a&x%5B%5D=b%26&x%5B%5D=c', 'x%5B%5D=a&x%5B%5D=b%26'],
    ['indices', 'x%5B0%5D=a&x%5B1%5D=b%26&x%5B2%5D=c', 'x%5B0%5D=a&x%5B1%5D=b%26'],
    ['comma', 'x=a,b%26,c', 'x=a,b%26'],
    ['space', 'x=a%20b%26%20c', 'x=a%20b%26'],
    ['pipe', 'x=a%7Cb%26%7Cc', 'x=a%7Cb%26'],
  ]) {
    const x = ['a', 'b&', 'c'];
    const brackets = format === 'enclosed' ? 2 : 0;
    describe(format, () => {
      itGives('encode', [
        [forX({ elemStyle: 'STRING_RIGHT' }, { arrayFormat: format }), { x }, three],
        [forX(words(format, { maxItems: 2 })), { x }, two, 'truncated x'],
        [forX(words(format, { maxArrayWidth: 6 + brackets })), { x }, three],
        [forX(words(format, { maxArrayWidth: 5 + brackets })), { x }, two, 'truncated x'],
        [forX(words(format), { maxLength: three.length - 1 }), { x }, two, 'shortened x'],
        [forX(words(format, { maxItems: 2, overflow: 'omit' })), { x }, '', 'omitted x'],
      ]);
      itGives('decode', [
        [forX(words(format)), three, { x }],
        [forX(words(format, { maxItems: 2 })), three, { x: ['a', 'b&'] }, 'truncated x'],
        [forX(ids(format)), 'x=1,2&x[]=[3%2C4]&x[7]=5', { x: [1, 2, 3, 4, 5] }],
      ]);
      itGives('rewriteUrl', [[forX(words(format, { maxItems: '2' })), `?${three}`, `?${two}`, 'truncated x']]);
      itGives('buildUrl', [[forX(words(format)), ['?a&x[]=1&b&x=2&x[3]=3', { x }], `?a&${three}&b`]]);
    });
  }

  describe('skip empty elements, except in the enclosed format', () => {
    for (const format of ARRAY_FORMATS.slice(1)) {
      itGives('encode', [
        [forX(words(format)), { x: ['', null] }, ''],
        [forX(words(format, { maxElemWidth: 1 })), { x: ['🇫🇷'] }, '', 'truncated x'],
      ]);
    }
    itGives('encode', [[forX(words('indices', { maxItems: 2 })), { x: ['a', '', 'b'] }, 'x%5B0%5D=a&x%5B1%5D=b']]);
    itGives('rewriteUrl', [
      [forX(words('comma', { maxItems: 2 })), '?x=a,,b,', '?x=a,,b,'],
      [forX(words('comma', { maxArrayWidth: 3 })), '?x=,a,,b', '?x=a,b'],
      [forX(words('comma'), { maxLength: 6 }), '?x=a,,b', '?x=a', 'shortened x'],
    ]);
  });

  describe('keep the remaining elements and separators as written', () => {
    const three = { maxItems: 3 };
    itGives('rewriteUrl', [
      [forX(words('comma', three)), '?x=%61,/%2cc%2Cd', '?x=%61,/%2cc', 'truncated x'],
      [forX(words('space', { maxElemWidth: 1 })), '?x=a+bb%20%63', '?x=a+b%20%63', 'truncated x'],
      [forX(words('pipe', three)), '?x=a|b%7cc|d', '?x=a|b%7cc', 'truncated x'],
      [forX(ids('comma', { max: 9 })), '?x=07,20', '?x=07,9', 'clamped x'],
      [forX(ids('repeat', three)), '?x=%5b1,2%2c3,4%5d', '?x=%5b1,2%2c3%5d', 'truncated x'],
      [forX(ids('enclosed', three)), '?x=1%2C2,3,4', '?x=1%2C2,3', 'truncated x'],
      [forX(words('repeat', { maxItems: 1 })), '?x[5]=[a,b]&x%5b%5d=c', '?x[5]=[a,b]', 'truncated x'],
      [forX(ids('comma')), '/?x=1,a', '/', 'invalid x'],
    ]);
  });

  describe('count a separator as written when the unit is encoded', () => {
    const within = (maxArrayWidth) => ({ maxArrayWidth, unit: 'encoded' });
    itGives('rewriteUrl', [[forX(words('comma', within(6))), '?x=a,b%2Cc', '?x=a,b', 'truncated x']]);
    itGives('encode', [
      [forX(words('space', within(4))), { x: ['a', 'b'] }, 'x=a', 'truncated x'],
      [forX(words('space', within(3)), { format: 'form' }), { x: ['a', 'b'] }, 'x=a+b'],
    ]);
  });

  describe('distinguish a pipe from the second byte of a Shift_JIS character', () => {
    itGives('decode', [[forX(words('pipe'), { charset: 'sjis' }), 'x=%83%7C%83|%7Ca', { x: ['ポポ', 'a'] }]]);
  });

  it('write an index beyond the cached names', () => {
    const query = new ParamEncoder(forX(ids('indices'))).encode({ x: Array(40).fill(1) });
    expect(query.split('&').slice(30)).to.eql(Array.from({ length: 10 }, (_, n) => `x%5B${30 + n}%5D=1`));
  });

  describe('take any style', () => {
    itGives('encode', [
      [forX({ elemStyle: 'DECIMAL', maxElemWidth: 3, arrayFormat: 'comma' }), { x: '1.25,2' }, 'x=1.2,2', 'clamped x'],
      [forX({ elemStyle: 'STRING_MIDDLE', maxElemWidth: 3, ellipsis: '~' }), { x: ['abcd'] }, 'x=[a~d]', 'truncated x'],
      [forX({ elemStyle: 'URL', maxElemWidth: 1 }), { x: ['long', 'a'] }, 'x=[a]', 'truncated x'],
    ]);
  });
});

describe('an array in data', () => {
  itGives('encode', [
    [forX(words('space')), { x: 'openid  email' }, 'x=openid%20email'],
    [forX(words('comma')), new URLSearchParams('x=a,b&x=c'), 'x=a,b,c'],
    [forX(words('repeat')), { x: 'a,b' }, 'x=a%2Cb'],
    [forX(ids('space')), { x: '[1, 2 3]' }, 'x=1%202%203'],
    [forX(ids('enclosed')), { x: ['[1,2]', '3,4', 5] }, 'x=[1,2,3,4,5]'],
    [forX(words('repeat')), { x: { 0: 'a', 1: 'b' } }, 'x=a&x=b'],
    [forX(words('repeat'), { onInvalid: 'omit' }), { x: { 0: 'a', 2: 'b' } }, 'x=a&x=b'],
    [forX(words('repeat')), { 'x[]': ['a', 'b'], 'x[9]': 'c', 'x[y]': 'd' }, 'x=a&x=b&x=c', 'ignored x[y]'],
    [forX(words('repeat')), new URLSearchParams('x[]=a&x[0]=b&x[]=c'), 'x=a&x=b&x=c'],
    [forX(words('repeat')), { x: 'a', 'x[]': 'b' }, 'x=a', 'ignored x[]'],
    [{ rules: { x: words('repeat'), 'x[]': right(1) } }, { 'x[]': 'b' }, 'x%5B%5D=b'],
    [forX(right(1)), { 'x[]': 'b' }, '', 'ignored x[]'],
  ]);

  it('is invalid if an element would be read as two', () => {
    const encode = () => new ParamEncoder(forX(words('space'))).encode({ x: ['read admin'] });
    expectError(encode, 'INVALID_VALUE', { field: 'x', message: /free of " ", at which it would arrive as two/ });
  });
});

describe('escapeBrackets', () => {
  const options = {
    rules: { q: right(9), t: words('enclosed') },
    patternRules: { 'f*': right(9) },
    escapeBrackets: true,
  };
  itGives('rewriteUrl', [
    [options, '?q=[a]&t[]=b]&f[x]=1&z=[1]', '?q=%5Ba%5D&t%5B%5D=b%5D&f%5Bx%5D=1&z=[1]'],
    [options, '?t=[a,b%5D', '?t=%5B%5Ba%2Cb%5D%5D'],
  ]);
});
