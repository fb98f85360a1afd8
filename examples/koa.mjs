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
    },
    rewriteRedirects: true,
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
