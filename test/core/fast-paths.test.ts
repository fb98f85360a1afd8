// Each fast path beside the general one, which the other side of each property is forced onto.

import { inspect } from 'node:util';
import { expect } from 'chai';
import * as fc from 'fast-check';
import { createLinks, ParamEncoder } from 'param-encoder';
import { holds, textOf } from '../support/property';
import { ARRAY_FORMATS } from '../support/rules';
import { resultAndChanges } from '../support/watched';

function outcomeOf(run) {
  try {
    return run();
  } catch ({ code, field }) {
    expect(code).to.be.oneOf(['INVALID_VALUE', 'TOO_LONG', 'MISSING_VARIABLE']);
    return { code, field };
  }
}

const cut = fc.record(
  { width: fc.integer({ min: 2, max: 12 }), overflow: fc.constantFrom('truncate', 'omit', 'throw') },
  { requiredKeys: [] },
);
const element = fc.oneof(
  fc.tuple(fc.constantFrom('STRING_RIGHT', 'STRING_LEFT', 'STRING_MIDDLE', 'URL', 'DECIMAL'), cut),
  fc.tuple(
    fc.constant('INTEGER'),
    cut.chain((rest) => fc.constantFrom(rest, { ...rest, min: 1, max: 50 })),
  ),
  fc.constantFrom(['STRING', {}], ['BOOLEAN', {}], ['ENUM', { values: ['a', 'é', '1'] }], ['DATE', {}]),
);
const valueRule = element.map(([style, { width = Infinity, ...rest }]) => ({ style, maxWidth: width, ...rest }));
const listRule = fc
  .tuple(element, fc.constantFrom(...ARRAY_FORMATS), fc.constantFrom(Infinity, 6, 7, 9), fc.constantFrom(Infinity, 2))
  .map(([[elemStyle, { width = Infinity, ...rest }], arrayFormat, maxArrayWidth, maxItems]) => ({
    ...{ elemStyle, maxElemWidth: width, arrayFormat, maxArrayWidth, maxItems },
    ...rest,
  }));
const options = fc.record({
  rules: fc.record({
    a: valueRule,
    ab: fc.constantFrom(
      { style: 'BOOLEAN', default: true },
      { style: 'INTEGER', default: 1 },
      { style: 'URL', required: true },
    ),
    é: valueRule,
    t: listRule,
  }),
  patternRules: fc.constantFrom({}, { 'p*': { style: 'STRING_RIGHT', maxWidth: 2 } }),
  unit: fc.constantFrom('characters', 'characters', 'utf16', 'bytes', 'encoded'),
  ignoreCase: fc.boolean(),
  escapeBrackets: fc.boolean(),
  onInvalid: fc.constant('omit'),
});

describe('the fast path of decode', () => {
  const word = fc.oneof(
    fc.constantFrom(
      'a',
      '1',
      '7',
      '51',
      '-0',
      '-7',
      '-07',
      '-',
      '007',
      '1:',
      '9007199254740993',
      '1.5',
      'true',
      'off',
      '%C3%A9',
      '2026-07-09',
      '',
    ),
    textOf([...'a1+=%,[]', '%20', '%2C', '%5B', '%5D', '%26', '%FF', '%F0%9F%98%80', '%7C'], 5),
  );
  const brackets = fc.constantFrom(['', ''], ['', ''], ['[', ']'], ['[', ']'], ['[', ''], ['', ']']);
  const list = fc
    .tuple(fc.array(word, { maxLength: 4 }), fc.constantFrom(',', ',', '+', '|', '%2C'), brackets)
    .map(([words, separator, [open, close]]) => open + words.join(separator) + close);
  const pair = fc.oneof(
    fc
      .tuple(fc.constantFrom('a', 'A', '%61', 'ab', 'bb', '%C3%A9', '%E9', 'p1', ''), word)
      .map((parts) => parts.join('=')),
    fc.tuple(fc.constantFrom('t', 't', 't[]', 't%5B0%5D'), list).map((parts) => parts.join('=')),
    fc.constantFrom('a', 'ab', 'ab=1', 't', '', 'z=é'),
  );
  holds(
    'agrees with the general one, which a long query takes',
    [options, fc.array(pair, { maxLength: 5 })],
    (given, pairs) => {
      const decode = (...more) => outcomeOf(() => resultAndChanges(given, 'decode', [...pairs, ...more].join('&')));
      expect(decode()).to.eql(decode('z'.repeat(1025)));
    },
    4000,
  );

  const name = textOf([...'abÿ'], 9);
  holds(
    'tells apart names of any length that differ in one character',
    [fc.uniqueArray(name.filter(Boolean), { maxLength: 6 }), fc.array(name, { maxLength: 6 }), fc.nat(), fc.nat()],
    (known, others, nth, position) => {
      const twin = [...(known[nth % known.length] ?? '')];
      twin[position % twin.length] = 'c';
      const names = [...new Set([...others, twin.join(''), ...known.toReversed()])];
      const rules = Object.fromEntries(known.map((each) => [each, { style: 'STRING' }]));
      const query = names.map((each, index) => `${encodeURIComponent(each)}=${index}`).join('&');
      const expected = names.map((each, index) => [each, `${index}`]).filter(([each]) => known.includes(each));
      expect(Object.entries(new ParamEncoder({ rules }).decode(query))).to.eql(expected);
    },
    1000,
  );

  it('takes a value for a list only if it has both brackets', () => {
    const encoder = new ParamEncoder({ rules: { t: { elemStyle: 'STRING_RIGHT' } } });
    expect(['t=[abc]', 't=[abc', 't=abc]'].map((query) => encoder.decode(query).t)).to.eql([
      ['abc'],
      ['[abc'],
      ['abc]'],
    ]);
  });

  it('reads the last pair of the longest query that it takes', () => {
    const encoder = new ParamEncoder({ rules: { q: { style: 'STRING' }, ok: { style: 'BOOLEAN' } } });
    expect(encoder.decode('&q=1%'.padStart(1024, 'z'))).to.eql({ q: '1%' });
    expect(encoder.decode('&ok'.padStart(1024, 'z'))).to.eql({ ok: true });
  });

  it('returns an object that nothing tells from a literal', () => {
    const decoded = new ParamEncoder({ rules: { q: { style: 'STRING' } } }).decode('q=a');
    expect(Object.getPrototypeOf(decoded)).to.equal(Object.prototype);
    expect(inspect(decoded)).to.equal("{ q: 'a' }");
  });
});

describe('the fast path of a cut in a URL', () => {
  const escapes = ['%20', '%2F', '%2f', '%41', '%5B', '%0D', '%0A', '%25', '%CC%81', '%C3%A9', '%FF'];
  holds(
    'agrees with the general one, which a value with a needless escape takes',
    [
      fc.record({
        style: fc.constantFrom('STRING_RIGHT', 'STRING_RIGHT', 'STRING_LEFT'),
        maxWidth: fc.integer({ min: 1, max: 5 }),
        overflow: fc.constantFrom('truncate', 'truncate', 'omit'),
      }),
      fc.constantFrom('characters', 'utf16', 'bytes'),
      textOf([...'zzzz+%[~é\u0301', ...escapes], 6),
    ],
    (rule, unit, rest) => {
      const rewrite = (first) => {
        const url = `/?q=${first}${rest}`;
        const [result, ...changes] = resultAndChanges({ rules: { q: rule }, unit }, 'rewriteUrl', url);
        return [result === url ? 'unchanged' : result, ...changes];
      };
      expect(rewrite('a')).to.eql(rewrite('%61'));
    },
    4000,
  );
});

describe('the fast path of buildUrl', () => {
  const value = fc.oneof(
    fc.constantFrom(undefined, null, true, false, 0, 1, 51, -100, 1.5, 'a', 'é', '1', '2026-07-09'),
    textOf([...'ab &,é'], 14),
  );
  const data = fc.record({
    a: value,
    ab: value,
    é: value,
    t: fc.array(value, { maxLength: 4 }),
    pA: value,
    pa: value,
    pB: value,
    z: value,
  });
  holds(
    'agrees with the general one, which a URL with a fragment takes',
    [options, textOf([...'/a:é %', '%41'], 4), data, fc.constantFrom(Infinity, 30)],
    (given, path, fields, maxLength) => {
      const build = (end) =>
        outcomeOf(() => {
          const [url, ...changes] = resultAndChanges(
            { ...given, maxLength: maxLength + end.length },
            'buildUrl',
            `/${path}${end}`,
            fields,
          );
          return [url.replace('#', ''), ...changes];
        });
      expect(build('')).to.eql(build('#'));
    },
    2000,
  );
});

describe('the fast path of urlFor', () => {
  const param = fc.oneof(
    textOf([...'a./ é%?'], 3),
    fc.constantFrom(7, -0, 1.5, 1e21, NaN, 7n, true, null, undefined, ['a']),
  );
  holds(
    'agrees with the general one, which a route with a group and a call with data take',
    [
      fc.constantFrom('/:a/x/:b', '/.:a/:b.json'),
      fc.record({ a: param, b: param }),
      fc.constantFrom(
        {},
        { publicUrl: 'https://h.example/a' },
        { publicUrl: 'https://h.example/a|b' },
        { maxLength: 9 },
        { rules: { q: { style: 'URL', required: true } } },
      ),
    ],
    (pattern, params, given) => {
      const { urlFor } = createLinks({ ...given, routes: { fast: pattern, general: `${pattern}{/:unused}` } });
      expect(outcomeOf(() => urlFor('fast', params))).to.eql(outcomeOf(() => urlFor('general', params, {})));
    },
    1000,
  );
});

describe('a link that is longer than the reused buffer', () => {
  it('has its "?" in place', () => {
    const q = 'x'.repeat(40_000);
    expect(createLinks({ rules: { q: { style: 'STRING' } } }).buildUrl('/a&b', { q })).to.equal(`/a&b?q=${q}`);
  });
});
