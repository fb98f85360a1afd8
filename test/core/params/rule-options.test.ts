import { ParamEncoder } from 'param-encoder';
import { expect } from 'chai';
import { expectError } from '../../support/errors';
import { anyLength, decimal, forX, int, right, url, words } from '../../support/rules';

describe('an option that cannot work', () => {
  for (const [rule, message, options] of [
    [int(2, { min: 100 }), /"min" in the rule for "x" must be within the width of 2: widen that/],
    [int(9, { min: 2, max: 1 }), /"min".*no greater than "max"/],
    [int(9, { max: 1.5 }), /"max".*a whole number/],
    [int(9, { max: '' }), /"max".*a whole number/],
    [decimal(9, { max: '9,5' }), /"max".*a decimal comma/],
    [
      int(9, { ellipsis: '…' }),
      /"ellipsis".*left out under INTEGER: it is for STRING_LEFT, STRING_RIGHT, STRING_MIDDLE/,
    ],
    [url(9, { max: 5 }), /"max".*left out under URL: it is for INTEGER, DECIMAL/],
    [right(9, { maxItems: 5 }), /"maxItems".*write "elemStyle"/],
    [right(9, { arrayFormat: 'comma' }), /"arrayFormat".*write "elemStyle"/],
    [right(9, { ellipsis: 1 }), /"ellipsis".*a string/],
    [right(9, { ellipsis: '…' }), /"ellipsis".*the charset has, such as "..."/, { charset: 'latin1' }],
    [words('space', { ellipsis: ' …' }), /"ellipsis".*without " "/],
    [words('comma', { maxItems: 0 }), /"maxItems".*from 1 up/],
    [words('csv'), /Did you mean "comma"/],
    ...['', ' ', '2,000', '0x10', '1.5'].map((width) => [right(width), /"maxWidth".*from 1 up/]),
    ...Object.entries({
      maxLength: 'maxWidth',
      maximum: 'max',
      minimum: 'min',
      explode: 'arrayFormat',
      omission: 'ellipsis',
    }).map(([theirs, ours]) => [
      { ...anyLength, [theirs]: 1 },
      RegExp(`"${theirs}" in the rule for "x". Did you mean "${ours}"`),
    ]),
  ]) {
    it(`is refused in the rule ${JSON.stringify(rule)}`, () => {
      expectError(() => new ParamEncoder(forX(rule, options)), 'INVALID_OPTION', { field: 'x', message });
    });
  }

  for (const [options, message] of [
    [{ patternRules: { utm: anyLength } }, /"utm" of patternRules must have one "\*"/],
    [{ patternRules: { '*a*': anyLength } }, /must have one "\*"/],
    [{ patternRules: { '*': words('comma') } }, /single values, not arrays/],
    [{ rules: { q: anyLength, Q: anyLength }, ignoreCase: true }, /"q" and "Q" are one name/],
    [{ unescaped: '/&' }, /"unescaped".*!\$\(\)\*,\/:\?@/],
    [{ giveWay: 'even' }, /"giveWay".*longestFirst, evenly/],
    [{ extraSignatureParams: 'mac' }, /an array of parameter names/],
  ]) {
    it(`is refused in ${JSON.stringify(options)}`, () => {
      expectError(() => new ParamEncoder(options), 'INVALID_OPTION', { message });
    });
  }
});

describe('options', () => {
  it('may give their numbers as strings', () => {
    const rules = {
      a: right(' 3\r', { priority: '-1.5' }),
      b: int('2', { max: '50' }),
      c: words('comma', { maxItems: '1' }),
    };
    const encoder = new ParamEncoder({ rules, maxLength: '13' });
    const data = { a: 'abcd', b: 75, c: ['x', 'y'] };
    expect([encoder.encode(data), encoder.encode(data, { maxLength: '99' })]).to.eql([
      'a=ab&b=50&c=x',
      'a=abc&b=50&c=x',
    ]);
  });

  it('of a rule may be given to the methods', () => {
    const encoder = new ParamEncoder()
      .addFieldTruncationRule('a', 'STRING_MIDDLE', 3, { ellipsis: '-' })
      .addArrayTruncationRule('b', Infinity, 'DECIMAL', 9, { arrayFormat: 'pipe', maxItems: 2, min: 0 });
    expect(encoder.encode({ a: 'abcd', b: [-1, 0.5, 3] })).to.equal('a=a-d&b=0%7C0.5');
  });
});
