import type { Request, Response } from 'express';
import { createLinks, type Decoded, type LinksOptions, ParamEncoder, type Rules, TruncationStyle } from 'param-encoder';
import { type ExpressOptions, paramEncoder } from 'param-encoder/express';
import { paramEncoder as forHttp } from 'param-encoder/http';
import { paramEncoder as forKoa } from 'param-encoder/koa';
import { typeOf } from './same.js';

declare const req: Request;
declare const res: Response;

const rules = {
  shop: { style: 'STRING', required: true },
  ids: { elemStyle: 'INTEGER', maxElemWidth: 9, required: true },
  inStock: { style: 'BOOLEAN', default: false },
  sort: { style: 'ENUM', values: ['price', 'name'], default: 'name' },
  gift: { style: TruncationStyle.BOOLEAN, values: ['1', '0'], required: false },
  day: { style: 'DATE', timeZone: 'Europe/Paris', default: undefined },
  at: { style: 'DATETIME', timeFormat: 'unix' },
  sizes: { elemStyle: 'ENUM', values: ['s', 'm'] },
  flags: { elemStyle: 'BOOLEAN' },
  times: { elemStyle: 'DATETIME' },
} as const;

interface Fields {
  shop: string;
  ids: number[];
  inStock: boolean;
  sort: 'price' | 'name';
  gift?: boolean;
  day?: string;
  at?: Date;
  sizes?: ('s' | 'm')[];
  flags?: boolean[];
  times?: Date[];
}

const list = new ParamEncoder({ rules });
typeOf(list.decode('')).is<Fields>();
typeOf(list.decode(new URL('https://shop.example'))).is<Fields>();
typeOf(req.decodeParams(list)).is<Fields>();
typeOf({} as ReturnType<typeof list.decode>).is<Fields>();
typeOf<Decoded<typeof rules>>({}).is<Partial<Fields>>();
class List extends ParamEncoder<typeof rules> {}
typeOf(req.decodeParams(new List())).is<Fields>();

const inline = new ParamEncoder({ rules: { sort: { style: 'ENUM', values: ['price', 'name'], required: true } } });
typeOf(inline.decode('')).is<{ sort: 'price' | 'name' }>();

// What is known only at run time.
declare const names: string[];
declare const isStrict: boolean;
declare const fallback: string | undefined;
const computed = new ParamEncoder({
  rules: { sort: { style: 'ENUM', values: names, required: isStrict }, q: { style: 'STRING', default: fallback } },
});
typeOf(computed.decode('')).is<{ sort?: string; q?: string }>();
const checked = { on: { style: 'BOOLEAN', default: true } } satisfies Rules;
typeOf(new ParamEncoder({ rules: checked }).decode('')).is<{ on: boolean }>();
const loose = { on: { style: 'BOOLEAN', default: true }, at: { style: 'DATETIME', timeFormat: 'unix' } };
typeOf(new ParamEncoder({ rules: loose }).decode('')).is<{
  on?: string | number | bigint;
  at?: string | number | bigint;
}>();

// Any object is data.
list.encode({ shop: 'a', other: 1 });
list.buildUrl('/', new URLSearchParams());
list.splitUrl('/', req.query, 'ids');
// @ts-expect-error -- data is an object
list.encode('shop=a');

// An encoder with any rules, and options that are `as const`.
const options = {
  rules,
  patternRules: { 'f[*]': { style: 'STRING', arrayFormat: 'brackets' } },
  unknownKeys: 'throw',
  sortParams: true,
  addParams: { ref: 'shop', v: 2, live: true, tag: ['a', 1] },
  carryParams: ['lang', 'utm_*'],
} as const;
const widened = { unknownKeys: 'write', patternRules: { '*': { style: 'STRING', arrayFormat: 'indices' } } };
const site = { encoder: list, destinations: { '/a': list, '/b': options, '/c': new ParamEncoder(options) } };
export const annotated: [LinksOptions, ExpressOptions] = [site, site];
createLinks({ ...site, addParams: options.addParams });
paramEncoder({ ...site, rewriteRedirects: 'known', carryInRedirects: true });
paramEncoder(options);
paramEncoder(widened);
forKoa(site);
forKoa(options);
forHttp(site);
forHttp(options);
// @ts-expect-error -- an object that only looks like an encoder
paramEncoder({ encoder: { decode: list.decode } });

list.addFieldTruncationRule('sort', 'ENUM', Infinity, { values: rules.sort.values, default: 'name' });
list.addArrayTruncationRule('days', Infinity, 'DATE', Infinity, { timeZone: 'UTC', required: true });
// @ts-expect-error -- an array has no default
list.addArrayTruncationRule('days', Infinity, 'DATE', Infinity, { default: '2026-07-09' });
// @ts-expect-error -- a misspelt word
new ParamEncoder({ unknownKeys: 'writes' });
// @ts-expect-error -- a misspelt word
new ParamEncoder({ rules: { at: { style: 'DATETIME', timeFormat: 'epoch' } } });
// @ts-expect-error -- a pattern writes one pair for each element
new ParamEncoder({ patternRules: { 'f*': { style: 'STRING', arrayFormat: 'comma' } } });
// @ts-expect-error -- a pattern cannot be required
new ParamEncoder({ patternRules: { 'f*': { style: 'STRING', required: true } } });
// @ts-expect-error -- a fixed value is not nested
new ParamEncoder({ addParams: { f: { a: 1 } } });
// @ts-expect-error -- only the middleware redirects
new ParamEncoder({ carryInRedirects: true });

res.buildUrl('/', undefined, { carry: false });
res.urlFor('home', undefined, { page: 2 }, { carry: 'all' });
const links = createLinks({ routes: { user: '/users/:id' } });
links.urlFor('user', { id: 7 }, {}, { carry: true });
// @ts-expect-error -- the parameters are still checked
links.urlFor('user', undefined, {}, { carry: true });
// @ts-expect-error -- a misspelt word
res.buildUrl('/', {}, { carry: 'none' });
// @ts-expect-error -- an encoder has no request to carry from
list.buildUrl('/', {}, { carry: false });
