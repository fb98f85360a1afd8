// One server of the HTTP benchmark, in a process of its own so that it shares no compiled code with its rival.

import express from 'express';
import Koa from 'koa';
import { paramEncoder as forExpress } from 'param-encoder/express';
import { paramEncoder as forKoa } from 'param-encoder/koa';
import { int, right } from './workloads.mjs';

const [framework, variant, response] = process.argv.slice(2);

const rewriting = { rules: { q: right(16), page: int(2) }, maxLength: 2000, rewriteRedirects: true };
const catchAll = { '*': { style: 'STRING_RIGHT', overflow: 'omit' } };
const OPTIONS = {
  bare: undefined,
  rewriting,
  guarding: { ...rewriting, maxResponseHeaderSize: 4096, patternRules: catchAll },
};

let count = 0;
const target = () => `/search?lang=en&q=waterproof%20hiking%20boots&page=123&state=af0ifj%2F${count++ % 1000}#results`;

const app = framework === 'Express 5' ? express() : new Koa();
if (OPTIONS[variant]) app.use((app instanceof Koa ? forKoa : forExpress)(OPTIONS[variant]));
if (app instanceof Koa) app.use((ctx) => (response === '302' ? ctx.redirect(target()) : void (ctx.body = 'ok')));
else app.get('/', (req, res) => (response === '302' ? res.redirect(target()) : res.send('ok')));

const server = app.listen(0, '127.0.0.1', () => process.send(server.address().port));
process.on('message', () => process.send(process.cpuUsage()));
process.on('disconnect', () => process.exit());
