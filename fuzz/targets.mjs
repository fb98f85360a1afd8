// For each parser: seed inputs, and the checks that every input must pass. `pick` chooses among variants.

import { deepEqual, equal, ok } from 'node:assert/strict';
import {
  codecs,
  createLinks,
  encodeUri,
  EncodingMode,
  isLocalUrl,
  ParamEncoder,
  Uri,
  uriTemplate,
} from 'param-encoder';
import qs from 'qs';
import { OPTION_TARGETS } from './option-targets.mjs';
import { unlessRefused } from './refused.mjs';

const RULES = {
  q: { style: 'STRING_RIGHT', maxWidth: 6 },
  l: { style: 'STRING_LEFT', maxWidth: 4, priority: 1 },
  n: { style: 'INTEGER', maxWidth: 3 },
  id: { style: 'STRING_RIGHT', maxWidth: 8, overflow: 'omit' },
  t: { maxArrayWidth: 16, elemStyle: 'STRING_RIGHT', maxElemWidth: 6 },
  u: { maxArrayWidth: 30, elemStyle: 'STRING_LEFT', maxElemWidth: 9, overflow: 'omit' },
  k: { maxArrayWidth: 12, elemStyle: 'INTEGER', maxElemWidth: 2 },
  m: { style: 'STRING_MIDDLE', maxWidth: 7, ellipsis: '..' },
  d: { style: 'DECIMAL', maxWidth: 5, min: -1.5, max: 500 },
  to: { style: 'URL', maxWidth: 14 },
  r: { elemStyle: 'STRING_LEFT', maxElemWidth: 4, ellipsis: '~', arrayFormat: 'indices', maxItems: 2 },
  c: { elemStyle: 'INTEGER', maxArrayWidth: 7, max: 50, arrayFormat: 'comma' },
  w: { elemStyle: 'URL', maxElemWidth: 6, arrayFormat: 'space', maxItems: 3 },
  p: { elemStyle: 'STRING_RIGHT', maxArrayWidth: 12, maxElemWidth: 6, arrayFormat: 'pipe' },
};
const PATTERNS = {
  patternRules: { '*': RULES.id, 'x*': RULES.m },
  ignoreCase: true,
  giveWay: 'evenly',
  unescaped: ',/?',
};
const CHARSETS = ['utf-8', 'shift_jis', 'latin1', 'gb18030'];
const ENCODERS = ['characters', 'utf16', 'bytes', 'encoded'].flatMap((unit) =>
  [
    {},
    { format: 'form' },
    { escapeBrackets: true },
    PATTERNS,
    ...CHARSETS.slice(1).map((charset) => ({ charset })),
  ].map((options) => new ParamEncoder({ rules: RULES, unit, onChange() {}, ...options })),
);
const JSON_ENCODERS = [Infinity, 8, 20].map(
  (maxWidth) => new ParamEncoder({ rules: { j: { style: 'JSON', maxWidth } }, onInvalid: 'omit' }),
);
const NESTED = new ParamEncoder({
  rules: { 'g[q]': RULES.q, 'g[n][0]': RULES.n, 'g[t][]': RULES.t, 'g[j]': { style: 'JSON' } },
  patternRules: { 'f[*]': RULES.q, 'i[*][n]': RULES.n, '*': RULES.id },
  onInvalid: 'omit',
  onChange() {},
});
const ROUTED = [{}, PATTERNS].map((options) => new ParamEncoder({ rules: RULES, hashRoute: true, ...options }));
const LINKS = createLinks({
  rules: RULES,
  publicUrl: 'https://a.example/app',
  destinations: { '/a': {}, 'mailto:': {} },
});
const BASE = Uri.parse('https://a.example/b/c?d');
const VALUES = { a: 'x/y z', b: ['1', '', '..'], c: { k: 'é', '': '' }, d: '', e: '.', long: '%C3%A9😀' };

function checkUrl(text, pick) {
  const uri = Uri.parse(text);
  equal(String(uri), text);
  const normal = uri.normalize();
  equal(String(normal.normalize()), String(normal), 'normalizing twice');
  const calls = [
    () => Uri.parse(text, { strict: true }),
    () => [uri.host, uri.port, uri.pathSegments, uri.paramNames, uri.toAscii(), uri.toSafeString(), uri.toURL()],
    () => [BASE.resolve(text), uri.resolve('../a'), BASE.relativize(text), uri.relativize(BASE)],
    () => uri.appendPath(text).appendSegments(text).with({ host: text }).setParam(text, text),
    () => encodeUri(text, { charset: pick(CHARSETS) }),
    () => LINKS.buildUrl(text, { q: text }),
    () => Uri.fromFile(text),
  ];
  unlessRefused(pick(calls));
  if (isLocalUrl(text)) equal(new URL(text, 'https://a.example').origin, 'https://a.example');
}

function checkQuery(query, pick) {
  const encoder = pick(ENCODERS);
  const options = { maxLength: pick([Infinity, Infinity, 12, 30]) };
  const once = encoder.rewriteUrl(`/p?${query}`, options);
  equal(encoder.rewriteUrl(once, options), once, 'rewriting twice');
  const built = unlessRefused(() => encoder.buildUrl(`/p?${query}`, encoder.decode(query), options));
  if (built !== undefined) ok(built.length <= options.maxLength && /^[!-~]*$/.test(built), 'a short, legal URL');
}

function parsedJson(text) {
  try {
    const value = JSON.parse(text);
    return typeof value === 'object' && value !== null ? value : undefined;
  } catch {
    return undefined;
  }
}

function checkJson(given, pick) {
  const text = given.toWellFormed();
  const encoder = pick(JSON_ENCODERS);
  const [whole, { j }] = [parsedJson(text), encoder.decode(encoder.encode({ j: text }))];
  if (encoder === JSON_ENCODERS[0] || !whole) equal(j, whole && text, 'taking what JSON.parse does');
  if (j === undefined || j === text) return;
  ok(text.startsWith(j.slice(0, -1)), 'keeping the bytes');
  deepEqual(JSON.parse(j), whole.slice(0, JSON.parse(j).length), 'keeping whole entries');
}

function checkNested(query, pick) {
  const data = qs.parse(query, { depth: 25, plainObjects: pick([true, false]) });
  const encoded = unlessRefused(() => NESTED.encode(data));
  for (const name of new URLSearchParams(encoded).keys()) {
    ok(/^(?:g\[(?:q|n\]\[0|t\]\[|j)|f\[.*|i\[.*\]\[n)\]$/s.test(name), 'writing only names that have a rule');
  }
  const built = unlessRefused(() => NESTED.buildUrl(`/p?${query}`, data));
  if (built !== undefined) equal(NESTED.rewriteUrl(built), built, 'a link within its rules');
}

function checkHashRoute(url, pick) {
  const encoder = pick(ROUTED);
  const options = { maxLength: pick([Infinity, 20, 40]) };
  const once = encoder.rewriteUrl(url, options);
  equal(once.split('#')[0], url.split('#')[0], 'leaving all before the fragment');
  equal(encoder.rewriteUrl(once, options), once, 'rewriting twice');
  const built = encoder.buildUrl(url, { n: 7 });
  equal(encoder.decode(Uri.parse(built)).n, 7, 'reading what was set');
}

function checkPercent(text, pick) {
  const codec = pick(Object.values(codecs));
  const options = { charset: pick(CHARSETS), strict: true };
  const lenient = codec.decode(text, { charset: options.charset });
  equal(unlessRefused(() => codec.decode(text, options)) ?? lenient, lenient, 'strict and lenient decoding');
  const encoded = unlessRefused(() => codec.encode(text, options));
  if (encoded !== undefined) equal(codec.decode(codec.validate(encoded), options), text, 'decoding what was encoded');
  codec.validate(codec.encode(text, { keepEscapes: true }));
}

function checkTemplate(text, pick) {
  const options = { encoding: pick(Object.values(EncodingMode)), baseUrl: pick([undefined, BASE]), missing: 'empty' };
  const expanded = unlessRefused(() => uriTemplate(text, options).expand(VALUES));
  if (options.encoding === 'TEMPLATE_AND_VALUES') ok(/^[!-~]*$/.test(expanded ?? ''), 'a legal URL');
}

export const TARGETS = {
  url: {
    samples: ['https://u:p@a.example:80/a/./b?q=1#f', '//[::1%25e]:/%2e%2e/a', '../a:b', 'mailto:a@b?c', '/a/b\\c'],
    check: checkUrl,
  },
  query: {
    samples: ['q=hiking+boots&n=-1234&x=%2f&flag', 'l=a%C3%A9%F0%9F%98%80&id=12345678&q=%83z&q=', 'sig=1&q=abcdefgh'],
    check: checkQuery,
  },
  array: {
    samples: ['t=[abcdefg,a%2Cb,c]', 't=%5Ba%2Cb%5D&t=c&t=', 'k=[1,+007,,123]&k=4', 'u=%5b%C3%A9,e%CC%81%5d&t=[a]b'],
    check: checkQuery,
  },
  style: {
    samples: [
      'm=ab..cdefgh&d=-.555&X1=abcdefghi',
      'to=%2Fs%3Fa%3D1%26bb%3D22%23top&d=%D9%A1%D9%A2.50',
      'to=/s?sig=123456789&s=1&n=%E2%88%925',
    ],
    check: checkQuery,
  },
  format: {
    samples: [
      'r[0]=abcdef&r%5B%5D=&r=[a]&R[9]=b',
      'c=1,%2C22,333&c=[4,5]',
      'w=/a?b=1234+/b%20%20c+d',
      'p=a|%83%7C%7cbcdefgh||c',
    ],
    check: checkQuery,
  },
  json: {
    samples: ['["a\\"]",{"b":[1,-2.5e3]},null]', '{"a":{"b":[true,false]},"\\u00e9":""}', ' [ 1 , [ [ ] ] , { } ] '],
    check: checkJson,
  },
  nested: {
    samples: [
      'f[a][b]=abcdefgh&f[t][]=1&f[t][]=2',
      'i[0][n]=1&i[1][n]=2&i[1][x]=3',
      'g[q]=a&g[n][]=1&g[t][]=a&g[j][a]=1',
    ],
    check: checkNested,
  },
  hash: {
    samples: ['/a?q=abcdefgh#/s?q=abcdefgh&n=1234#top', 'https://a.example/#?t=[a,b]&sig=1', '/a', '#!/s?to=/a?b=1'],
    check: checkHashRoute,
  },
  percent: {
    samples: ['a%20b+c%25', '%E3%83%9B%F0%9F%98%80', '%83z%83%7A', '%81%30%81%30é한', "plain-._~!*'()"],
    check: checkPercent,
  },
  template: {
    samples: ['https://{a}.example/{+long:2}{/b*}{?c*,d}{#e}', '/a b/{d}/{e}{.b}{;c,d}{&x}', '{a}:{a.b,%41:9999}'],
    check: checkTemplate,
  },
  ...OPTION_TARGETS,
};
