// Whole requests, from the middleware to the last link, under the options that a real app sets.

import { ServerResponse } from 'node:http';
import { ParamEncoder } from 'param-encoder';
import { paramEncoder } from 'param-encoder/http';
import { runContests } from './contest.mjs';
import { varied } from './workloads.mjs';

/** For the last of several doubling runs, so a second in all. A shorter warm-up would time the compiler. */
const WARM_UP_MS = 500;

const rules = {
  q: { style: 'STRING_RIGHT', maxWidth: 200, default: '' },
  tag: { elemStyle: 'STRING_RIGHT', maxElemWidth: 40, arrayFormat: 'repeat', default: [] },
  inStock: { style: 'BOOLEAN', default: false },
  sort: { style: 'ENUM', values: ['name', 'price', 'rating'], default: 'name' },
  since: { style: 'DATE', timeZone: 'Europe/Paris' },
  page: { style: 'INTEGER', min: 1, default: 1 },
};
const list = new ParamEncoder({ rules });
const filteredList = new ParamEncoder({
  rules,
  patternRules: { 'filter[*]': { style: 'STRING_RIGHT', maxWidth: 40 } },
});

export const APP = {
  rules,
  routes: { product: '/products/:id' },
  carryParams: ['lang', 'utm_*'],
  rewriteRedirects: 'known',
  destinations: {
    '/account': { carryParams: [] },
    'https://pay.example/checkout': { rules: { item: { style: 'STRING_RIGHT', maxWidth: 127 } } },
    'https://*.partner.example': { addParams: { ref: 'shop' } },
  },
};
const middleware = paramEncoder(APP);

const flat = (text) => Buffer.from(text).toString();
const numbers = (count) => Array.from({ length: count }, (_, index) => index + 1);
const [PAGES, IDS] = [numbers(20), numbers(50).map((n) => 1000 + n)];
const PATHS = IDS.map((id) => flat(`/products/${id}`));
const PARTNER_URLS = IDS.map((id) => flat(`https://eu.partner.example/offers/${id}`));

const usual = (n) =>
  `/products?q=rain+jacket+${n}&tag=light&tag=warm&inStock=true&sort=price&since=2026-07-${10 + (n % 20)}&page=3&lang=fr&utm_source=mail`;
const targets = (more = '') => varied((n) => flat(usual(n) + more));

/** One request. `links` gets it once it has passed the middleware. */
const request = (links) => (url) => {
  const req = { url, method: 'GET', headers: { host: 'shop.example' } };
  const res = Object.create(ServerResponse.prototype);
  middleware(req, res);
  return links(req, res).join('\n');
};

const isCarried = (name) => name === 'lang' || name.startsWith('utm_');
const isListed = (name, kept) =>
  name === 'tag' || (name in rules ? !kept.has(name) : isCarried(name) || name.startsWith('filter['));

/**
 * Parses the query once, checks nothing, and gives `links` a function that copies the kept pairs. Copying one
 * `URLSearchParams` into another is the quickest way to do that.
 */
const byHand = (isKept, links) => (url) => {
  const kept = new URLSearchParams();
  for (const [name, value] of new URLSearchParams(url.slice(url.indexOf('?')))) {
    if (isKept(name, kept)) kept.append(name, value);
  }
  return links(() => new URLSearchParams(kept)).join('\n');
};

const pagerByHand = byHand(isListed, (copy) =>
  PAGES.map((page) => {
    const params = copy();
    if (page === 1) params.delete('page');
    else params.set('page', page);
    return `/products?${params}`;
  }),
);
const pager = (encoder) =>
  request((req) => {
    const { url } = req.queryState(encoder, { resetOnChange: ['page'] });
    return PAGES.map((page) => url({ page }));
  });
const spreading = request((req, res) => {
  const values = req.decodeParams();
  return PAGES.map((page) => res.buildUrl('/products', { ...values, page }));
});
const partnerByHand = () =>
  PARTNER_URLS.map((text) => {
    const url = new URL(text);
    url.searchParams.set('ref', 'shop');
    return url.href;
  }).join('\n');
const forwarding = request((req, res) => PATHS.map((path) => res.buildUrl(path, {}, { carry: 'all' })));
const pathsByHand = (isKept) => byHand(isKept, (copy) => PATHS.map((path) => `${path}?${copy()}`));

/** Each link as its path and its sorted pairs. */
const meaningOf = (keeps) => (links) =>
  links.split('\n').map((link) => {
    const { host, pathname, searchParams } = new URL(link, 'https://shop.example');
    return [host, pathname, [...new Set([...searchParams].filter(keeps).map(String))].sort()];
  });

const contest =
  (ours, peer, inputs = targets(), keeps = () => true) =>
  () => ({ ours, peers: [peer], inputs, meaning: meaningOf(keeps), warmUpMs: WARM_UP_MS });

const FLOODS = {
  'repeated dates': () => '&since=2026-07-10',
  'list elements': (n) => `&tag=t${n}`,
  '`utm_*` names': (n) => `&utm_${n}=x`,
};

function flooded(pairOf) {
  let url = usual(0);
  for (let n = 0; url.length < 16_000; n++) url += pairOf(n);
  return [flat(url)];
}

// Ours carries at most 2,000 characters, so the links are compared without those names.
const isNotFlood = ([name]) => !name.startsWith('utm_');

export default function benchRequests() {
  const params = '`URLSearchParams`';
  runContests('Whole requests', [
    ['20 pager links from `queryState`', params, contest(pager(list), pagerByHand)],
    [
      'the same, with two filters under a pattern',
      params,
      contest(pager(filteredList), pagerByHand, targets('&filter%5Bcolor%5D=red&filter%5Bsize%5D=m')),
    ],
    ['20 of `buildUrl(path, { ...values, page })`', params, contest(spreading, pagerByHand)],
    [
      '50 of `buildUrl(path)`',
      params,
      contest(
        request((req, res) => PATHS.map((path) => res.buildUrl(path))),
        pathsByHand(isCarried),
      ),
    ],
    [
      '50 of `urlFor`',
      params,
      contest(
        request((req, res) => IDS.map((id) => res.urlFor('product', { id }))),
        byHand(isCarried, (copy) => IDS.map((id) => `/products/${encodeURIComponent(id)}?${copy()}`)),
      ),
    ],
    [
      '50 links to the partner',
      '`URL`',
      contest(
        request((req, res) => PARTNER_URLS.map((url) => res.buildUrl(url))),
        partnerByHand,
      ),
    ],
    ...Object.entries(FLOODS).flatMap(([kind, pairOf]) => [
      [`the pager under 16 KB of ${kind}`, params, contest(pager(list), pagerByHand, flooded(pairOf), isNotFlood)],
      [
        `50 links with \`carry: 'all'\` under 16 KB of ${kind}`,
        params,
        contest(
          forwarding,
          pathsByHand(() => true),
          flooded(pairOf),
        ),
      ],
    ]),
  ]);
}
