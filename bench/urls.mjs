import assert from 'node:assert/strict';
import fastUri from 'fast-uri';
import { ParamEncoder, Uri } from 'param-encoder';
import { printTable, race, rounded, times } from './measure.mjs';
import { cuttersFor } from './peers.mjs';
import { int, right, varied } from './workloads.mjs';

const rules = { q: right(16), page: int(2), ref: right(12) };
const encoder = new ParamEncoder({ rules });
const cutters = cuttersFor(rules);

const url = (n, q, page) =>
  `https://shop.example/search/${n}?lang=en&q=${q}&page=${page}&state=af0ifj%2Fsldkj${n}&sort=price#results`;
const fitting = varied((n) => url(n, `rain%20jacket${n}`, n));
const overlong = varied((n) => url(n, `waterproof%20hiking%20boots%20size%20${n}`, 100 + n));

/** Sets only what differs, so that a URL which needs no change is never printed anew. */
function withUrlClass(text, data) {
  const parsed = new URL(text);
  const params = parsed.searchParams;
  for (const { name, cut } of cutters) {
    const present = params.get(name);
    const value = data?.[name] ?? present;
    if (value === null) continue;
    const kept = String(cut(value));
    if (kept !== present) params.set(name, kept);
  }
  return parsed.href;
}

function meaning(text) {
  const { origin, pathname, searchParams, hash } = new URL(text);
  return [origin, pathname, [...searchParams], hash];
}

function compare(label, inputs, ours, theirs) {
  for (const input of inputs) assert.deepEqual(meaning(ours(input)), meaning(theirs(input)), label);
  const [ourTime, theirTime] = race([ours, theirs].map((run) => [run, inputs]));
  return [label, rounded(ourTime), rounded(theirTime), times(theirTime / ourTime)];
}

export default function benchUrls() {
  const data = { page: 7, ref: 'winter newsletter' };
  const rewrite = (text) => encoder.rewriteUrl(text);
  printTable(
    'Whole URLs, in nanoseconds a call',
    ['', 'ours', '`URL` with `searchParams`', 'ours against it'],
    [
      compare('`rewriteUrl`, no change', fitting, rewrite, withUrlClass),
      compare('`rewriteUrl`, two cuts', overlong, rewrite, withUrlClass),
      compare('`buildUrl`, no change', fitting, (text) => encoder.buildUrl(text), withUrlClass),
      compare(
        '`buildUrl`, two fields set and one cut',
        overlong,
        (text) => encoder.buildUrl(text, data),
        (text) => withUrlClass(text, data),
      ),
    ],
  );

  const parsers = {
    '`Uri.parse`': (text) => Uri.parse(text).raw.path,
    '`new URL`': (text) => new URL(text).pathname,
    'fast-uri': (text) => fastUri.parse(text).path,
  };
  for (const text of fitting) assert.equal(new Set(Object.values(parsers).map((parse) => parse(text))).size, 1);
  const nanos = race(Object.values(parsers).map((parse) => [parse, fitting]));
  printTable('Parsing a URL and reading its path, in nanoseconds a call', Object.keys(parsers), [nanos.map(rounded)]);
}
