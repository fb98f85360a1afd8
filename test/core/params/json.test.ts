import { expect } from 'chai';
import * as fc from 'fast-check';
import { ParamEncoder } from 'param-encoder';
import { expectError } from '../../support/errors';
import { holds, textOf } from '../../support/property';
import { widthOf } from '../../support/reference';
import { forX } from '../../support/rules';
import { expectIdempotentRewrite, itGives, resultAndChanges } from '../../support/watched';

const json = (maxWidth = Infinity, extras = {}) => ({ style: 'JSON' as const, maxWidth, ...extras });
const sent = (rule, x, options = {}) => {
  const [query, ...changes] = resultAndChanges(forX(rule, options), 'encode', { x });
  return [new URLSearchParams(query).get('x'), ...changes];
};

describe('the JSON style', () => {
  for (const charset of ['shift_jis', 'euc-jp', 'latin1', 'utf-8']) {
    it(`sends a yen sign in ${charset} so that it is not read as a backslash`, () => {
      const encoder = new ParamEncoder(forX(json(Infinity, { overflow: 'throw' }), { charset }));
      const x = ['¥500', '¥n', '100¥', '\\¥', ...(charset === 'latin1' ? [] : ['‾'])];
      for (const given of [x, JSON.stringify(x)]) {
        expect(JSON.parse(encoder.decode(encoder.encode({ x: given })).x)).to.eql(x);
      }
    });
  }

  for (const [title, width, x, ...expected] of [
    [
      'writes every property of an object',
      99,
      { a: [1, 'é'], b: new Date(0), c: undefined },
      '{"a":[1,"é"],"b":"1970-01-01T00:00:00.000Z"}',
    ],
    ['keeps JSON text as written', 99, ' [ 1.50, 1e400 ]\n', ' [ 1.50, 1e400 ]\n'],
    ['drops whole entries', 9, ['a', 'b,c'], '["a"]', 'truncated x'],
    [
      'keeps large numbers',
      35,
      '[12345678901234567890, "]\\"[" ,{"a":"]"}]',
      '[12345678901234567890, "]\\"["]',
      'truncated x',
    ],
    ['never cuts inside an entry', 12, [[1], [2, 3, 4, 5]], '[[1]]', 'truncated x'],
    ['omits an array whose first entry is too wide', 5, ['abcdef', 1], null, 'omitted x'],
    ['omits an object that is too wide', 9, { a: 1, b: 2 }, null, 'omitted x'],
  ]) {
    it(title, () => expect(sent(json(width), x)).to.eql(expected));
  }

  const cycle = [];
  cycle.push(cycle);
  for (const x of [
    'abc',
    '"a"',
    '1',
    '',
    '[1,]',
    '[1]]',
    '{"a"}',
    '[01]',
    '["\n"]',
    7,
    true,
    cycle,
    [1n],
    new Date(0),
    new Map(),
    new Set([1]),
  ]) {
    it(`refuses ${x === cycle ? 'a cycle' : `${typeof x} ${JSON.stringify(String(x))}`}`, () => {
      expectError(() => new ParamEncoder(forX(json())).encode({ x }), 'INVALID_VALUE', { field: 'x', message: /JSON/ });
    });
  }

  it('does not overflow the stack at a depth of 100,000', () => {
    const deep = '[{"a":'.repeat(50_000) + 1 + '}]'.repeat(50_000);
    expect(sent(json(), deep)).to.eql([deep]);
    expect(sent(json(deep.length + 4), `[1,${deep},2]`)).to.eql([`[1,${deep}]`, 'truncated x']);
    expect(sent(json(), JSON.parse(deep))).to.eql([deep]);
  });

  const elements = (arrayFormat) => ({ elemStyle: 'JSON', arrayFormat, maxElemWidth: 4 });
  itGives('encode', [
    [forX(elements('repeat')), { x: [{}, '', [1, 2]] }, 'x=%7B%7D&x=%5B1%5D', 'truncated x'],
    [{ patternRules: { 'j*': json() } }, { j1: [1], j2: { 0: 1 } }, 'j1=%5B1%5D&j2=%7B%220%22%3A1%7D'],
    [{ patternRules: { 'j*': json() } }, new URLSearchParams('j=[1]'), 'j=%5B1%5D'],
  ]);
  itGives('rewriteUrl', [
    [forX(json(9)), '/?x=[1,%202]&x=&x=no', '/?x=[1,%202]&x=', 'invalid x'],
    [forX(json(), { maxLength: 17 }), '/?x=%5B1%2C2%2C3%5D', '/?x=%5B1%2C2%5D', 'shortened x'],
    [forX(json(), { maxLength: 9 }), '/?x={"a":1}', '/', 'shortened x'],
    [forX(json(4, { overflow: 'throw' })), '/?x=[1,2]', '/?x=[1,2]', 'unfit x'],
  ]);
  itGives('decode', [
    [forX(json(4)), 'x=[1,2]', { x: '[1]' }, 'truncated x'],
    [forX(json()), 'x=', {}, 'invalid x'],
    [forX(elements('indices')), 'x[0]={}&x[1]=&x[2]=[]', { x: ['{}', '[]'] }],
  ]);

  for (const format of ['enclosed', 'comma', 'space', 'pipe']) {
    it(`is refused for the elements of ${format}`, () => {
      expectError(() => new ParamEncoder(forX(elements(format))), 'INVALID_OPTION', {
        message: /'repeat', 'brackets'/,
      });
    });
  }

  const entries = fc
    .array(fc.jsonValue({ maxDepth: 2, stringUnit: 'grapheme' }))
    .map((list) => JSON.parse(JSON.stringify(list)));
  const unit = fc.constantFrom('characters', 'utf16', 'bytes', 'encoded');

  holds(
    'keeps the longest prefix of an array that fits, as JSON.parse reads it',
    [entries, fc.integer({ min: 6, max: 200 }), unit],
    (x, width, unit) => {
      const starts = x.map((_, count) => x.slice(0, count + 1));
      const expected =
        x.length === 0 ? x : (starts.findLast((start) => widthOf(JSON.stringify(start), unit) <= width) ?? null);
      expect(JSON.parse(sent(json(width, { unit }), x)[0])).to.eql(expected);
      expectIdempotentRewrite(
        forX(json(width * 2), { maxLength: width }),
        `/?x=${encodeURIComponent(JSON.stringify(x))}`,
      );
    },
  );

  const tokens = textOf([...'[[]]{},,: 01-.e\t', '"a"', '"a":', '"', '\\', '\\u00e9', 'true', 'nul'], 7);
  holds(
    'accepts exactly the arrays and objects that JSON.parse accepts',
    [fc.constantFrom('[]', '{}'), tokens],
    ([open, close], inner) => {
      const x = open + inner + close;
      const [kept] = sent(json(), x, { onInvalid: 'omit' });
      if (kept === null) expect(() => JSON.parse(x)).to.throw(SyntaxError);
      else expect(JSON.parse(kept)).to.eql(JSON.parse(x));
    },
    5000,
  );
});
