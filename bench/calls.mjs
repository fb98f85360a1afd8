// The calls that every handler and view makes, each compared with the most similar library.

import assert from 'node:assert/strict';
import querystring from 'node:querystring';
import { StdUriTemplate } from '@std-uritemplate/std-uritemplate';
import fastQuerystring from 'fast-querystring';
import { createLinks, ParamEncoder, uriTemplate } from 'param-encoder';
import { compile } from 'path-to-regexp';
import qs from 'qs';
import { runContests } from './contest.mjs';
import { APP } from './requests.mjs';
import { int, right, varied, WORKLOADS } from './workloads.mjs';

const campaign = WORKLOADS['campaign link'];

function decoding() {
  const encoder = new ParamEncoder({ rules: { ...campaign.rules, utm_content: right(32) } });
  const inputs = varied((n) => encoder.encode({ ...campaign.inputs[n], utm_content: `banner-${n}` }));
  const ours = (query) => encoder.decode(query);
  // The other libraries return numbers and arrays as strings.
  const meaning = ({ page, tags, ...rest }) => ({
    ...rest,
    page: `${page}`,
    tags: Array.isArray(tags) ? `[${tags}]` : tags,
  });
  return { ours, peers: [(query) => querystring.parse(query), fastQuerystring.parse], inputs, meaning };
}

function routing(options = {}) {
  const pattern = '/hotels/:hotel/bookings/:id';
  const { urlFor } = createLinks({ ...options, routes: { booking: pattern } });
  const inputs = varied((n) => ({ hotel: n % 4 ? `hotel-${n}` : `Grand Hotel ${n}`, id: `${1000 + n * 37}` }));
  return { ours: (params) => urlFor('booking', params), peers: [compile(pattern)], inputs };
}

function withDestinations() {
  const options = { rules: { q: right(40), page: int(3) } };
  const destinations = { '/search': options, '/account': {}, 'https://pay.example/checkout': {} };
  const [ours, peer] = [{ destinations }, options].map((given) => createLinks(given).buildUrl);
  const inputs = varied((n) => ({ q: `rain jacket ${n}`, page: n }));
  return { ours: (data) => ours('/search', data), peers: [(data) => peer('/search', data)], inputs };
}

function withListener() {
  let changeCount = 0;
  const [ours, peer] = [() => changeCount++, undefined].map(
    (onChange) => new ParamEncoder({ rules: campaign.rules, onChange }),
  );
  const inputs = varied((n) => ({ ...campaign.inputs[n], page: 1000 + n }));
  inputs.forEach((data) => ours.encode(data));
  assert.equal(changeCount, 3 * inputs.length);
  return { ours: (data) => ours.encode(data), peers: [(data) => peer.encode(data)], inputs };
}

function expanding() {
  const template = '/hotels/{city}{?q,page}';
  const inputs = varied((n) => ({ city: ['New York', 'Oslo', 'Lima'][n % 3], q: `spa ${n}`, page: n }));
  return { ours: uriTemplate(template).expand, peers: [(values) => StdUriTemplate.expand(template, values)], inputs };
}

function splitting() {
  const maxLength = 2000;
  const start = 'https://api.example/items?ids=';
  const rules = { ids: { elemStyle: 'INTEGER', arrayFormat: 'comma' }, lang: right(2) };
  const encoder = new ParamEncoder({ rules, maxLength });
  const loop = ({ ids, lang }) => {
    const end = `&lang=${encodeURIComponent(lang)}`;
    const urls = [];
    let run = '';
    for (const id of ids) {
      const longer = run ? `${run},${id}` : `${id}`;
      const fits = start.length + longer.length + end.length <= maxLength;
      if (!fits) urls.push(start + run + end);
      run = fits ? longer : `${id}`;
    }
    return [...urls, start + run + end];
  };
  const inputs = varied((n) => ({ ids: Array.from({ length: 900 }, (_, id) => 100_000 + n + id * 37), lang: 'en' }));
  // Joined, so that each side pays for flattening its URLs.
  const ours = (data) => encoder.splitUrl('https://api.example/items', data, 'ids').join('\n');
  return { ours, peers: [(data) => loop(data).join('\n')], inputs };
}

const FILTERS = ['[brand]', '[color]', '[price][gte]', '[price][lte]', '[size][eu]'].map((keys) => `filter${keys}`);

function nesting(option, names) {
  const encoder = new ParamEncoder({ [option]: Object.fromEntries(names.map((name) => [name, right(40)])) });
  encoder.addFieldTruncationRule('page', 'INTEGER', 3);
  const inputs = varied((n) => ({
    filter: { brand: `Nordic & Co ${n}`, color: 'red', price: { gte: n, lte: 200 + n }, size: { eu: 36 + (n % 10) } },
    page: n,
  }));
  const meaning = (query) => [...new URLSearchParams(query)];
  return { ours: (data) => encoder.encode(data), peers: [(data) => qs.stringify(data)], inputs, meaning };
}

const CONTESTS = [
  ['`decode`, a seven-field campaign link', 'the faster of node:querystring and fast-querystring', decoding],
  ['`urlFor` on `/hotels/:hotel/bookings/:id`', "path-to-regexp's `compile`", routing],
  ['the same in an app with three destinations', 'the same', () => routing({ destinations: APP.destinations })],
  ["`buildUrl('/search', …)` with destinations", 'the same with none', withDestinations],
  ['`encode` with an `onChange` and three losses', 'the same with no listener', withListener],
  ['`splitUrl`, 900 ids into four URLs', 'a hand-written loop', splitting],
  ['`encode`, a nested filter with a rule for each name', '`qs.stringify`', () => nesting('rules', FILTERS)],
  ["`encode`, a nested filter under `'filter[*]'`", '`qs.stringify`', () => nesting('patternRules', ['filter[*]'])],
  ['`expand` of `/hotels/{city}{?q,page}`', 'std-uritemplate', expanding],
];

export default function benchCalls() {
  runContests('Other calls', CONTESTS);
}
