// The links of an ordinary page, and what a visitor's query can do to their cost.

import { createLinks, ParamEncoder } from 'param-encoder';
import { paramEncoder } from 'param-encoder/http';
import { runContests } from './contest.mjs';
import { keepStart } from './peers.mjs';
import { int, right, varied } from './workloads.mjs';

const SORTS = ['name', 'price', 'rating'];
const LIST = {
  q: right(80),
  sort: { style: 'ENUM', values: SORTS, default: 'name' },
  inStock: { style: 'BOOLEAN', default: false },
  tag: { elemStyle: 'STRING', arrayFormat: 'repeat' },
  page: { style: 'INTEGER', min: 1, max: 999, default: 1 },
};
const states = varied((n) => ({
  q: `${['rain jacket', 'tent', 'stove & fuel'][n % 3]} ${n}`,
  sort: SORTS[n % 3],
  inStock: n % 2 === 0,
  tag: ['outdoor', 'sale', 'new'].slice(n % 3),
  page: 1 + (n % 5),
}));

const clampPage = (page) => Math.min(Math.max(page, 1), 999);

function listLinkByHand({ q, sort, inStock, tag, page }) {
  if (!SORTS.includes(sort) || !Number.isInteger(page)) throw new TypeError('Not a state of the list');
  const params = new URLSearchParams();
  if (inStock) params.set('inStock', 'true');
  if (clampPage(page) !== 1) params.set('page', String(clampPage(page)));
  params.set('q', keepStart(q, 80));
  if (sort !== 'name') params.set('sort', sort);
  for (const each of tag) params.append('tag', each);
  return `/products?${params}`;
}

function listStateByHand(query) {
  const params = new URLSearchParams(query);
  const [q, sort, page] = [params.get('q'), params.get('sort'), params.get('page') ?? ''];
  return {
    q: q === null ? undefined : keepStart(q, 80),
    sort: SORTS.includes(sort) ? sort : 'name',
    inStock: /^(?:true|1|on|yes)$/i.test(params.get('inStock')),
    tag: params.getAll('tag'),
    page: /^\d+$/.test(page) ? clampPage(Number(page)) : 1,
  };
}

const meaningOf = (link) => link.replaceAll('+', '%20');
const flat = (text) => Buffer.from(text).toString();

function writingList() {
  const { buildUrl } = createLinks({ rules: LIST });
  return { ours: (state) => buildUrl('/products', state), peers: [listLinkByHand], inputs: states, meaning: meaningOf };
}

function readingList() {
  const encoder = new ParamEncoder({ rules: LIST });
  const inputs = varied((n) => encoder.encode(states[n]));
  return { ours: (query) => encoder.decode(query), peers: [listStateByHand], inputs };
}

const PATHS = Array.from({ length: 200 }, (_, n) => flat(`/products/${1000 + n}`));

/** Renders a page of 200 links for a request target. Each call is a new request. */
function pageUnder(options, data) {
  const middleware = paramEncoder(options);
  return (url) => {
    const res = {};
    middleware({ url, method: 'GET', headers: { host: 'shop.example' } }, res);
    return PATHS.map((path) => res.buildUrl(path, data)).join('\n');
  };
}

function carrying() {
  const byHand = (target) => {
    const current = new URL(target, 'https://shop.example');
    const carried = [...current.searchParams].filter(([name]) => name === 'lang' || name.startsWith('utm_'));
    const linkTo = (path) => {
      const url = new URL(path, current);
      for (const [name, value] of carried) if (!url.searchParams.has(name)) url.searchParams.set(name, value);
      return url.pathname + url.search;
    };
    return PATHS.map(linkTo).join('\n');
  };
  const inputs = varied((n) => `/products?lang=fr&page=${n}&utm_source=mail&utm_campaign=winter-${n}`);
  return { ours: pageUnder({ carryParams: ['lang', 'utm_*'] }), peers: [byHand], inputs };
}

/** The same page under a query of 900 such pairs, and of one. */
function flooding(pair, options, data) {
  const page = pageUnder(options, data);
  const inputs = [[900, 1].map((count) => flat(`/products?${Array(count).fill(pair).join('&')}`))];
  return { ours: ([many]) => page(many), peers: [([, one]) => page(one)], inputs };
}

function longQuery() {
  const encoder = new ParamEncoder({ rules: { page: int(3) } });
  const byHand = (text) => {
    const url = new URL(text);
    url.searchParams.set('page', 2);
    return url.href;
  };
  const inputs = [flat(`https://shop.example/products?${'+&'.repeat(8000)}`)];
  const meaning = (url) => [...new URL(url).searchParams];
  return { ours: (url) => encoder.buildUrl(url, { page: 2 }), peers: [byHand], inputs, meaning };
}

const ENCLOSED = { rules: { tag: { elemStyle: 'STRING_RIGHT' } } };
const CARRIED = { rules: { sort: LIST.sort }, carryParams: ['sort'] };

export default function benchPages() {
  runContests('Ordinary links', [
    ["a list page's link, written", '`URLSearchParams`, converted by hand', writingList],
    ['the same, decoded', 'the same', readingList],
    ['200 links that carry three parameters', 'the same by hand, with `URL`', carrying],
    [
      '200 links with an array rule, under `tag=[a]&` 900 times',
      'the same under one pair',
      () => flooding('tag=[a]', ENCLOSED, { tag: ['a', 'b'] }),
    ],
    [
      '200 links that carry `sort`, under `sort=bad&` 900 times',
      'the same under one pair',
      () => flooding('sort=bad', CARRIED),
    ],
    ['`buildUrl(url, { page })` on 16 KB of `+&`', '`URL` with `searchParams.set`', longQuery],
  ]);
}
