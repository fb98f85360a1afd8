// A shop's list page, in strict TypeScript with no cast. `test/adapters/list-page.test.ts` runs it.

import express from 'express';
import Koa from 'koa';
import { type Links, ParamEncoder } from 'param-encoder';
import { paramEncoder as forExpress } from 'param-encoder/express';
import { paramEncoder as forKoa } from 'param-encoder/koa';

interface Product {
  name: string;
  price: number;
  size: 's' | 'm' | 'l';
  inStock: boolean;
  addedOn: string;
}

const PRODUCTS: Product[] = [
  { name: 'Cap', price: 15, size: 's', inStock: true, addedOn: '2026-03-01' },
  { name: 'Coat', price: 120, size: 'l', inStock: false, addedOn: '2026-07-09' },
  { name: 'Polo & tie', price: 40, size: 'm', inStock: true, addedOn: '2026-08-15' },
  { name: 'Scarf', price: 25, size: 'm', inStock: true, addedOn: '2026-01-20' },
  { name: 'Socks', price: 5, size: 's', inStock: true, addedOn: '2026-09-30' },
];
const PAGE_SIZE = 2;

const ORDERS = {
  name: (a: Product, b: Product) => a.name.localeCompare(b.name),
  price: (a: Product, b: Product) => a.price - b.price,
};

const encoder = new ParamEncoder({
  rules: {
    q: { style: 'STRING_RIGHT', maxWidth: 80, default: '' },
    inStock: { style: 'BOOLEAN', default: false },
    size: { elemStyle: 'ENUM', values: ['s', 'm', 'l'], arrayFormat: 'repeat' },
    since: { style: 'DATE' },
    sort: { style: 'ENUM', values: ['name', 'price'], default: 'name' },
    page: { style: 'INTEGER', min: 1, max: 999, default: 1 },
  },
});

function listPage(filters: ReturnType<typeof encoder.decode>, { buildUrl }: Links) {
  const { q, inStock, size, since, sort, page } = filters;
  const found = PRODUCTS.filter((product) => product.name.includes(q))
    .filter((product) => product.inStock || !inStock)
    .filter((product) => !size || size.includes(product.size))
    .filter((product) => !since || product.addedOn >= since)
    .sort(ORDERS[sort]);
  const link = (changed: Partial<typeof filters>) => buildUrl('/products', { ...filters, page: 1, ...changed });
  return {
    names: found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map(({ name }) => name),
    links: {
      toggleStock: link({ inStock: !inStock }),
      addSmall: link({ size: [...(size ?? []), 's'] }),
      byName: link({ sort: 'name' }),
      byPrice: link({ sort: 'price' }),
      previous: page > 1 ? link({ page: page - 1 }) : undefined,
      next: page * PAGE_SIZE < found.length ? link({ page: page + 1 }) : undefined,
    },
  };
}

export const onExpress = express()
  .use(forExpress({ encoder }))
  .get('/products', (req, res) => {
    res.json(listPage(req.decodeParams(encoder), res));
  });

export const onKoa = new Koa().use(forKoa({ encoder })).use((ctx) => {
  ctx.body = listPage(ctx.decodeParams(encoder), ctx);
});
