// The worst that a visitor can do with 16 KB of query.

import { ParamEncoder } from 'param-encoder';
import qs from 'qs';
import { printTable, race, times } from './measure.mjs';

const SIZE = 16_000;

const text = { style: 'STRING_RIGHT' };
const middle = { style: 'STRING_MIDDLE', ellipsis: '...' };
const forQ = (q, options) => ({ rules: { q }, ...options });
const forAny = (rule, options) => ({ patternRules: { '*': rule }, ...options });
const flat = (query) => Buffer.from(query).toString();
const repeating = (start, unit, end = '') => flat(start + unit.repeat((SIZE - start.length) / unit.length) + end);

function counting(start, unit) {
  let query = start;
  for (let count = 0; query.length < SIZE; count++) query += unit(count.toString(36), count);
  return flat(query);
}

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
];

export function ratiosOf(query, options, rounds) {
  const control = flat('q&'.repeat(SIZE / 2));
  const entrants = ['longestFirst', 'evenly'].map((giveWay) => {
    const encoder = new ParamEncoder({ ...options, giveWay, maxLength: 3000, onChange() {} });
    return [(url) => encoder.rewriteUrl(url), [flat(`/s?${query}`)]];
  });
  const [base, ...ours] = race([[(given) => new URLSearchParams(given).toString(), [control]], ...entrants], rounds);
  return ours.map((nanos) => nanos / base);
}

export default function benchShapes() {
  printTable(
    '`rewriteUrl` on a badly shaped query, over the control',
    ['16 KB of', 'under', 'default', "`'evenly'`"],
    SHAPES.map(([shape, under, query, options]) => [shape, under, ...ratiosOf(query, options).map(times)]),
  );
}
