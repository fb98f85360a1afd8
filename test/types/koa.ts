import Koa from 'koa';
import { type Change, ParamEncoder, type Uri } from 'param-encoder';
import { paramEncoder } from 'param-encoder/koa';
import { stored } from './stored.js';
import { typeOf } from './same.js';

const middleware = paramEncoder({
  rules: { q: { style: 'STRING_RIGHT', maxWidth: 5 } },
  rewriteRedirects: (url, ctx) => url.startsWith(ctx.path),
  onChange(change, ctx) {
    typeOf(change).is<Change>();
    typeOf(ctx.originalUrl).is<string>();
  },
});
// @ts-expect-error -- a misspelt style
paramEncoder({ rules: { q: { style: 'STRING_END', maxWidth: 5 } } });

new Koa().use(middleware).use((ctx) => {
  typeOf(ctx.encodeParams(ctx.query)).is<string>();
  typeOf(ctx.buildUrl(ctx.currentUri(), { page: 2 })).is<string>();
  typeOf(ctx.urlFor('user', { id: 7 })).is<string>();
  typeOf(ctx.mountUri()).is<Uri>();
  typeOf(ctx.decodeParams().q).is<string | number | bigint | (string | number | bigint)[] | undefined>();
  // @ts-expect-error -- data is an object
  ctx.encodeParams('q=a');
});

// An app with its own state and context keeps the helpers.
const typed = new Koa<{ user: string }, { db: object }>();
typed.use(middleware);
typed.use((ctx) => typeOf(ctx.encodeParams({})).is<string>());

const search = new ParamEncoder({ rules: { page: { style: 'INTEGER', maxWidth: 2 } } });
typed.use(paramEncoder({ ...stored, rewriteRedirects: 'known', onReport: (report, ctx) => [report.source, ctx.path] }));
typed.use((ctx) => typeOf(ctx.decodeParams(search).page).is<number | undefined>());
