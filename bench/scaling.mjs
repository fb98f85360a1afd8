import { createLinks, ParamEncoder, Uri, uriTemplate } from 'param-encoder';
import { printTable, race, rounded, times } from './measure.mjs';
import { left, list, right } from './workloads.mjs';

const encoder = new ParamEncoder({
  rules: {
    q: right(80),
    end: left(80),
    tags: list(80, 10),
    all: list(Infinity, 10),
    mid: { style: 'STRING_MIDDLE', maxWidth: 80, ellipsis: '…' },
    csv: { ...list(80, 10), arrayFormat: 'comma' },
    each: { ...list(Infinity, 10), arrayFormat: 'indices' },
    next: { style: 'URL', maxWidth: 200 },
    amount: { style: 'DECIMAL', maxWidth: 9 },
  },
  onChange() {},
});
const flat = (text) => Buffer.from(text).toString();
const encode = (name) => (value) => encoder.encode({ [name]: value });
const rewrite = (url) => encoder.rewriteUrl(url);

const pairsUpTo = (count) => flat(`/s?${'a=1&'.repeat(count)}q=${'x'.repeat(99)}`);
const namesUpTo = (count) => flat(`/s?${Array.from({ length: count }, (_, n) => `n${n}=abcdefgh`).join('&')}`);

/** Shortens a URL by a quarter. Only a catch-all pattern matches its names. */
function givingWay(giveWay) {
  const catchAll = new ParamEncoder({ patternRules: { '*': { style: 'STRING_RIGHT' } }, giveWay, onChange() {} });
  return (url) => catchAll.rewriteUrl(url, { maxLength: Math.round(url.length * 0.75) });
}

const smallUrls = (count) =>
  flat(`/s?${Array.from({ length: count }, (_, n) => `u=%2F%3Fa%3D${n % 10}%26b%3D2`).join('&')}`);
const evenly = new ParamEncoder({ rules: { u: { style: 'URL' } }, giveWay: 'evenly', onChange() {} });
const evenlyCutting = (url) => evenly.rewriteUrl(url, { maxLength: Math.round(url.length * 0.75) });

function linksTo(count) {
  const keys = Array.from({ length: count }, (_, n) => `https://host${n % 7}.example/service/${n}`);
  return createLinks({ destinations: Object.fromEntries(keys.map((key) => [key, { rules: { q: right(5) } }])) });
}

// [what grows, the smaller size, its input, the call, how many times larger the other input is]
const CASES = [
  ['a string, cut on the right', 1e6, (n) => flat('abc é'.repeat(n / 5)), encode('q')],
  ['a string of accents, cut on the left', 1e6, (n) => flat('e\u0301'.repeat(n / 2)), encode('end')],
  ['a string, cut in the middle', 1e6, (n) => flat('abc é'.repeat(n / 5)), encode('mid')],
  ['text for a `comma` array', 1e6, (n) => flat('tags,'.repeat(n / 5)), encode('csv')],
  ['an array', 1e5, (n) => Array(n).fill('tag'), encode('tags')],
  ['destinations', 10, linksTo, (links) => links.buildUrl('https://host3.example/service/3/x', { q: 'hiking' }), 100],
  ['the pairs of a URL', 1e4, pairsUpTo, rewrite],
  ['a control: the same, by a bare `split` and `join`', 1e4, pairsUpTo, (url) => url.split('&').join('&')],
  ['the repeats of a parameter that has a rule', 2e3, (n) => flat(`/s?${`q=${'x'.repeat(99)}&`.repeat(n)}`), rewrite],
  ['an array under `maxLength`', 1e4, (n) => Array(n).fill('tag'), (all) => encoder.encode({ all }, { maxLength: 99 })],
  ['an array in `indices`', 1e4, (n) => Array(n).fill('tag'), encode('each')],
  [
    'a list for `splitUrl`',
    1e4,
    (n) => Array(n).fill('tag'),
    (all) => encoder.splitUrl('/', { all }, 'all', { maxLength: 99 }),
  ],
  ["distinct names under `'*'`", 1e4, namesUpTo, givingWay('longestFirst')],
  ["the same under `'evenly'`", 1e4, namesUpTo, givingWay('evenly')],
  ['the parameters of a `URL` value', 1e4, namesUpTo, encode('next')],
  ["small `URL` values under `'evenly'`", 1600, smallUrls, evenlyCutting],
  ['the digits of a `DECIMAL`', 1e4, (n) => flat(`0.${'١'.repeat(n)}`), encode('amount')],
  ['a run of flags', 1e4, (n) => flat('🇫🇷'.repeat(n)), (end) => encoder.encode({ end: `${end}a` })],
  ['a run of marks', 1e4, (n) => flat(`e${'\u0301'.repeat(n)}`), encode('end')],
  ['dot segments', 1e4, (n) => flat(`/${'a/'.repeat(n)}${'../'.repeat(n)}`), (path) => Uri.parse(path).normalize()],
  ['a template, parsed and expanded', 1e3, (n) => flat('/a/{b}'.repeat(n)), (text) => uriTemplate(text).expand('c')],
];

export default function benchScaling() {
  const rows = CASES.map(([label, size, make, run, factor = 10]) => {
    const [small, large] = race(
      [size, size * factor].map((n) => [run, [make(n)]]),
      15,
    );
    return [
      label,
      `${rounded(size)} to ${rounded(size * factor)}`,
      rounded(small),
      rounded(large),
      times(large / small),
    ];
  });
  printTable('Growth, in nanoseconds a call', ['what grows', 'size', 'smaller', 'larger', 'ratio'], rows);
}
