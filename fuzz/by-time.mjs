// npm run fuzz:time, with SEED and MAX_SECONDS. Searches for the 16 KB of query that takes longest under some rules.

import { ParamEncoder, ParamEncoderError } from 'param-encoder';
import { randomFrom } from './mutate.mjs';

const { SEED = 1, MAX_SECONDS = 120, SHOWN = 15 } = process.env;
const SIZE = 16_000;
const below = randomFrom(Number(SEED));
const pick = (list) => list[below(list.length)];
const some = (choices) =>
  Object.fromEntries(Object.entries(choices).flatMap(([key, list]) => (below(3) === 0 ? [[key, pick(list)]] : [])));

/** `@` stands for a number that counts up, so that no two parts are the same. */
const PIECES = [
  ...'qa10@@,,|&&&=+%[]{}"./?-',
  ...['q=', '&q=', '&@=', 'q[@]=', '%26', '%2C', '%23', '%7C', '%83z', '%FF', '...', '\\n', '1e99', '[]', 's='],
  ...['on', '2026.1.1', '2026-01-01T00:00Z', '%23/?'],
  ...[...'é\u0301\u200d\u3099カ１🇫👩\u1100\u094d'].map(encodeURIComponent),
];
const STARTS = ['', 'q=', 'q=/?', 'q=/%23/?', 'q=['];
const STYLES = ['INTEGER', 'DECIMAL', 'STRING_LEFT', 'STRING_RIGHT', 'STRING_MIDDLE', 'URL', 'JSON'];
/** The styles that are never cut, and what each needs. */
const UNCUT = [
  { style: 'STRING' },
  { style: 'BOOLEAN' },
  { style: 'ENUM', values: ['a', 'Q'] },
  { style: 'DATE' },
  { style: 'DATE', timeZone: 'Europe/Paris' },
  { style: 'DATETIME' },
  { style: 'DATETIME', timeFormat: 'unix' },
];
const FORMATS = ['enclosed', 'repeat', 'comma', 'space', 'pipe'];

function randomRule() {
  if (below(3) === 0) return { ...pick(UNCUT), ...some({ overflow: ['omit'], required: [true] }) };
  const style = pick(STYLES);
  const widths = [2, 5, 50, 5000];
  const extras = style.startsWith('STRING')
    ? { ellipsis: ['...'] }
    : { INTEGER: { max: [5] }, URL: { dropFirst: [['a*']] } }[style];
  return { style, ...some({ ...extras, maxWidth: widths }), ...(below(6) === 0 && { overflow: 'omit' }) };
}

function randomOptions() {
  const value = randomRule();
  const { style: elemStyle, maxWidth: maxElemWidth = Infinity, ...rest } = value;
  const array = { elemStyle, maxElemWidth, arrayFormat: pick(FORMATS), ...rest };
  return {
    ...pick([{ rules: { q: value } }, { rules: { q: array } }, { patternRules: { '*': value } }]),
    ...some({
      giveWay: ['evenly'],
      unit: ['bytes', 'encoded'],
      charset: ['shift_jis'],
      ignoreCase: [true],
      escapeBrackets: [true],
      sortParams: [true],
      addParams: [{ ref: 'shop' }],
    }),
  };
}

function varied({ options, start, unit }) {
  const at = below(unit.length + 1);
  return pick([
    () => ({ options: randomOptions(), start, unit }),
    () => ({ options: { ...options, giveWay: 'evenly' }, start: pick(STARTS), unit }),
    () => ({ options, start, unit: unit.toSpliced(at, below(2), pick(PIECES)) }),
    () => ({ options, start, unit: unit.length > 1 ? unit.toSpliced(at, 1) : unit }),
  ])();
}

function urlOf({ start, unit }) {
  let url = `/s?${start}`;
  for (let count = 0; url.length < SIZE; count++) url += unit.join('').replaceAll('@', count);
  return Buffer.from(start === 'q=[' ? `${url}1]` : url).toString();
}

/** The fastest of a few runs, to exclude pauses of the garbage collector or the machine. */
function leastTime(run, count) {
  let least = Infinity;
  for (let round = 0; round < count; round++) {
    const start = performance.now();
    run();
    least = Math.min(least, performance.now() - start);
  }
  return least;
}

const CONTROL = Buffer.from('q&'.repeat(SIZE / 2)).toString();

/** The time of a shape divided by that of the benchmark's control, or 0 if its options or its URL are refused. */
function ratioOf(shape, runs) {
  try {
    const encoder = new ParamEncoder({ ...shape.options, maxLength: 3000, onChange() {} });
    const url = urlOf(shape);
    // Only a link is sorted.
    const call = shape.options.sortParams ? () => encoder.buildUrl(url) : () => encoder.rewriteUrl(url);
    return leastTime(call, runs) / leastTime(() => `${new URLSearchParams(CONTROL)}`, runs);
  } catch (error) {
    if (error instanceof ParamEncoderError) return 0;
    throw error;
  }
}

/** Starts from a random shape, and keeps each mutation that makes it slower. */
function climb() {
  let shape = { options: randomOptions(), start: pick(STARTS), unit: [pick(PIECES), pick(PIECES)] };
  let ratio = ratioOf(shape, 2);
  for (let step = 0; step < 60; step++) {
    const next = varied(shape);
    const nextRatio = ratioOf(next, 2);
    if (nextRatio > ratio) [shape, ratio] = [next, nextRatio];
  }
  return { ...shape, ratio: ratioOf(shape, 15) };
}

const found = [];
for (const deadline = performance.now() + MAX_SECONDS * 1000; performance.now() < deadline;) found.push(climb());
console.log(`The slowest of ${found.length} searches:`);
for (const { ratio, start, unit, options } of found.sort((a, b) => b.ratio - a.ratio).slice(0, Number(SHOWN))) {
  console.log(`${ratio.toFixed(1)}×  ${start}(${unit.join('')})…  ${JSON.stringify(options)}`);
}
