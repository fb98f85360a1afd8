import assert from 'node:assert/strict';
import fastUri from 'fast-uri';
import { ParamEncoder, Uri } from 'param-encoder';
import { printTable, race, rounded, times } from './measure.mjs';
import { withUrlClass } from './peers.mjs';
import { int, right, varied } from './workloads.mjs';

const rules = { q: right(16), page: int(2), ref: right(12) };
const encoder = new ParamEncoder({ rules });
const byHand = withUrlClass(rules);

const url = (n, q, page) =>
  `https://shop.example/search/${n}?lang=en&q=${q}&page=${page}&state=af0ifj%2Fsldkj${n}&sort=price#results`;
const fitting = varied((n) => url(n, `rain%20jacket${n}`, n));
const overlong = varied((n) => url(n, `waterproof%20hiking%20boots%20size%20${n}`, 100 + n));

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
      compare('`rewriteUrl`, no change', fitting, rewrite, byHand),
      compare('`rewriteUrl`, two cuts', overlong, rewrite, byHand),
      compare('`buildUrl`, no change', fitting, (text) => encoder.buildUrl(text), byHand),
      compare(
        '`buildUrl`, two fields set and one cut',
        overlong,
        (text) => encoder.buildUrl(text, data),
        (text) => byHand(text, data),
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
