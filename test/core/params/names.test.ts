import { expect } from 'chai';
import { ParamEncoder } from 'param-encoder';
import { expectError } from '../../support/errors';
import { anyLength, int, right, wholeOrNothing, words } from '../../support/rules';
import { itGives, resultAndChanges } from '../../support/watched';

describe('patternRules', () => {
  const patternRules = { '*': right(1), '*_id': right(4), 'utm_*': right(2), 'a*a': right(3), 'utm*x': right(5) };
  const options = { rules: { utm_id: right(6), t: words('repeat') }, patternRules };

  itGives('rewriteUrl', [
    [options, '?utm_id=1234567&t[]=123', '?utm_id=123456&t[]=123', 'truncated utm_id'],
    [options, '?utm_a_id=12345&utm_x=12345&utm_=123', '?utm_a_id=12&utm_x=12&utm_=12', 'truncated utm_*'],
    [options, '?a=1234&aa=1234&&=12', '?a=1&aa=123&&=1', 'truncated *', 'truncated a*a'],
    [options, '?__proto__=12&constructor=12', '?__proto__=1&constructor=1', 'truncated *'],
  ]);
  itGives('decode', [[options, 'z=123&utm_id=1', { utm_id: '1' }]]);
  itGives('encode', [
    [
      options,
      { utm_z: ['abc', null, 'd'], utm_id: 1, utm_a: 'e', utm_b: [] },
      'utm_a=e&utm_id=1&utm_z=ab&utm_z=d',
      'truncated utm_*',
    ],
    [options, new URLSearchParams('utm_%26=a&utm_%26=b'), 'utm_%26=a&utm_%26=b'],
    [{ patternRules: { '_*': anyLength } }, JSON.parse('{ "__proto__": "a" }'), '__proto__=a'],
    [{ patternRules, charset: 'latin1' }, { utm_東: 'a' }, 'utm_%3F=a', 'replaced utm_*'],
  ]);
  itGives('buildUrl', [
    [options, ['?utm_a=1&utm_b=2&utm_a=3&utm_c=4', { utm_a: ['x', 'y'], utm_c: null }], '?utm_a=x&utm_a=y&utm_b=2'],
  ]);

  it("do not write a key of data that only a bare '*' matches", () => {
    const data = { password: 'secret', z: null, '*': 'a' };
    expect(resultAndChanges(options, 'buildUrl', '/?z=1', data)).to.eql([
      '/?z=1',
      'ignored *',
      'ignored password',
      'ignored z',
    ]);
  });

  it('name the pattern in an error, not the parameter name that the visitor sent', () => {
    const encode = () => new ParamEncoder({ patternRules: { 'n*': int(1) } }).encode({ 'n<b>': 'x' });
    expectError(encode, 'INVALID_VALUE', { field: 'n*', message: /^The value of "n\*"/ });
  });

  for (const giveWay of ['longestFirst', 'evenly']) {
    it(`fit 100,000 distinct names under ${giveWay}, and report one change`, () => {
      const url = `/?${Array.from({ length: 100_000 }, (_, n) => `n${n}=abcdef`).join('&')}`;
      const [{ length }, ...changes] = resultAndChanges(
        { patternRules: { '*': anyLength }, maxLength: 1e6, giveWay },
        'rewriteUrl',
        url,
      );
      expect([length > 900_000 && length <= 1e6, changes]).to.eql([true, ['shortened *']]);
    });
  }
});

describe('ignoreCase', () => {
  const options = {
    rules: { pageSize: int(2), t: words('repeat', { maxItems: 1 }) },
    patternRules: { 'utm_*': right(1) },
    ignoreCase: true,
  };
  itGives('rewriteUrl', [
    [
      options,
      '?PAGESIZE=123&T[]=a&t=b&UTM_a=12',
      '?PAGESIZE=99&T[]=a&UTM_a=1',
      'clamped pageSize',
      'truncated t',
      'truncated utm_*',
    ],
  ]);
  itGives('decode', [[options, 'PageSize=1&pagesize=2', { pageSize: 1 }]]);
  itGives('buildUrl', [
    [options, ['?PageSize=1&UTM_A=1', { pageSize: 2, utm_a: 2, utm_A: 3 }], '?pageSize=2&utm_A=3&utm_a=2'],
    [options, ['?a', { PageSize: 2, UTM_a: 1, 'T[]': 1 }], '?a', 'ignored PageSize', 'ignored T[]', 'ignored UTM_a'],
  ]);
});

describe('shortening fields evenly', () => {
  const evenly = (maxLength, rules = {}) => ({ rules, patternRules: { '*': anyLength }, giveWay: 'evenly', maxLength });
  const short = 'shortened *';
  itGives('rewriteUrl', [
    [evenly(23), '?a=abcdefgh&b=ab&c=abcdef', '?a=abcdef&b=ab&c=abcdef', short],
    [evenly(22), '?a=abcdefgh&b=ab&c=abcdef', '?a=abcde&b=ab&c=abcde', short],
    [evenly(8), '?a=abc&b=abc&c=abc', '?a=a&b=a', short],
    [evenly(3), '?a=abc&b=&c=', '?b=', short],
    [evenly(14, { n: int(9), m: int(9) }), '?n=123&m=123&a=ab', '?n=123&a=ab', 'shortened m'],
    [evenly(12, { n: int(9) }), '?n=12&a=abcdef', '?n=12&a=abcd', short],
    [evenly(10, { k: wholeOrNothing }), '?k=abcdefg&a=abcdef', '?a=abcdef', 'shortened k'],
    [evenly(14, { t: words('comma') }), '?t=a,b,c,d&a=abcdefg', '?t=a,b&a=abcd', short, 'shortened t'],
    [evenly(16, { t: words('repeat') }), '?t=a&t=b&t=c&a=abcde', '?t=a&t=b&a=abcde', 'shortened t'],
    [evenly(13, { h: { ...anyLength, priority: 1 } }), '?h=abcdef&a=abcd', '?h=abcdef&a=a', short],
    [evenly(7, { h: { ...anyLength, priority: 1 } }), '?h=abcdef&a=abcd', '?h=abcd', short, 'shortened h'],
  ]);

  it('keeps part of the name of each item in a large cart', () => {
    const cart = Object.fromEntries(
      Array.from({ length: 45 }, (_, n) => [`item_${n}`, `Product number ${n} of the cart`]),
    );
    const query = new ParamEncoder({
      patternRules: { 'item_*': anyLength },
      giveWay: 'evenly',
      maxLength: 1000,
    }).encode(cart);
    expect([...new URLSearchParams(query).values()]).to.eql(Array(45).fill('Product num'));
  });
});

describe('signatures', () => {
  const HEX = '0123456789abcdef'.repeat(2);
  const rules = { q: right(1) };
  const signed = (query, options = {}) => [{ rules, ...options }, `?q=ab&${query}`, `?q=ab&${query}`, 'signed'];
  const unsigned = (query, options = {}) => [{ rules, ...options }, `?q=ab&${query}`, `?q=a&${query}`, 'truncated q'];
  itGives('rewriteUrl', [
    ...['x-oss-signature', 'q-signature', 'OAUTH_SIGNATURE', 'openid.sig', 'vnp_SecureHash', 'ik-s'].map((name) =>
      signed(`${name}=1`),
    ),
    ...[
      '__token__=1',
      '__cld_token__=1',
      'hdnts=1',
      `s=${HEX}`,
      `Sign=${HEX.repeat(4)}`,
      'sign_type=RSA2&sign=Zm9v',
    ].map((query) => signed(query)),
    signed(`s=${HEX}`, { patternRules: { '*': right(1) } }),
    signed('mac=1', { extraSignatureParams: ['MAC'] }),
    signed('mac=1', { signatureParams: [], extraSignatureParams: ['mac'] }),
    signed('s=1', { signatureParams: ['s'] }),
    ...['s=boots', `s=${HEX.slice(1)}`, `s=${HEX.repeat(4)}0`, 's=1&sign_type=a', 'sign_type=a'].map((query) =>
      unsigned(query),
    ),
    unsigned(`s=${HEX}`, { rules: { ...rules, s: anyLength } }),
    unsigned(`s=${HEX}`, { signatureParams: ['sig'] }),
  ]);
  itGives('buildUrl', [
    [{ rules }, ['?sig=1', { q: 'a' }], '?sig=1&q=a', 'signatureBroken'],
    [{ rules }, ['?q=a&sig=1', { q: null }], '?sig=1', 'signatureBroken'],
    [{ rules }, ['?q=a&sig=1', { q: 'a' }], '?q=a&sig=1'],
  ]);
});
