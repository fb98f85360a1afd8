import { createRequire } from 'node:module';
import Koa from 'koa';
import { paramEncoder } from 'param-encoder/koa';

const app = new Koa();

app.use((ctx, next) =>
  next().catch((error) => {
    if (error.code !== 'INVALID_VALUE') throw error;
    ctx.status = error.status;
    ctx.body = error.message;
  }),
);

app.use(paramEncoder(createRequire(import.meta.url)('./rules.json')));

app.use((ctx) => {
  if (ctx.path === '/query') ctx.body = ctx.encodeParams(ctx.query);
  if (ctx.path === '/link') ctx.body = ctx.buildUrl('https://partner.example/?ref=a%2fb#top', ctx.query);
  if (ctx.path === '/old-search') ctx.redirect(`/search${ctx.search}`);
});

const server = app.listen(process.env.PORT ?? 3000, '127.0.0.1', () => {
  console.log(`Koa listens on http://127.0.0.1:${server.address().port}`);
});
