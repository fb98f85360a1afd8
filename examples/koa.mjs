import Koa from 'koa';
import { paramEncoder } from 'param-encoder/koa';

const app = new Koa();

app.use(
  paramEncoder({
    rules: {
      q: { style: 'STRING_RIGHT', maxWidth: 8, unit: 'bytes' },
      card: { style: 'STRING_LEFT', maxWidth: 4 },
      page: { style: 'INTEGER', maxWidth: 1 },
      tags: { maxArrayWidth: 12, elemStyle: 'STRING_RIGHT', maxElemWidth: 4 },
      title: { style: 'STRING_MIDDLE', maxWidth: 9, ellipsis: '...' },
      size: { elemStyle: 'INTEGER', arrayFormat: 'comma', maxItems: 2, max: 50 },
      next: { style: 'URL', maxWidth: 12 },
    },
    // What no rule names is kept whole, unless the head of a redirect would be too large for nginx.
    patternRules: { '*': { style: 'STRING_RIGHT', overflow: 'omit', priority: -1 } },
    maxResponseHeaderSize: 4096,
    rewriteRedirects: 'known',
  }),
);

app.use((ctx) => {
  if (ctx.path === '/query') ctx.body = ctx.encodeParams(ctx.query);
  if (ctx.path === '/link') ctx.body = ctx.buildUrl('https://partner.example/?ref=a%2fb#top', ctx.query);
  if (ctx.path === '/old-search') ctx.redirect(`/search${ctx.search}`);
});

const server = app.listen(process.env.PORT ?? 3000, '127.0.0.1', () => {
  console.log(`Koa listens on http://127.0.0.1:${server.address().port}`);
});
