// One server of the HTTP benchmark, in a process of its own so that it shares no compiled code with the others.

import express from 'express';
import helmet from 'helmet';
import Koa from 'koa';
import { paramEncoder as forExpress } from 'param-encoder/express';
import { paramEncoder as forKoa } from 'param-encoder/koa';
import { withUrlClass } from './peers.mjs';
import { int, right } from './workloads.mjs';

const [framework, variant, response] = process.argv.slice(2);
const isKoa = framework === 'Koa 3';

const rules = { q: right(16), page: int(2) };
const rewriting = { rules, maxLength: 2000, rewriteRedirects: true };
const catchAll = { '*': { style: 'STRING_RIGHT', overflow: 'omit' } };
const ours = isKoa ? forKoa : forExpress;

/** Makes Express or Koa middleware from a function of Node's request and of the object that has `redirect`. */
const middlewareOf = (step) =>
  isKoa
    ? (ctx, next) => (step(ctx.req, ctx.res, ctx.response), next())
    : (req, res, next) => (step(req, res, res), next());

function withHelmet() {
  const setHeaders = helmet();
  return middlewareOf((req, res) => setHeaders(req, res, () => {}));
}

function byHand() {
  const cut = withUrlClass(rules);
  const origin = 'http://localhost';
  return middlewareOf((req, res, response) => {
    const { redirect } = response;
    response.redirect = (url) => redirect.call(response, cut(origin + url).slice(origin.length));
  });
}

const VARIANTS = {
  empty: () => middlewareOf(() => {}),
  helmet: withHelmet,
  byHand,
  rewriting: () => ours(rewriting),
  guarding: () => ours({ ...rewriting, maxResponseHeaderSize: 4096, patternRules: catchAll }),
  page: () => ours({ redirectByPage: true }),
};

let count = 0;
const target = () => `/search?lang=en&q=waterproof%20hiking%20boots&page=123&state=af0ifj%2F${count++ % 1000}#results`;

const app = isKoa ? new Koa() : express();
if (variant !== 'bare') app.use(VARIANTS[variant]());
if (isKoa) app.use((ctx) => (response === '302' ? ctx.redirect(target()) : void (ctx.body = 'ok')));
else app.get('/', (req, res) => (response === '302' ? res.redirect(target()) : res.send('ok')));

const server = app.listen(0, '127.0.0.1', () => process.send(server.address().port));
process.on('message', () => process.send(process.cpuUsage()));
process.on('disconnect', () => process.exit());
