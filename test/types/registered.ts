// `Register` changes the helpers of a whole program, so this file is compiled alone. It does not import the root of the
// package, as an app need not.

import type { IncomingMessage, ServerResponse } from 'node:http';
import express from 'express';
import Koa from 'koa';
import { type ExpressOptions, paramEncoder } from 'param-encoder/express';
import { paramEncoder as forHttp } from 'param-encoder/http';
import { paramEncoder as forKoa } from 'param-encoder/koa';
import { typeOf } from './same.js';

const shared = {
  rules: {
    amount: { style: 'DECIMAL' },
    sort: { style: 'ENUM', values: ['price', 'name'], default: 'name' },
    'range[price][max]': { style: 'DECIMAL' },
    'tag[]': { elemStyle: 'STRING' },
  },
  patternRules: { 'x_*': { style: 'STRING' }, 'filter[*]': { style: 'STRING' }, '*': { style: 'STRING' } },
  addParams: { v: 2 },
  carryParams: ['lang', 'utm_*'],
  destinations: {
    'https://pay.example': { rules: { currency: { style: 'STRING' } }, unknownKeys: 'throw' },
    'https://*.partner.example': { addParams: { ref: 'shop' }, carryParams: ['click'] },
  },
  routes: { home: '/', order: '/orders/:id' },
} as const;

// The options may refer to the request, whose type depends on them.
const options = {
  ...shared,
  onReport: (report, req) => console.warn(report, req.path),
  transformUrl: (url, req): string => `/${req.decodeParams().sort}${url}`,
} as const satisfies ExpressOptions;

declare module 'param-encoder' {
  interface Register {
    options: typeof options;
  }
}

interface Order {
  id: number;
  total: number;
}
declare const order: Order;

express()
  .use(paramEncoder(options))
  .get('/', (req, res) => {
    typeOf(req.decodeParams()).is<{
      amount?: number;
      sort: 'price' | 'name';
      'range[price][max]'?: number;
      'tag[]'?: string[];
    }>();

    res.urlFor('home');
    res.urlFor('order', { id: 7 }, { amount: 1 }, { carry: false });
    // @ts-expect-error -- an unknown route
    res.urlFor('orders', { id: 7 });
    // @ts-expect-error -- a missing parameter
    res.urlFor('order', {});

    res.buildUrl('/', { amount: 1, currency: 'EUR', v: null, ref: null, lang: 'de', utm_source: 'a', click: 1 });
    res.buildUrl('/', { range: { price: { max: 1 } }, tag: ['a'], filter: { color: 'red' }, x_a: 1 });
    res.buildUrl('/', { 'range[price]': { max: 1 }, 'tag[]': ['a'], 'filter[color]': 'red' });
    res.buildUrl('/', { ...req.query, lang: null }, { carry: 'all' });
    res.buildUrl('/', { ...order, amount: order.total });
    res.buildUrl('/', order);
    res.buildUrl('/', req.query);
    res.buildUrl('/', new Map([['amount', 1]]));
    res.encodeParams(new URLSearchParams());
    res.encodeParams(order as object);
    res.encodeParams({});
    // @ts-expect-error -- a misspelt key, which a bare '*' does not name
    res.buildUrl('/', { ammount: 1 });
    // @ts-expect-error -- a misspelt key, after a spread
    res.buildUrl('/', { ...req.query, amount: 1, utm: 'a' }, { carry: false });
    // @ts-expect-error -- a misspelt key
    res.urlFor('home', {}, { ammount: 1 });
    // @ts-expect-error -- a misspelt key
    res.encodeParams({ ammount: 1 });
    // @ts-expect-error -- data is an object
    res.encodeParams('amount=1');
  });

new Koa().use(forKoa(shared)).use((ctx) => {
  typeOf(ctx.decodeParams().sort).is<'price' | 'name'>();
  ctx.urlFor('order', { id: 7 }, ctx.query);
  // @ts-expect-error -- an unknown route
  ctx.urlFor('orders');
  // @ts-expect-error -- a misspelt key
  ctx.buildUrl('/', { ammount: 1 });
});

export function listener(req: IncomingMessage, res: ServerResponse): void {
  forHttp(shared)(req, res);
  typeOf(req.decodeParams().amount).is<number | undefined>();
  // @ts-expect-error -- an unknown route
  res.urlFor('orders');
  // @ts-expect-error -- a misspelt key
  res.buildUrl('/', { ammount: 1 });
}
