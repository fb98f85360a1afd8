// A program written against release 530af69. It is frozen: if it stops compiling or running, mend the package.

import { deepEqual, equal, throws } from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, get, type IncomingMessage, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import express from 'express';
import Koa from 'koa';
import * as lib from 'param-encoder';
import { type ExpressOptions, paramEncoder as forExpress, type ResponseHelpers } from 'param-encoder/express';
import { type HttpOptions, paramEncoder as forHttp } from 'param-encoder/http';
import { type KoaOptions, paramEncoder as forKoa } from 'param-encoder/koa';

// Registering.

const options = {
  rules: {
    sort: { style: 'ENUM', values: ['price', 'name'], default: 'name' },
    inStock: { style: 'BOOLEAN' },
  },
  addParams: { v: 2 },
  carryParams: ['lang', 'utm_*'],
  destinations: { 'https://*.partner.example': { addParams: { ref: 'shop' } } },
  routes: { order: '/orders/:id' },
  rewriteRedirects: 'known',
  carryInRedirects: true,
} as const satisfies ExpressOptions;

declare module 'param-encoder' {
  interface Register {
    options: typeof options;
  }
}

const catalog = new lib.ParamEncoder({
  rules: {
    shop: { style: 'STRING', required: true },
    inStock: { style: 'BOOLEAN', values: ['1', '0'], default: false },
    sort: { style: 'ENUM', values: ['price', 'name'], default: 'name' },
    since: { style: 'DATE', timeZone: 'Europe/Paris' },
    at: { style: 'DATETIME', timeFormat: 'unix' },
  },
  unknownKeys: 'throw',
});

type RequestHelpers = Pick<express.Request, 'decodeParams'>;

interface Search {
  shop: string;
  inStock: boolean;
  sort: 'price' | 'name';
  since?: string;
  at?: Date;
}

// Reading.

const isRequired = ({ required }: lib.ArrayExtras): boolean => required ?? false;
const choicesOf = ({ values }: lib.ListRule): readonly string[] => values ?? [];
const clockOf = ({ timeFormat, timeZone }: lib.ValueRule): ['iso' | 'seconds' | 'compact' | 'unix', string] => [
  timeFormat ?? 'iso',
  timeZone ?? 'UTC',
];
const defaultOf = (rule: lib.RuleExtras): string | number | bigint | boolean | object | undefined => rule.default;
const asValueExtras = (extras: lib.ArrayExtras): lib.RuleExtras => extras;
const policyOf = ({ unknownKeys, sortParams }: lib.ParamEncoderOptions): ['ignore' | 'write' | 'throw', boolean] => [
  unknownKeys ?? 'ignore',
  sortParams ?? false,
];
const fixedValuesOf = ({ addParams }: lib.LinksOptions): (string | number | boolean)[] =>
  Object.values(addParams ?? {}).flat();
const carriedInRedirects = (given: ExpressOptions | KoaOptions | HttpOptions): readonly string[] =>
  given.carryInRedirects ? (given.carryParams ?? []) : [];
const carryOf = (...args: Parameters<lib.Links['buildUrl']>): boolean | 'all' => args[2]?.carry ?? true;

// Implementing.

class Sizes implements lib.ListRule {
  readonly elemStyle = lib.TruncationStyle.ENUM;
  readonly values = ['s', 'm'];
  readonly arrayFormat = 'comma';
  readonly required = true;
}
const fakeLinks: lib.Links = {
  encodeParams: () => '',
  buildUrl: (url, _data, { carry } = {}) => `${String(url)}#${carry}`,
  urlFor: (name) => `/${name}`,
};
const fakeResponse: ResponseHelpers = {
  encodeParams: () => '',
  buildUrl: (url) => String(url),
  urlFor: (...args: unknown[]) => `/${String(args[0])}`,
  currentUri: () => lib.Uri.parse('https://shop.example/a'),
  mountUri: () => lib.Uri.parse('https://shop.example'),
};
const fakeRequest: RequestHelpers = { decodeParams: () => ({ sort: 'price' as const }) };
const fakeDecoder: Pick<lib.ParamEncoder, 'decode'> = { decode: (query: lib.UrlInput) => ({ q: String(query) }) };

// Wrapping.

class CountingEncoder extends lib.ParamEncoder {
  reads = 0;

  override decode(query: lib.UrlInput): lib.Decoded {
    this.reads++;
    return super.decode(query);
  }
}
const decodeWith = (encoder: lib.ParamEncoder, ...args: Parameters<lib.ParamEncoder['decode']>): lib.Decoded =>
  encoder.decode(args[0].trim());
const read = <R extends lib.Rules>(encoder: lib.ParamEncoder<R>, query: string): lib.Decoded<R> =>
  encoder.decode(query);
const readAll = (queries: string[]): Search[] => queries.map(catalog.decode.bind(catalog));
const searchIn = (query: string): ReturnType<typeof catalog.decode> => catalog.decode(query);

// Rules as that release stored them, and a link that it sent.

const STORED = `{ "$schema": "./node_modules/param-encoder/schema.json", "rules": {
  "token": { "style": "STRING", "maxWidth": 8, "required": true },
  "gift": { "style": "BOOLEAN", "values": ["yes", "no"], "default": false },
  "sort": { "style": "ENUM", "values": ["price", "name"], "default": "name" },
  "days": { "elemStyle": "DATE", "arrayFormat": "comma" },
  "at": { "style": "DATETIME", "timeFormat": "compact" }
}, "patternRules": { "f[*]": { "style": "STRING", "arrayFormat": "brackets" } },
"addParams": { "v": 2 }, "carryParams": ["lang"], "unknownKeys": "write", "sortParams": true }`;
const SENT = '/s?at=20260709T083000Z&days=2026-07-09,2026-07-10&f%5Bc%5D%5B%5D=red&gift=yes&note=a%20b&token=x1&v=2&z';
const INSTANT = new Date('2026-07-09T08:30:00Z');

function useStoredRules(): void {
  const given = JSON.parse(STORED) as lib.ParamEncoderOptions;
  const stored = new CountingEncoder(given);
  const data = { token: 'x1', gift: true, sort: 'name', days: ['2026/7/9', '2026-07-10'], at: INSTANT };
  equal(stored.buildUrl('/s?z', { ...data, f: { c: ['red'] }, note: 'a b' }), SENT);
  deepEqual(decodeWith(stored, ` ${SENT} `), { ...data, days: ['2026-07-09', '2026-07-10'] });
  throws(() => stored.encode({ token: '123456789' }), { code: 'INVALID_VALUE', field: 'token' });
  deepEqual([stored.reads, policyOf(given), fixedValuesOf(given)], [1, ['write', true], [2]]);
  equal(lib.createLinks(given).buildUrl('/s', { token: 'x1', lang: 'fr', v: null }), '/s?lang=fr&token=x1');
}

function useTheCore(): void {
  const query = catalog.encode({ shop: 'a', inStock: true, sort: 'name', since: INSTANT, at: INSTANT });
  equal(query, 'at=1783585800&inStock=1&shop=a&since=2026-07-09');
  const search: Search = catalog.decode(query);
  deepEqual(search, { shop: 'a', inStock: true, sort: 'name', since: '2026-07-09', at: INSTANT });
  deepEqual([read(catalog, query), searchIn(query), ...readAll([query])], [search, search, search]);
  throws(() => catalog.decode('sort=price'), { code: 'INVALID_VALUE', field: 'shop' });
  throws(() => catalog.encode({ shop: 'a', srot: 'price' }), { code: 'INVALID_VALUE' });

  const sizes = new Sizes();
  const decoded: { sizes: string[] } = new lib.ParamEncoder({ rules: { sizes } }).decode('sizes=S,m');
  deepEqual(decoded, { sizes: ['s', 'm'] });
  deepEqual([isRequired(sizes), choicesOf(sizes), defaultOf(asValueExtras(sizes))], [true, ['s', 'm'], undefined]);
  deepEqual(clockOf({ style: 'DATETIME', timeFormat: 'unix' }), ['unix', 'UTC']);
  deepEqual([carriedInRedirects(options), carryOf('/', {}, { carry: 'all' })], [['lang', 'utm_*'], 'all']);

  equal(fakeLinks.buildUrl('/a', {}, { carry: false }), '/a#false');
  equal(fakeResponse.urlFor('order', { id: 7 }), '/order');
  equal(fakeRequest.decodeParams().sort, 'price');
  deepEqual(fakeDecoder.decode('a'), { q: 'a' });
}

/** What a handler gets from the helpers, as JSON. */
function useHelpers(req: RequestHelpers, res: ResponseHelpers): string {
  const params: { sort: 'price' | 'name'; inStock?: boolean } = req.decodeParams();
  const search: Search = req.decodeParams(catalog);
  return JSON.stringify([
    params,
    search.shop,
    res.buildUrl('/cart', { sort: 'price', lang: null }),
    res.buildUrl('/b', { v: null, inStock: null }, { carry: 'all' }),
    res.buildUrl('https://eu.partner.example/p#top'),
    res.urlFor('order', { id: 7 }, { inStock: true }, { carry: false }),
  ]);
}

export function mistakes(res: express.Response): void {
  // @ts-expect-error -- an unknown route
  res.urlFor('orders', { id: 7 });
  // @ts-expect-error -- a misspelt key
  res.buildUrl('/cart', { srot: 'price' });
}

async function ask(listener: RequestListener, path: string): Promise<{ location: string | undefined; body: string }> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const request = get({ host: '127.0.0.1', port: (server.address() as AddressInfo).port, path });
  const [response] = (await once(request, 'response')) as [IncomingMessage];
  const body = await text(response);
  server.close().closeAllConnections();
  return { location: response.headers.location, body };
}

async function useTheMiddleware(): Promise<void> {
  const middleware = forHttp(options);
  const listeners: RequestListener[] = [
    express()
      .use(forExpress(options))
      .get('/old', (_req, res) => res.redirect('/login'))
      .get('/list', (req, res) => void res.send(useHelpers(req, res))),
    new Koa()
      .use(forKoa(options))
      .use((ctx) => (ctx.path === '/old' ? ctx.redirect('/login') : (ctx.body = useHelpers(ctx, ctx))))
      .callback(),
    (req, res) =>
      middleware(req, res, () =>
        req.url?.startsWith('/old') ? res.writeHead(302, { Location: '/login' }).end() : res.end(useHelpers(req, res)),
      ),
  ];
  const query = 'shop=a&lang=fr&inStock=on&utm_source=mail';
  for (const listener of listeners) {
    equal((await ask(listener, `/old?${query}`)).location, '/login?v=2&lang=fr&utm_source=mail');
    deepEqual(JSON.parse((await ask(listener, `/list?${query}`)).body), [
      { sort: 'name', inStock: true },
      'a',
      '/cart?sort=price&v=2&utm_source=mail',
      '/b?shop=a&lang=fr&utm_source=mail',
      'https://eu.partner.example/p?ref=shop#top',
      '/orders/7?inStock=true&v=2',
    ]);
  }
}

useStoredRules();
useTheCore();
void useTheMiddleware();
