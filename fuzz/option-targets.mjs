// Targets for the styles that are never cut, and for the options that add, order or require parameters.

import { deepEqual, equal, ok } from 'node:assert/strict';
import { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import { ParamEncoder } from 'param-encoder';
import { paramEncoder } from 'param-encoder/http';
import { unlessRefused } from './refused.mjs';

/** The text as a browser would send it in a query. */
const asSent = (text) => new URL(`https://a.example/?${text.replaceAll('#', '%23')}#`).search.slice(1);
const pairsOf = (url) =>
  url
    .replace(/^[^?]*\??/, '')
    .split('&')
    .filter(Boolean);
const paramsOf = (url) => new URLSearchParams(`&${pairsOf(url).join('&')}`);

const TEXT = { style: 'STRING_RIGHT', maxWidth: 6 };
const UNCUT_RULES = {
  b: { style: 'BOOLEAN', values: ['1', '0'] },
  e: { style: 'ENUM', values: ['price', 'é a'] },
  d: { style: 'DATE', timeZone: 'Pacific/Auckland' },
  t: { style: 'DATETIME' },
  u: { style: 'DATETIME', timeFormat: 'unix' },
  s: { style: 'STRING', maxWidth: 6, overflow: 'omit' },
};
const UNCUT = new ParamEncoder({ rules: UNCUT_RULES, signatureParams: [], onChange() {} });
const IS_AS_WRITTEN = {
  b: (text) => text === '1' || text === '0',
  e: (text) => UNCUT_RULES.e.values.includes(text),
  d: (text) => /^\d{4}-/.test(text) && new Date(text).toISOString() === `${text}T00:00:00.000Z`,
  t: (text) => /^\d{4}-/.test(text) && new Date(text).toISOString() === text,
  u: (text) => /^-?\d+$/.test(text),
  s: (text) => [...text].length <= 6,
};

function checkUncutStyles(text) {
  const query = asSent(text);
  const decoded = UNCUT.decode(`?${query}`);
  const rewritten = UNCUT.rewriteUrl(`/p?${query}`);
  equal(UNCUT.rewriteUrl(rewritten), rewritten, 'rewriting twice');
  deepEqual(UNCUT.decode(rewritten), decoded, 'keeping the meaning in a URL');
  deepEqual(UNCUT.decode(UNCUT.encode(decoded)), decoded, 'decoding what was encoded');
  for (const [name, value] of new URLSearchParams(UNCUT.encode(decoded))) {
    ok(IS_AS_WRITTEN[name](value), `writing a valid "${name}"`);
  }
  if ('s' in decoded) ok(paramsOf(`?${query}`).getAll('s').includes(decoded.s), 'never cutting a STRING');
}

const SINGLE_VALUES = new ParamEncoder({
  rules: { ...UNCUT_RULES, q: TEXT, r: { elemStyle: 'STRING_LEFT', arrayFormat: 'pipe' } },
});

function checkSearchParams(text) {
  // URLSearchParams cannot tell a bare name from an empty value.
  const query = `?${pairsOf(`?${asSent(text)}`)
    .map((pair) => (pair.includes('=') ? pair : `${pair}=`))
    .join('&')}`;
  const { r: list, ...values } = SINGLE_VALUES.decode(new URLSearchParams(query));
  const { r: rawList, ...rawValues } = SINGLE_VALUES.decode(query);
  deepEqual(values, rawValues, 'reading what the raw query has');
  // Nor an escaped comma or bracket from a raw one.
  if (!/%(?:2C|5B|5D)/i.test(query)) deepEqual(list, rawList, 'reading the same list');
}

const CUTS = { rules: { q: TEXT, n: { style: 'INTEGER' } }, patternRules: { 'x*': TEXT }, signatureParams: [] };
const UNSORTED = new ParamEncoder(CUTS);
const SORTED = ['longestFirst', 'evenly'].map((giveWay) => new ParamEncoder({ ...CUTS, giveWay, sortParams: true }));

function checkSorting(text, pick) {
  const [encoder, url] = [pick(SORTED), `/p?${asSent(text)}`];
  const keyOf = (pair) => [...paramsOf(`?${pair}`).keys()][0].split('[')[0];
  const byKey = (a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b));
  deepEqual(pairsOf(encoder.buildUrl(url)), pairsOf(UNSORTED.buildUrl(url)).sort(byKey), 'a stable sort by name');
  const backwards = `/p?${pairsOf(url)
    .sort((a, b) => byKey(b, a))
    .join('&')}`;
  const options = { maxLength: pick([15, 30]) };
  const build = (each) => unlessRefused(() => pairsOf(encoder.buildUrl(each, {}, options)));
  deepEqual(build(backwards), build(url), 'the same link for any order');
}

const WRITES = new ParamEncoder({ unknownKeys: 'write' });

function checkUnknownKeys(text) {
  const data = paramsOf(`?${asSent(text)}`);
  const names = [...new Set(data.keys())];
  const [encoded, built] = [`?${WRITES.encode(data)}`, WRITES.buildUrl('/p?kept=%2f&a=old', data)];
  // A list replaces the keys that have its name and a subscript.
  for (const name of names.filter((each) => !data.has(each.replace(/\[\d*\]$/, '')) || !/\[\d*\]$/.test(each))) {
    deepEqual(paramsOf(encoded).getAll(name), data.getAll(name), 'writing every value unchanged');
    deepEqual(paramsOf(built).getAll(name), data.getAll(name), 'replacing the parameter');
  }
  for (const name of paramsOf(encoded).keys()) ok(data.has(name), 'writing no other name');
  if (!data.has('kept')) equal(pairsOf(built)[0], 'kept=%2f', 'keeping the other parameters');
}

const REQUIRES = ['longestFirst', 'evenly'].map(
  (giveWay) =>
    new ParamEncoder({
      rules: { q: TEXT, n: { style: 'INTEGER', required: true }, ids: { elemStyle: 'STRING', required: true } },
      giveWay,
    }),
);

function checkRequired(text, pick) {
  const [encoder, url, options] = [pick(REQUIRES), `/p?${asSent(text)}`, { maxLength: pick([Infinity, 20, 30]) }];
  const rewritten = paramsOf(encoder.rewriteUrl(url, options));
  equal(rewritten.has('n'), paramsOf(url).getAll('n').length > 0, 'never removing a required field');
  const built = unlessRefused(() => encoder.buildUrl(url, {}, options));
  // Bytes that are no character stay in a link, and make `decode` throw.
  if (built === undefined || paramsOf(url).toString().includes('%EF%BF%BD')) return;
  const [{ n, ids }, given] = [encoder.decode(built), encoder.decode(url)];
  ok(n !== undefined && ids.some((id) => id.trim() !== ''), 'a link that has its required fields');
  deepEqual([n, ids], [given.n, given.ids], 'never shortening a required field');
}

const FIXED = new ParamEncoder({ ...CUTS, addParams: { ref: 'shop', n: 5 }, giveWay: 'evenly' });

function checkFixedParams(text, pick) {
  const [url, options] = [`/p?${asSent(text)}`, { maxLength: pick([Infinity, 25, 40]) }];
  const built = unlessRefused(() => FIXED.buildUrl(url, {}, options));
  if (built === undefined) return ok(options.maxLength !== Infinity, 'throwing only for maxLength');
  const own = paramsOf(url).getAll('ref');
  if (own.some((value) => value.trim() !== '')) deepEqual(paramsOf(built).getAll('ref'), own, "keeping the URL's own");
  ok(paramsOf(built).has('ref') && paramsOf(built).has('n'), 'a link that has its fixed parameters');
  equal(FIXED.buildUrl(built, {}, options), built, 'building twice');
}

const CARRYING = [Infinity, 45].map((maxLength) =>
  paramEncoder({
    rules: { ...UNCUT_RULES, q: TEXT, tag: { elemStyle: 'STRING', maxItems: 3 } },
    carryParams: ['b', 'd', 's', 'q', 'tag', 'x*', 'am*'],
    maxLength,
    onReport() {},
  }),
);
const SOCKET = new Socket();

function checkCarriedParams(text, pick) {
  const req = Object.assign(new IncomingMessage(SOCKET), { method: 'GET', url: `/?${asSent(text)}` });
  const res = new ServerResponse(req);
  const middleware = pick(CARRYING);
  middleware(req, res);
  const own = '/p?amount=5&q=mine';
  const link = res.buildUrl('/p?amount=5', { q: 'mine' });
  ok(link === own || link.startsWith(`${own}&`), "keeping the link's own parameters");
  ok(
    link.length <= (middleware === CARRYING[0] ? own.length + 2001 : 45) && /^[!-~]*$/.test(link),
    'a short, legal URL',
  );
  for (const name of paramsOf(`?${link.slice(own.length)}`).keys()) {
    ok(
      /^(?:[bds]$|tag(?:\[\d*\])?$|x|am)/.test(name) && !/^amount(?:\[|$)/i.test(name),
      'carrying only what is listed and free',
    );
  }
  const forwarded = unlessRefused(() => res.buildUrl('/p?amount=5', {}, { carry: 'all' }));
  if (forwarded) deepEqual(paramsOf(forwarded).getAll('amount'), ['5'], 'forwarding no name that the link has');
}

const URL_VALUES = [12, 25, 40].map((maxWidth) => ({
  maxWidth,
  encoder: new ParamEncoder({ rules: { to: { style: 'URL', maxWidth, dropFirst: ['utm*'] } }, signatureParams: [] }),
}));

function checkUrlWithRoute(text, pick) {
  const [url, { encoder, maxWidth }] = [text.toWellFormed(), pick(URL_VALUES)];
  const fits = (each) => [...each].length <= maxWidth;
  const to = new URLSearchParams(encoder.encode({ to: url })).get('to') ?? '';
  if (fits(url)) return equal(to, url, 'keeping a URL that fits');
  ok(fits(to), 'a value within its width');
  const parts = new Set(url.split(/[?&#]/)).add('');
  for (const part of to.split(/[?&#]/)) ok(parts.has(part), 'removing only entire parts');
  const pathsOf = (each) => /^([^?#]*)[^#]*(#!?\/[^?#]*)?/.exec(each).slice(1).join('');
  if (fits(pathsOf(url))) equal(pathsOf(to), pathsOf(url), 'keeping the route');
}

const SHORTENS = ['longestFirst', 'evenly'].map(
  (giveWay) =>
    new ParamEncoder({
      rules: { ...UNCUT_RULES, q: { ...TEXT, ellipsis: '.' }, to: { style: 'URL' }, r: { elemStyle: 'STRING_LEFT' } },
      patternRules: { 'x*': { style: 'STRING_MIDDLE' } },
      giveWay,
    }),
);

function checkListener(text, pick) {
  const [encoder, url, maxLength] = [pick(SHORTENS), `/p?${asSent(text)}`, pick([20, 35, 60])];
  const kinds = [];
  const rewritten = encoder.rewriteUrl(url, { maxLength, onChange: ({ kind }) => kinds.push(kind) });
  equal(rewritten, encoder.rewriteUrl(url, { maxLength }), 'the same result with no listener');
  equal(kinds.includes('tooLong'), rewritten.length > maxLength, 'reporting a URL that is too long');
  if (kinds.length === 0) deepEqual(encoder.decode(rewritten), encoder.decode(url), 'losing nothing unreported');
}

const UNCUT_SAMPLES = [
  'b=0&b=On&e=PRICE&s=abc&b',
  'd=2026/7/9&d=2024.02.29&e=%C3%89+a',
  't=2026-07-09T08:30:00.1234+02:00&u=1783585800',
  'd=9999-12-31T10:59:59Z&u=0001-01-01T00:00:00-01:00&t=0000-01-01T01:00Z',
];
const LINK_SAMPLES = ['q=abcdefgh&xb=1&n=7&xa[1]=2&xa[0]=3', 'ref=me&n=x&%71=%C3%A9&&a', 'a[]=1&a[]=2&b[c]=d+e&a=3'];

export const OPTION_TARGETS = {
  uncut: { samples: UNCUT_SAMPLES, check: checkUncutStyles },
  searchParams: { samples: [...UNCUT_SAMPLES, 'q=a+b%26cdefg&r=a|b%7Cc&r[]=[d,e]'], check: checkSearchParams },
  sort: { samples: LINK_SAMPLES, check: checkSorting },
  unknownKeys: { samples: LINK_SAMPLES, check: checkUnknownKeys },
  required: { samples: ['n=1&ids=[a,b]&q=abcdefgh', 'ids=+&q=a&ids[]=b&n=x&n=2', 'ids=[]&n=+'], check: checkRequired },
  addParams: { samples: LINK_SAMPLES, check: checkFixedParams },
  carryParams: {
    samples: [...UNCUT_SAMPLES, 'q=his&amount[]=9&amOUNT=8&am=1', 'tag=[a,b]&tag[]=c&x[0]=%FF&x1=a+b&other=1'],
    check: checkCarriedParams,
  },
  route: {
    samples: ['/a?b=1&utm=22#/orders?tab=2&ids[]=1&ids[]=2#top', 'https://a.example/#!/s?q=abcdefgh&utm_x=1'],
    check: checkUrlWithRoute,
  },
  listener: {
    samples: [...UNCUT_SAMPLES, 'q=abcdefgh&xa=abcdefghij&xb=abcd&r=[abc,def]', 'to=/a%3Fb=1%23/c%3Fd=2%26e=3&s=abc'],
    check: checkListener,
  },
};
