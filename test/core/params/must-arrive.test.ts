import { expect } from 'chai';
import { ParamEncoder } from 'param-encoder';
import { expectError } from '../../support/errors';
import { anyLength, decimal, forX, ids, int, right, url, words } from '../../support/rules';
import { itGives } from '../../support/watched';

const must = { overflow: 'throw' };

describe("overflow: 'throw'", () => {
  for (const [rule, x, raw, message] of [
    [right(3), 'abcd', 'abcd', /at most 3 characters wide$/],
    [right(3, { unit: 'bytes', ellipsis: '.' }), 'éé', '%C3%A9%C3%A9', /at most 3 bytes wide$/],
    [decimal(5), '10.505', '10.505', /at most 5 characters wide$/],
    [int(Infinity, { min: 1, max: 50 }), 51, '51', /must be no less than 1 and no more than 50$/],
    [int(3), 'two', 'two', /a whole number/],
    [url(6), '/a?b=12', '/a?b=12', /at most 6/],
    [words('comma', { maxItems: 2 }), ['a', 'b', 'c'], 'a,b,c', /an array of at most 2 elements$/],
    [words('enclosed', { maxArrayWidth: 4 }), ['a', 'b'], '[a,b]', /an array at most 4 characters wide$/],
    [words('repeat', { maxElemWidth: 1 }), ['a', 'bc'], 'a&x=bc', /each element is at most 1 characters wide$/],
    [ids('comma'), [1, 'b'], '1,b', /each element is a whole number/],
  ]) {
    const options = { rules: { x: { ...rule, ...must }, y: right(1) }, onInvalid: 'omit', escapeBrackets: true };

    it(`throws in encode, buildUrl and decode, with ${message}`, () => {
      const encoder = new ParamEncoder(options);
      for (const call of [
        () => encoder.encode({ x }),
        () => encoder.buildUrl('/', { x }),
        () => encoder.buildUrl(`/?x=${raw}`),
        () => encoder.decode(`x=${raw}`),
      ]) {
        expectError(call, 'INVALID_VALUE', { field: 'x', status: 400, message });
      }
    });

    itGives('rewriteUrl', [
      [options, `/?x=${raw}&y=ab`, `/?x=${raw}&y=a`, 'truncated y', 'unfit x'],
      [options, `/?x=${raw}&y=ab&sig=1`, `/?x=${raw}&y=ab&sig=1`, 'signed'],
    ]);
  }

  it('keeps a blank number in a URL as it came, however wide', () => {
    const encoder = new ParamEncoder(forX(int(1, must)));
    expect(encoder.buildUrl('/?x=%20%20&y=1')).to.equal('/?x=%20%20&y=1');
    expect(encoder.rewriteUrl('/?x=%20%20&y=1')).to.equal('/?x=%20%20&y=1');
  });

  it('throws for a character that the charset cannot encode', () => {
    const encoder = new ParamEncoder(forX({ ...anyLength, ...must }, { charset: 'latin1' }));
    expectError(() => encoder.encode({ x: 'ホ' }), 'INVALID_VALUE', { message: /the charset lacks/ });
    expectError(() => encoder.buildUrl('/?x=ホ'), 'INVALID_VALUE', { field: 'x' });
  });

  it('throws in decode for a decimal that a number would round', () => {
    const encoder = new ParamEncoder({ rules: { x: decimal(Infinity, must), t: { elemStyle: 'DECIMAL', ...must } } });
    for (const digits of ['1.123456789012345678', '12345678901234567.89', '9007199254740993', '9'.repeat(400)]) {
      expectError(() => encoder.decode(`x=${digits}`), 'INVALID_VALUE', { field: 'x', message: /without rounding/ });
      expectError(() => encoder.decode(`t=[1,${digits}]`), 'INVALID_VALUE', { field: 't' });
      expect(encoder.encode({ x: digits })).to.equal(`x=${digits}`);
    }
  });

  itGives('decode', [
    [forX(decimal(Infinity, must)), 'x=10.50000000000000000000', { x: 10.5 }],
    [forX(decimal(Infinity, must)), 'x=100.00', { x: 100 }],
    [forX(decimal(Infinity, must)), 'x=-0.00000010', { x: -1e-7 }],
    [forX(decimal(Infinity, must)), 'x=0.30000000000000004', { x: 0.1 + 0.2 }],
    [forX(decimal(Infinity, must)), 'x=-0.0', { x: 0 }],
    [forX(decimal(Infinity, must)), `x=1${'0'.repeat(25)}`, { x: 1e25 }],
    [forX(int(Infinity, must)), 'x=9007199254740993', { x: 9007199254740993n }],
    [forX(decimal(Infinity)), 'x=1.123456789012345678', { x: 1.1234567890123457 }, 'clamped x'],
  ]);

  it('names the pattern, not the parameter name that a visitor sent', () => {
    const encoder = new ParamEncoder({ patternRules: { 'id_*': int(1, must) } });
    expectError(() => encoder.encode({ id_secret: 12 }), 'INVALID_VALUE', { field: 'id_*' });
  });

  const rules = { x: { ...anyLength, ...must, priority: -9 }, y: anyLength };
  itGives('encode', [
    [{ rules, maxLength: 12 }, { x: 'abcdef', y: 'abc' }, 'x=abcdef&y=a', 'shortened y'],
    [forX(int(2, must)), { x: ' +07 ' }, 'x=7'],
    [forX(int(2, must)), { x: '' }, ''],
  ]);
  itGives('buildUrl', [[forX(right(1, must)), ['/?x=abc', { x: 'd' }], '/?x=d']]);
  itGives('rewriteUrl', [
    [{ rules, maxLength: 5 }, '/?x=abcdef', '/?x=abcdef', 'tooLong'],
    [forX(right(1, must)), '/?x=ab&sig=1', '/?x=ab&sig=1', 'unfit x'],
  ]);

  it('is never shortened or removed to meet maxLength', () => {
    expectError(() => new ParamEncoder({ rules, maxLength: 5 }).encode({ x: 'abcdef' }), 'TOO_LONG');
  });
});
