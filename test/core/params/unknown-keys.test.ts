import { expect } from 'chai';
import * as fc from 'fast-check';
import { ParamEncoder } from 'param-encoder';
import qs from 'qs';
import { expectError } from '../../support/errors';
import { holds, textOf } from '../../support/property';
import { anyLength, right, words } from '../../support/rules';
import { itGives } from '../../support/watched';

describe("unknownKeys: 'write'", () => {
  const write = (options = {}) => ({ rules: { q: right(2) }, unknownKeys: 'write', ...options });
  class User {
    id = 7;
    get password() {
      return 'secret';
    }
  }

  itGives('encode', [
    [write(), { q: 'ab', a: 'x y', on: false, t: [1, 2], u: undefined, n: null }, 'a=x%20y&on=false&q=ab&t=1&t=2'],
    [write(), { f: { k: 1, items: [{ a: 2 }] } }, 'f%5Bitems%5D%5B0%5D%5Ba%5D=2&f%5Bk%5D=1'],
    [
      write(),
      { f: { a: { b: 1 }, '[a][b]': 2, '[c][d]': 3 } },
      'f%5Ba%5D%5Bb%5D=1&f%5Bc%5D%5Bd%5D=3',
      'ignored f[a][b]',
    ],
    [write(), { 'f[k]': 2, f: { k: 1 } }, 'f%5Bk%5D=2'],
    [write({ rules: { 'f[a]': right(1) } }), { f: { a: 'xy', b: 'xy' } }, 'f%5Ba%5D=x&f%5Bb%5D=xy', 'truncated f[a]'],
    [write(), new User(), 'id=7'],
    [write({ arrayFormat: 'brackets' }), new URLSearchParams('a=1&t=1&t=2'), 'a=1&t%5B%5D=1&t%5B%5D=2'],
    [write({ arrayFormat: 'enclosed' }), { t: ['a,b', 'c'], u: [] }, 't=[a%2Cb,c]&u=[]'],
    [write({ arrayFormat: 'comma', patternRules: { '*': right(1) } }), { t: ['ab', 'c'] }, 't=a&t=c', 'truncated *'],
    [write(), { 't[]': ['old'], t: ['new'] }, 't=new', 'ignored t[]'],
    [write(), { q: 'a', 'q[]': 'too long' }, 'q=a', 'ignored q[]'],
    [write({ ignoreCase: true }), { Q: 'too long' }, '', 'ignored Q'],
  ]);
  itGives('buildUrl', [
    [write(), ['/p?cursor=old&hl=de&z=%2f', { cursor: 'new', hl: null }], '/p?cursor=new&z=%2f'],
    [write({ arrayFormat: 'comma' }), ['/p?t[]=7&z&t[3]=8', { t: [1, 2] }], '/p?t=1,2&z'],
    [write(), ['/p?t[0]=7&t[1]=8', { 't[1]': 9 }], '/p?t[0]=7&t%5B1%5D=9'],
    [write(), ['/p?f[a]=1&f[b][c]=2&fx=3', { f: null }], '/p?fx=3'],
    [write(), ['/p?i[0][a]=1&i[1][a]=2', { i: [{ a: 3 }] }], '/p?i%5B0%5D%5Ba%5D=3'],
    [write({ ignoreCase: true }), ['/p?CURSOR=old', { cursor: 'new' }], '/p?cursor=new'],
    [write({ maxLength: 14 }), ['/p', { q: 'ab', token: 'x' }], '/p?q=a&token=x', 'shortened q'],
  ]);
  itGives('decode', [[write(), 'q=a&z=1', { q: 'a' }]]);

  const cycle = {};
  cycle.a = cycle;
  for (const [options, data, field, message] of [
    [{}, { user: new User() }, 'user', /a string, finite number/],
    [{}, { ['k'.repeat(99)]: NaN }, 'k'.repeat(64), /finite number/],
    [{ arrayFormat: 'comma' }, { t: ['a,b'] }, 't', /free of ","/],
    [{ charset: 'latin1' }, { a: '😀' }, 'a', /charset/],
    [{ charset: 'latin1' }, { '😀': 'a' }, '😀', /a name that the charset/],
    [{}, cycle, `a${'[a]'.repeat(20)}`, /at most 20 levels/],
  ]) {
    it(`throws for what it cannot write unchanged: ${message}`, () => {
      const encoder = new ParamEncoder(write({ ...options, onInvalid: 'omit' }));
      expectError(() => encoder.encode(data), 'INVALID_VALUE', { field, message });
    });
  }

  it('refuses a long key over thousands of children at once', () => {
    const data = { ['k'.repeat(5000)]: Array(1000).fill({ a: 1 }) };
    expectError(() => new ParamEncoder(write()).encode(data), 'INPUT_TOO_LARGE');
  });

  const [key, text] = [fc.constantFrom('a', 'b', 'é f'), textOf([...'a&=,[] é'])];
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.array(text.filter(Boolean), { minLength: 1, maxLength: 3 }),
      tie('record'),
    ),
    record: fc.dictionary(key, tie('value'), { minKeys: 1, noNullPrototype: true }),
  }));
  holds('writes what qs reads back', [value], (x) => {
    expect(qs.parse(new ParamEncoder(write({ arrayFormat: 'indices' })).encode({ x }))).to.eql({ x });
  });
});

describe("unknownKeys: 'throw'", () => {
  const strict = {
    rules: { amount: anyLength, 'f[a]': anyLength, t: words('repeat') },
    unknownKeys: 'throw',
    onInvalid: 'omit',
  };

  for (const [data, message] of [
    [{ ammount: 1 }, /"ammount".*the nearest is "amount"$/],
    [{ ammount: null }, /"ammount"/],
    [{ f: { b: 1 } }, /"f\[b\]".*the nearest is "f\[a\]"$/],
    [{ [`\n${'k'.repeat(99)}`]: 1 }, /"\\nk{63}" must/],
  ]) {
    it(`names the key and the nearest rule: ${message}`, () => {
      expectError(() => new ParamEncoder(strict).encode(data), 'INVALID_VALUE', { message });
    });
  }

  itGives('buildUrl', [
    [strict, ['/?z=1', { amount: 1, u: undefined, f: { b: undefined } }], '/?z=1&amount=1'],
    [strict, ['/', { 't[]': 'old', t: 'new' }], '/?t=new', 'ignored t[]'],
  ]);

  it('is one of three words', () => {
    expectError(() => new ParamEncoder({ unknownKeys: 'keep' }), 'INVALID_OPTION', { message: /ignore, write, throw/ });
  });
});

describe('arrayFormat on a pattern', () => {
  const under = (arrayFormat, pattern = '*_ids') => ({ patternRules: { [pattern]: right(2, { arrayFormat }) } });
  itGives('encode', [
    [under('brackets'), { a_ids: [3], b_ids: 4 }, 'a_ids%5B%5D=3&b_ids=4'],
    [under('indices', 'f[*]'), { f: { in: [4, null, 5] } }, 'f%5Bin%5D%5B0%5D=4&f%5Bin%5D%5B1%5D=5'],
    [under('brackets'), { 'a_ids[]': [1, 2] }, 'a_ids%5B%5D=1&a_ids%5B%5D=2'],
    [under('repeat'), { a_ids: [1, 2] }, 'a_ids=1&a_ids=2'],
  ]);
  itGives('buildUrl', [
    [under('brackets'), ['/?a_ids[]=1&z&a_ids[7]=2', { a_ids: [3] }], '/?a_ids%5B%5D=3&z'],
    [under('brackets'), ['/?a_ids[]=1', { a_ids: [] }], '/'],
  ]);
  itGives('rewriteUrl', [[under('brackets'), '/?a_ids[]=123', '/?a_ids[]=12', 'truncated *_ids']]);

  it('is a format that repeats the name, and not for a single value in rules', () => {
    expectError(() => new ParamEncoder(under('comma')), 'INVALID_OPTION', { message: /repeat, brackets, indices/ });
    expectError(() => new ParamEncoder({ rules: { a: right(2, { arrayFormat: 'brackets' }) } }), 'INVALID_OPTION');
  });
});
