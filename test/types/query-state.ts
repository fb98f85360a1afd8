import type { Request } from 'express';
import type { Context } from 'koa';
import { ParamEncoder, type QueryState, type QueryStateOptions, queryState, type Rules } from 'param-encoder';
import 'param-encoder/express';
import 'param-encoder/koa';
import options from './options.json';
import { typeOf } from './same';

const rules = {
  q: { style: 'STRING_RIGHT', default: '' },
  tag: { elemStyle: 'ENUM', values: ['light', 'warm'], default: [] },
  ids: { elemStyle: 'INTEGER' },
  inStock: { style: 'BOOLEAN', default: false },
  sort: { style: 'ENUM', values: ['name', 'price'], default: 'name' },
  price: { style: 'DECIMAL' },
  since: { style: 'DATE', timeZone: 'UTC' },
  at: { style: 'DATETIME' },
  page: { style: 'INTEGER', default: 1 },
} as const;
const tents = new ParamEncoder({ rules });
declare const req: Request, ctx: Context;

const list = req.queryState(tents, { resetOnChange: ['page'] });
typeOf(list.values).is<{
  q: string;
  tag: ('light' | 'warm')[];
  ids?: number[] | undefined;
  inStock: boolean;
  sort: 'name' | 'price';
  price?: number | undefined;
  since?: string | undefined;
  at?: Date | undefined;
  page: number;
}>();
typeOf(list.invalid.sort).is<string[] | undefined>();
typeOf(list.fields('q', 'tag[]')).is<{ name: string; value: string }[]>();
typeOf(ctx.queryState(tents).values.page).is<number>();
typeOf(queryState(tents, new URLSearchParams()).values.page).is<number>();

interface Filters {
  sort: 'price';
}
declare const filters: Filters;
list.url(filters);
list.url(list.values);
list.url({ page: list.values.page + 1, sort: null, q: undefined }, { carry: false, path: '/tents.csv' });
list.url({ tag: ['warm'] as const, price: '10.50', since: new Date() });
list.url({ lang: 'de' });
list.url({ page: 2, filter: { color: 'red' } });
// @ts-expect-error -- a misspelt value
list.url({ sort: 'prize' });
// @ts-expect-error -- the same beside a key that has no rule
list.url({ sort: 'prize', lang: 'de' });
// @ts-expect-error -- an INTEGER is a number
list.url({ page: '2' });
// @ts-expect-error -- a list
list.url({ tag: 'warm' });

list.toggle('tag', 'warm');
list.toggle('inStock');
list.toggle('price', '10.50');
// @ts-expect-error -- no such rule
list.toggle('tags', 'warm');
// @ts-expect-error -- no such value
list.toggle('tag', 'cold');
// @ts-expect-error -- no such rule
req.queryState(tents, { resetOnChange: ['pgae'] });
// @ts-expect-error -- no encoder
req.queryState({ rules });

const shared: QueryStateOptions<typeof rules> = { resetOnChange: ['page'], query: req.query, keepDefaults: true };
export const named: QueryState<typeof rules> = queryState(tents, { page: '2' }, shared);
export const forAnyPager: Pick<QueryState, 'url'> = named;
export const generic = <R extends Rules>(encoder: ParamEncoder<R>): string => req.queryState(encoder).url();

// Rules from JSON have no literal types, so their values are checked at run time.
queryState(new ParamEncoder(options), '/').url({ q: true });
queryState(new ParamEncoder().addFieldTruncationRule('on', 'BOOLEAN', 5), '/', { resetOnChange: ['on'] }).toggle('on');

typeOf(tents.decode(req.query).page).is<number | bigint>();
typeOf(tents.decode(new URLSearchParams()).tag).is<('light' | 'warm')[]>();
// @ts-expect-error -- only the empty list
new ParamEncoder({ rules: { t: { elemStyle: 'STRING', default: ['a'] } } });
