import { expect } from 'chai';
import { ParamEncoder } from 'param-encoder';
import { expectError } from '../../support/errors';
import { anyLength, ids, int, right } from '../../support/rules';
import { itGives } from '../../support/watched';

const adding = (options = {}) => ({ addParams: { ref: 'my shop' }, ...options });

describe('addParams', () => {
  itGives('buildUrl', [
    [adding(), '/p?a=%2f&#top', '/p?a=%2f&ref=my%20shop#top'],
    [{ addParams: { b: 1, a: [true, 'x'] }, rules: { z: anyLength } }, ['/p', { z: 1 }], '/p?z=1&b=1&a=true&a=x'],
    [{ addParams: { t: [1, 2] }, rules: { t: ids('comma') } }, '/p', '/p?t=1,2'],
    [{ addParams: { t: [1] }, arrayFormat: 'brackets' }, '/p?t[]=7', '/p?t[]=7'],
    [adding({ sortParams: true }), '/p?z&a', '/p?a&ref=my%20shop&z'],
    ...['/p?ref=own', '/p?ref', '/p?r%65f='].map((url) => [adding(), url, url]),
    [adding(), '/p?REF=own', '/p?REF=own&ref=my%20shop'],
    [adding({ ignoreCase: true }), '/p?REF=own', '/p?REF=own'],
  ]);
  itGives('encode', [[adding(), { ref: 'x' }, '', 'ignored ref']]);
  itGives('rewriteUrl', [
    [{ addParams: { k: 1 }, rules: { k: int(1) } }, '/p?k=z', '/p?k=1', 'invalid k'],
    [
      { addParams: { k: 1 }, patternRules: { '*': anyLength }, maxLength: 11 },
      '/p?k=own&q=a',
      '/p?k=own',
      'shortened *',
    ],
    [adding({ maxLength: 9 }), '/p', '/p?ref=my%20shop', 'tooLong'],
    [adding(), ' java\tscript:a', ' java\tscript:a'],
  ]);

  it('counts toward the length of each URL of splitUrl', () => {
    const encoder = new ParamEncoder({ addParams: { k: 1 }, rules: { i: ids('comma') }, maxLength: 12 });
    expect(encoder.splitUrl('/p', { i: [1, 2, 3] }, 'i')).to.eql(['/p?i=1,2&k=1', '/p?i=3&k=1']);
  });

  describe('adds nothing to a URL that is signed, is no address, or stays in the page', () => {
    itGives('buildUrl', [
      ...['', '#top', 'DATA:,a', 'blob:x', 'javascript:a', 'tel:+1'].map((url) => [adding(), url, url]),
      [adding({ rules: { q: anyLength } }), ['#top', { q: 1 }], '?q=1&ref=my%20shop#top'],
      [adding({ hashRoute: true }), '/app#top', '/app#top'],
      [adding({ hashRoute: true }), '#!/s', '#!/s?ref=my%20shop'],
      [adding(), '/f?sig=1', '/f?sig=1', 'signed'],
      [adding(), '/f?sig=1&ref=a', '/f?sig=1&ref=a'],
      [adding({ rules: { sig: anyLength } }), ['/f', { sig: 1 }], '/f?sig=1', 'signed'],
      [adding({ unknownKeys: 'write' }), ['/f', { sig: 1 }], '/f?sig=1&ref=my%20shop'],
    ]);
  });
});

describe('data beside a fixed value', () => {
  const withRule = (rule) => ({ addParams: { k: 1 }, rules: { k: rule }, onInvalid: 'omit' });
  const nested = { addParams: { 'f[a]': 1 } };
  itGives('buildUrl', [
    [adding(), ['/p?ref=own', { ref: null }], '/p'],
    [nested, ['/p', { f: null }], '/p'],
    [nested, ['/p', { f: { a: null } }], '/p'],
    [withRule(int(1)), ['/p', { k: 2 }], '/p?k=2'],
    [withRule(int(1, { default: 2 })), ['/p', { k: 2 }], '/p'],
    [withRule(ids('comma')), ['/p', { k: ',' }], '/p?k=1'],
    ...['', ' ', [], 'my shop', ['my shop']].map((ref) => [
      adding({ unknownKeys: 'throw' }),
      ['/p', { ref }],
      '/p?ref=my%20shop',
    ]),
    [adding(), ['/p?ref=other&a', { ref: 'my shop' }], '/p?a&ref=my%20shop'],
    [adding(), ['/p?ref=my%20shop&a', { ref: 'my shop' }], '/p?ref=my%20shop&a'],
    [withRule(ids('enclosed')), ['/p', { k: '[]' }], '/p?k=[1]'],
    [adding(), ['/p', { 'ref[]': 'x' }], '/p?ref=my%20shop', 'ignored ref[]'],
  ]);

  class Order {
    get ref() {
      return 'other';
    }
    get a() {
      return 2;
    }
    get f() {
      return this;
    }
  }
  for (const [options, data, message] of [
    [adding(), new Order(), /the one in "addParams"/],
    [nested, new Order(), /the one in "addParams"/],
    [adding({ onInvalid: 'omit' }), { ref: 'other' }, /the one in "addParams", or null/],
    [adding({ patternRules: { 'r*': right(7) } }), { ref: 'my shopping' }, /the one in "addParams"/],
    [adding(), { ref: { a: 1 } }, /could take it for the fixed "ref"/],
    [nested, { f: { a: 2 } }, /the one in "addParams"/],
    [withRule(int(1)), { k: 'z' }, /valid and within the limits/],
    [withRule(right(1, { overflow: 'omit' })), { k: 'JPY' }, /valid and within the limits/],
    ...['REF', 'ref[]', 'ref[x]', '[ref]'].map((key) => [
      adding({ unknownKeys: 'write' }),
      { [key]: 1 },
      /could take it/,
    ]),
  ]) {
    it(`throws for ${JSON.stringify(data)} under ${JSON.stringify(options)}`, () => {
      expectError(() => new ParamEncoder(options).buildUrl('/p', data), 'INVALID_VALUE', { message });
    });
  }
});

describe('the options addParams and carryParams', () => {
  for (const [options, message] of [
    ...[undefined, null, {}, [[1]], NaN].map((ref) => [{ addParams: { ref } }, /"addParams".*which "ref" is not/]),
    [{ addParams: { ref: [] } }, /"ref" in "addParams".*cannot be written/],
    [{ addParams: { a: 1, A: 2 }, ignoreCase: true }, /"A" only once/],
    [adding({ rules: { ref: right(3) } }), /the rule for "ref" would cut it/],
    [adding({ patternRules: { '*': right(3) } }), /the rule for "\*" would cut it/],
    [{ addParams: { k: 1 }, rules: { k: int(1, { default: 1 }) } }, /leave it out/],
    [{ carryParams: ['*'] }, /carry: 'all'/],
    [{ carryParams: ['*a*'] }, /at most one "\*"/],
    [{ carryParams: 'lang' }, /an array of parameter names/],
    [adding({ carryParams: ['ref'] }), /"ref", which is in "addParams" too/],
    [{ carryParams: ['k'], rules: { k: int(1, { required: true }) } }, /"k", which is required/],
  ]) {
    it(`are refused: ${JSON.stringify(options)}`, () => {
      expectError(() => new ParamEncoder(options), 'INVALID_OPTION', { message });
    });
  }

  it('are checked against a rule that is added later, and follow it', () => {
    const encoder = new ParamEncoder({ addParams: { on: true }, carryParams: ['lang'] });
    expectError(() => encoder.addFieldTruncationRule('on', 'STRING_RIGHT', 2), 'INVALID_OPTION');
    expectError(() => encoder.addFieldTruncationRule('lang', 'STRING', 2, { required: true }), 'INVALID_OPTION');
    expect(encoder.buildUrl('/')).to.equal('/?on=true');
    expect(encoder.addFieldTruncationRule('on', 'BOOLEAN', 1, { values: ['1', '0'] }).buildUrl('/')).to.equal('/?on=1');
  });

  itGives('buildUrl', [
    [
      { carryParams: ['lang', 'utm_*', 'f[*]'] },
      ['/p?lang=en', { lang: 'fr', utm_id: 7, f: { a: 1 }, secret: 1 }],
      '/p?lang=fr&f%5Ba%5D=1&utm_id=7',
      'ignored secret',
    ],
  ]);
});
