// The four frameworks behind one interface, so that each test of the middleware is written once.
// A handler gets `req` and `res`, which are both `ctx` in Koa. What it returns is sent as JSON.

import Router from '@koa/router';
import express5 from 'express';
import express4 from 'express4';
import Koa3 from 'koa';
import mount from 'koa-mount';
import Koa2 from 'koa2';
import request from 'supertest';
import { paramEncoder as forExpress } from 'param-encoder/express';
import { paramEncoder as forKoa } from 'param-encoder/koa';
import { listen } from './http';

// Some tests use what Express has deprecated but still supports. With a listener it does not print that.
process.on('deprecation', () => {});

function onExpress(express) {
  const using = (parent, middleware) => middleware.reduce((each, next) => each.use(next), parent);
  const app = (...middleware) => using(express().set('env', 'test'), middleware);
  return {
    family: 'express',
    paramEncoder: forExpress,
    app,
    listenerOf: (built) => built,
    trustingProxy: (built) => built.set('trust proxy', 'loopback'),
    handler: (run) => async (req, res, next) => {
      try {
        const result = await run({ req, res, locals: res.locals, raw: res });
        if (result !== undefined) res.json(result);
      } catch (error) {
        next(error);
      }
    },
    step: (run) => (req, res, next) => (run({ req, res }), next()),
    route: (pattern, handler) => express.Router().get(pattern, handler),
    router: (prefix, ...middleware) => express.Router().use(prefix, using(express.Router(), middleware)),
    subApp: (prefix, ...middleware) => express.Router().use(prefix, app(...middleware)),
    connect: (middleware) => middleware,
  };
}

function onKoa(Koa) {
  const app = (...middleware) =>
    middleware.reduce((each, next) => each.use(next), Object.assign(new Koa(), { silent: true }));
  return {
    family: 'koa',
    paramEncoder: forKoa,
    app,
    listenerOf: (built) => built.callback(),
    trustingProxy: (built) => Object.assign(built, { proxy: true }),
    handler: (run) => async (ctx) => {
      const result = await run({ req: ctx, res: ctx, locals: ctx.state, raw: ctx.res });
      if (result !== undefined) Object.assign(ctx, { type: 'json', body: JSON.stringify(result) });
    },
    step: (run) => (ctx, next) => (run({ req: ctx, res: ctx }), next()),
    route: (pattern, handler) => new Router().get(pattern, handler).routes(),
    router: (prefix, ...middleware) => new Router().all(`${prefix}{/*rest}`, ...middleware).routes(),
    subApp: (prefix, ...middleware) => mount(prefix, app(...middleware)),
    connect: (middleware) => (ctx, next) =>
      new Promise((resolve, reject) => {
        ctx.res.once('close', resolve);
        middleware(ctx.req, ctx.res, (error) => (error ? reject(error) : resolve(next())));
      }),
  };
}

export const FRAMEWORKS = {
  'Express 4': onExpress(express4),
  'Express 5': onExpress(express5),
  'Koa 2': onKoa(Koa2),
  'Koa 3': onKoa(Koa3),
};

export function describeOnEach(title, define) {
  for (const [name, framework] of Object.entries(FRAMEWORKS)) {
    const start = (app) => listen(framework.listenerOf(app));
    const serve = async (...middleware) => request(await start(framework.app(...middleware)));
    /** The response to one request, from an app with this middleware and a handler at the end. */
    const answer = async (middleware, run, path = '/') =>
      (await serve(...[middleware].flat(), framework.handler(run))).get(path);
    describe(`${title} on ${name}`, () => define({ ...framework, name, start, serve, answer }));
  }
}
