import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { ParamEncoder } from 'param-encoder';
import { expectError } from '../../support/errors';
import { decimal, forX, int, left, middle, right, url } from '../../support/rules';
import { itGives } from '../../support/watched';

const DOTS = { ellipsis: '…' };
const [E, É] = ['%E2%80%A6', '%C3%A9'];
const TEN = { x: 'abcdefghij' };

describe('STRING_MIDDLE and ellipsis', () => {
  itGives('encode', [
    [forX(middle(5)), TEN, 'x=abcij', 'truncated x'],
    [forX(middle(1)), TEN, 'x=a', 'truncated x'],
    [forX(middle(10, DOTS)), TEN, 'x=abcdefghij'],
    [forX(middle(3)), { x: '👍🏽abc🇫🇷' }, 'x=%F0%9F%91%8D%F0%9F%8F%BD', 'truncated x'],
    [forX(middle(4, { unit: 'bytes' })), { x: '한abcde' }, 'x=bcde', 'truncated x'],
    [forX(right(5, DOTS)), TEN, `x=abcd${E}`, 'truncated x'],
    [forX(left(5, DOTS)), TEN, `x=${E}ghij`, 'truncated x'],
    [forX(middle(6, DOTS)), TEN, `x=abc${E}ij`, 'truncated x'],
    [forX(right(11, { ...DOTS, unit: 'encoded' })), { x: 'abcdefghijkl' }, `x=ab${E}`, 'truncated x'],
    [forX(right(4, { ...DOTS, unit: 'bytes' }), { charset: 'sjis' }), TEN, 'x=ab%81%63', 'truncated x'],
    // Here the result is as long as the value, although text was removed.
    [forX(right(3, { ellipsis: '.', unit: 'bytes' })), { x: 'abé' }, 'x=ab.', 'truncated x'],
    [forX(right(5, { ...DOTS, overflow: 'omit' })), TEN, '', 'omitted x'],
  ]);

  describe('leave out the ellipsis if no cluster would fit beside it', () => {
    itGives('encode', [
      [forX(right(3, { ellipsis: '...' })), TEN, 'x=abc', 'truncated x'],
      [forX(right(2, DOTS)), { x: '🇫🇷abc' }, 'x=%F0%9F%87%AB%F0%9F%87%B7', 'truncated x'],
    ]);
  });

  describe('start from the original value when maxLength needs a second cut', () => {
    const both = ['shortened x', 'truncated x'];
    itGives('encode', [
      [forX(middle(8, { ellipsis: '.' }), { maxLength: 7 }), TEN, 'x=ab.ij', ...both],
      // Cut from "abéé", the kept start would include text from the end of the original.
      [forX(middle(4), { maxLength: 15 }), { x: 'abcdéééé' }, `x=ab${É}`, ...both],
      [forX(middle(5, { ellipsis: '.' }), { maxLength: 16 }), { x: 'abcdéééé' }, `x=ab.${É}`, ...both],
      [forX(right(5, { ellipsis: '...' }), { maxLength: 11 }), { x: 'abcdé' }, 'x=ab...', 'shortened x'],
      [forX(left(9, { ellipsis: '...' }), { maxLength: 5 }), TEN, 'x=hij', ...both],
    ]);
    itGives('rewriteUrl', [
      [forX(middle(5, { ellipsis: '.' }), { maxLength: 17 }), `?x=abcd${É.repeat(4)}`, `?x=ab.${É}`, ...both],
      [forX(right(9, DOTS), { maxLength: 6 }), '?x=%61%62', '?x=ab'],
    ]);
  });

  describe('never put an ellipsis beside one from an earlier call', () => {
    itGives('encode', [
      [forX(right(4, DOTS)), { x: 'ab…cdef' }, `x=ab${E}`, 'truncated x'],
      [forX(left(4, DOTS)), { x: 'abcd…ef' }, `x=${E}ef`, 'truncated x'],
      [forX(middle(8, { ellipsis: '...' })), { x: 'ab...ghij' }, 'x=ab...ij', 'truncated x'],
      [forX(middle(8, { ellipsis: '...' })), { x: 'abcde...j' }, 'x=abc...j', 'truncated x'],
    ]);
  });
});

describe('numbers', () => {
  describe('within min and max', () => {
    const range = { min: 1, max: 50 };
    itGives('encode', [
      [forX(int(9, range)), { x: 50 }, 'x=50'],
      [forX(int(9, range)), { x: 51 }, 'x=50', 'clamped x'],
      [forX(int(2, range)), { x: -1234 }, 'x=1', 'clamped x'],
      [forX(int(9, { min: -20, max: -5 })), { x: -100 }, 'x=-20', 'clamped x'],
      [forX(int(9, { min: '-Infinity', max: Infinity })), { x: 7 }, 'x=7'],
      [forX(int(99, { max: 2n ** 53n })), { x: '9007199254740993' }, 'x=9007199254740992', 'clamped x'],
      [forX(decimal(9, { min: '0.25' })), { x: '0.2499999999999999999999' }, 'x=0.25', 'clamped x'],
      [forX(decimal(9, { max: 10.5 })), { x: '10.500' }, 'x=10.500'],
      [forX(int(9, { ...range, overflow: 'omit' })), { x: 0 }, '', 'omitted x'],
    ]);
    itGives('rewriteUrl', [[forX(int(9, range)), '?x=75&x=07&x=', '?x=50&x=07&x=', 'clamped x']]);
    itGives('decode', [[forX(int(9, range)), 'x=0', { x: 1 }, 'clamped x']]);
  });

  describe('DECIMAL', () => {
    for (const [width, x, digits, ...changes] of [
      [5, 48.85837, '48.85', 'clamped x'],
      [3, 48.85837, '48', 'clamped x'],
      [2, 48.85837, '48', 'clamped x'],
      [5, -123456.7, '-9999', 'clamped x'],
      [4, -0.001, '0.0', 'clamped x'],
      [1, -0.5, '0', 'clamped x'],
      [9, '-0.00', '0.00'],
      [9, ' +007.50 ', '7.50'],
      [9, '.5', '0.5'],
      [9, '5.', '5'],
      [9, 5n, '5'],
      [12, -1.5e-7, '-0.00000015'],
      [30, 1.25e22, '12500000000000000000000'],
      [9, '−١٢.٥', '-12.5'],
    ]) {
      itGives('encode', [[forX(decimal(width)), { x }, `x=${digits}`, ...changes]]);
    }
    itGives('decode', [
      [forX(decimal(9)), 'x=10.50', { x: 10.5 }],
      [forX(decimal(9)), 'x=1e3', { x: 1000 }],
      [forX(decimal(Infinity)), `x=${'9'.repeat(400)}`, { x: Number.MAX_VALUE }, 'clamped x'],
    ]);
    itGives('rewriteUrl', [[forX(decimal(9), { maxLength: 8 }), '/?x=10.555', '/', 'shortened x']]);
  });

  describe('in the digits of any script', () => {
    for (const x of ['１２', '١٢', '१२', '𝟙𝟚', '𝟷𝟸']) itGives('encode', [[forX(int(2)), { x }, 'x=12']]);
    itGives('rewriteUrl', [
      [forX(int(9)), '?x=%E2%88%925', '?x=-5'],
      [forX(int(9), { charset: 'sjis' }), '?x=%82%50', '?x=1'],
      [forX(int(9)), '?x=%C2%B2', '?', 'invalid x'],
    ]);
  });

  for (const [rule, x, message] of [
    [decimal(9), '10,50', /one point: a decimal comma is not read, only a point$/],
    [decimal(9), '1 234.5', /one point: grouped digits are not read$/],
    [decimal(9), '1.234,5', /grouped digits are not read, and a decimal comma/],
    [int(9), '1,234,567', /digits: grouped digits are not read$/],
    [int(9), '12,34,567', /grouped digits/],
    [int(9), '1.234', /text of digits$/],
    ...['.', '1.2.3', '1e300', NaN, Infinity, true].map((x) => [decimal(9), x, /at most one point$/]),
  ]) {
    it(`says why ${x} is not a valid ${rule.style}`, () => {
      expectError(() => new ParamEncoder(forX(rule)).encode({ x }), 'INVALID_VALUE', { message, statusCode: 400 });
    });
  }
});

describe('URL', () => {
  for (const [width, x, kept, ...changes] of [
    [22, '/s?q=a-long-one&page=2', '/s?q=a-long-one&page=2'],
    [21, '/s?q=a-long-one&page=2', '/s?page=2', 'truncated x'],
    [12, '/s?a=1&b=2&c=3', '/s?a=1&b=2', 'truncated x'],
    [12, '/s?a=%2f+&b=2#a-heading', '/s?b=2', 'truncated x'],
    [8, '/s?a=123#top', '/s#top', 'truncated x'],
    [6, '/s?a=1#top', '/s?a=1', 'truncated x'],
    [2, '/s?', '/s', 'truncated x'],
    [2, '?a=1', '?', 'truncated x'],
    [4, '/a/long/path?q=1', undefined, 'omitted x'],
    [12, '/f?n=report&sig=9', undefined, 'omitted x'],
  ]) {
    const query = kept === undefined ? '' : `x=${encodeURIComponent(kept)}`;
    itGives('encode', [[forX(url(width)), { x }, query, ...changes]]);
  }

  itGives('encode', [
    [forX(url(10, { unit: 'encoded' }), { unescaped: '/?' }), { x: '/s?a=1&b=2' }, 'x=/s?a%3D1', 'truncated x'],
    [forX(url(99)), { x: new URL('http://h/') }, 'x=http%3A%2F%2Fh%2F'],
    [forX(url(99), { onInvalid: 'omit' }), { x: 5 }, '', 'invalid x'],
    [forX(url(99), { maxLength: 6 }), { x: '/s?a=1' }, 'x=%2Fs', 'shortened x'],
    [forX(url(99), { maxLength: 5 }), { x: '/s?a=1' }, '', 'shortened x'],
    [forX(url(99), { maxLength: 14 }), { x: '/s?sig=1' }, '', 'shortened x'],
  ]);
  itGives('rewriteUrl', [
    [forX(url(8)), '/in?x=%2Fs%3Fq%3Dcaf%25C3%25A9%26p%3D2', '/in?x=%2Fs%3Fp%3D2', 'truncated x'],
  ]);
  itGives('decode', [[forX(url(2)), 'x=/s?a=1', { x: '/s' }, 'truncated x']]);

  it('fits an inner URL without corrupting the outer one, which uses the same buffer', () => {
    const rules = {
      a: right(99),
      m: url(14, { unit: 'encoded' }),
      t: { elemStyle: 'URL', maxElemWidth: 2 },
      z: right(99),
    };
    const data = { a: 'é'.repeat(30), m: '/é?long=12345', t: ['/a?b', '/long', '/c'], z: 'end é' };
    expect(new ParamEncoder({ rules }).encode(data)).to.equal(`a=${É.repeat(30)}&m=%2F${É}&t=[%2Fa,%2Fc]&z=end%20${É}`);
  });
});

describe('a value that is either sent unchanged or removed', () => {
  const options = {
    rules: { x: right(9, { overflow: 'omit' }), t: { elemStyle: 'URL', overflow: 'omit' } },
    charset: 'latin1',
  };
  itGives('encode', [
    [options, { x: 'a東', t: ['a', '東'] }, '', 'omitted t', 'omitted x'],
    [options, { x: 'é?' }, 'x=%E9%3F'],
  ]);
  itGives('buildUrl', [[options, '/?x=a東&x=b&t=a&t=東&y=東', '/?x=b&y=%3F', 'omitted t', 'omitted x', 'replaced y']]);
});

describe('unescaped', () => {
  const all = { x: '!$()*,/:?@&' };
  itGives('encode', [
    [forX(right(99), { unescaped: '!$()*,/:?@' }), all, 'x=!$()*,/:?@%26'],
    [forX({ elemStyle: 'STRING_LEFT' }, { unescaped: ',@' }), { x: ['a,b@c'] }, 'x=[a%2Cb@c]'],
    [forX(right(3, { unit: 'encoded' }), { unescaped: '/', format: 'form' }), { x: '/ /x' }, 'x=/+/', 'truncated x'],
    [{ rules: { 'a/b': right(9) }, unescaped: '/' }, { 'a/b': '/' }, 'a%2Fb=/'],
  ]);
});

describe('a value from another realm', () => {
  const rules = { d: right(10), t: { elemStyle: 'INTEGER' }, toString: right(9), valueOf: right(9) };
  const data = runInNewContext('Object.prototype.valueOf = "polluted"; ({ d: new Date(0), t: new Set([1, 2]) })');
  it('is recognised as a Date or a list', () =>
    expect(new ParamEncoder({ rules }).encode(data)).to.equal('d=1970-01-01&t=[1,2]'));
});

describe('a value that is cut for its width and again for maxLength', () => {
  itGives('buildUrl', [
    // The "y" is the end of what the width kept, but not of the value.
    ...['/', 'mailto:a'].map((url) => [
      forX(middle(5), { maxLength: url.length + 4 }),
      [url, { x: '€y👩‍👩‍👧' }],
      url,
      'shortened x',
      'truncated x',
    ]),
  ]);
});
