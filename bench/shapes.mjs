// The worst that a visitor can do with 16 KB of query.

import { ParamEncoder } from 'param-encoder';
import qs from 'qs';
import { printTable, race, times } from './measure.mjs';

const SIZE = 16_000;

const text = { style: 'STRING_RIGHT' };
const middle = { style: 'STRING_MIDDLE', ellipsis: '...' };
const forQ = (q, options) => ({ rules: { q }, ...options });
const forAny = (rule, options) => ({ patternRules: { '*': rule }, ...options });
const nested = { patternRules: { 'f[*]': text } };
const flat = (query) => Buffer.from(query).toString();
const repeating = (start, unit, end = '') => flat(start + unit.repeat((SIZE - start.length) / unit.length) + end);

function counting(start, unit) {
  let query = start;
  for (let count = 0; query.length < SIZE; count++) query += unit(count.toString(36), count);
  return flat(query);
}

const REWRITING = { prepare: (query) => flat(`/s?${query}`), run: (encoder, url) => encoder.rewriteUrl(url) };
const BUILDING = {
  prepare: (query) => qs.parse(query, { parameterLimit: Infinity, depth: 20 }),
  run: (encoder, data) => encoder.buildUrl('/s', data),
};

export const SHAPES = [
  ['`q=,,,…`', 'INTEGER, `comma`', repeating('q=', ','), forQ({ elemStyle: 'INTEGER', arrayFormat: 'comma' })],
  ['`q=1,1,…`', 'the same', repeating('q=', '1,'), forQ({ elemStyle: 'INTEGER', arrayFormat: 'comma' })],
  ['`q=a\\|a\\|…`', 'text, `pipe`', repeating('q=', 'a|'), forQ({ elemStyle: 'STRING_RIGHT', arrayFormat: 'pipe' })],
  ['`q=/?%26%26…`', '`URL`', repeating('q=/?', '%26'), forQ({ style: 'URL' })],
  ['`q=%83z&…`', 'a pattern, Shift_JIS', repeating('', 'q=%83z&'), forAny(text, { charset: 'Shift_JIS' })],
  ['`q=...%CC%81…`', '`STRING_MIDDLE` with `...`', repeating('q=', '...%CC%81'), forQ(middle)],
  ['`+&+&…`', "`'*'`", repeating('', '+&'), forAny(text)],
  ['`0&1&2&…`', "`'*'` with `'omit'`", counting('', (name) => `${name}&`), forAny({ ...text, overflow: 'omit' })],
  ['`q=/?0%261%26…`', '`URL`', counting('q=/?', (name) => `${name}%26`), forQ({ style: 'URL', dropFirst: ['utm_*'] })],
  ['`q=[1,1,…]`', '`JSON`', repeating('q=[', '1,', '1]'), forQ({ style: 'JSON' })],
  ['`q=[[[…]]]`', '`JSON`', flat(`q=[1,${'['.repeat(SIZE / 2)}${']'.repeat(SIZE / 2)}]`), forQ({ style: 'JSON' })],
  [
    '`f[a0]=1&f[a1]=1&…`',
    "`'f[*]'`, as nested data in `buildUrl`",
    counting('', (name) => `f[a${name}]=1&`),
    nested,
    BUILDING,
  ],
  ['`f[a0][a][a]…=1&…`', 'the same', counting('', (name) => `f[a${name}]${'[a]'.repeat(18)}=1&`), nested, BUILDING],
  ['`q=abcdefgh&…`', '`STRING_MIDDLE` with `...`', repeating('', 'q=abcdefghijklmnop&'), forQ(middle)],
];

/** @param prepare - makes the input of `run` from the query, outside the time that is measured */
export function ratiosOf(query, options, rounds, { prepare, run } = REWRITING) {
  const control = flat('q&'.repeat(SIZE / 2));
  const entrants = ['longestFirst', 'evenly'].map((giveWay) => {
    const encoder = new ParamEncoder({ ...options, giveWay, maxLength: 3000, onChange() {} });
    return [(input) => run(encoder, input), [prepare(query)]];
  });
  const [base, ...ours] = race([[(given) => new URLSearchParams(given).toString(), [control]], ...entrants], rounds);
  return ours.map((nanos) => nanos / base);
}

export default function benchShapes() {
  printTable(
    'A badly shaped query, over the control',
    ['16 KB of', 'under', 'default', "`'evenly'`"],
    SHAPES.map(([shape, under, query, options, call]) => [
      shape,
      under,
      ...ratiosOf(query, options, undefined, call).map(times),
    ]),
  );
}
