import { randomUUID } from 'node:crypto';
import Router from '@koa/router';
import Koa from 'koa';
import { paramEncoder } from 'param-encoder/koa';
import { OPTIONS, orders, tents } from './pages';

export function onKoa(render: (view: string, locals: object) => Promise<string>) {
  const sessions = new Map<string, object>();
  const router = new Router()
    .get('/tents.:engine', async (ctx) => {
      const list = ctx.queryState(tents, { resetOnChange: ['page'] });
      ctx.body = await render(`tents.${ctx.params.engine}`, { ...ctx.state, list, nextPage: list.values.page + 1 });
    })
    .post('/tents.ejs', (ctx) => {
      ctx.status = 303;
      ctx.redirect(ctx.queryState(tents).url());
    })
    .get('/api/tents', (ctx) => {
      const { values, invalid, url } = ctx.queryState(tents);
      if (Object.keys(invalid).length > 0) return void Object.assign(ctx, { status: 400, body: invalid });
      ctx.set('Link', `<${url({ page: values.page + 1 })}>; rel="next"`);
      ctx.body = values;
    })
    .get('/orders', (ctx) => {
      const id = ctx.cookies.get('session') ?? randomUUID();
      const query = { ...sessions.get(id), ...ctx.query };
      const { values, url, toggle } = ctx.queryState(orders, { query, keepDefaults: true, resetOnChange: ['page'] });
      sessions.set(id, values);
      ctx.cookies.set('session', id);
      ctx.body = { values, newest: url({ sort: 'newest' }), paid: toggle('status', 'paid') };
    });
  return new Koa().use(paramEncoder(OPTIONS)).use(router.routes());
}
