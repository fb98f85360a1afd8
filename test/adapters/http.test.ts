import middie from '@fastify/middie';
import { expect } from 'chai';
import connect from 'connect';
import Fastify from 'fastify';
import request from 'supertest';
import { paramEncoder } from 'param-encoder/http';
import { listen, wireGet } from '../support/http';
import { anyLength, right } from '../support/rules';

const middleware = paramEncoder({
  rules: { q: right(5), log: anyLength },
  rewriteRedirects: 'known',
  maxResponseHeaderSize: 1000,
});

describe('param-encoder/http', () => {
  it('adds the helpers to plain node:http, with no next, no views and no trust in a proxy', async () => {
    const origin = await listen((req, res) => {
      middleware(req, res);
      const made = [
        res.currentUri(),
        res.mountUri(),
        res.buildUrl('/', req.decodeParams()),
        'locals' in res,
        'redirect' in res,
      ];
      res.writeHead(302, { Location: req.url }).end(made.join(' '));
    });
    await request(origin)
      .get('/a?q=hiking')
      .set({ 'X-Forwarded-Host': 'other.example', 'X-Forwarded-Proto': 'https' })
      .expect('Location', '/a?q=hikin')
      .expect(`${origin}/a?q=hiking ${origin} /?q=hikin false false`);
  });

  it('rewrites a redirect under connect, and knows its mount path', async () => {
    const app = connect()
      .use(middleware)
      .use('/in', (req, res) => res.writeHead(302, { Location: '/?q=hiking' }).end(res.mountUri().path));
    const client = request(await listen(app));
    for (const path of ['/in', '/in/a']) await client.get(path).expect('Location', '/?q=hikin').expect('/in');
  });

  it('rewrites a redirect under Fastify with middie, within maxResponseHeaderSize', async () => {
    const app = Fastify();
    await app.register(middie);
    app.use(middleware);
    app.get('/', (req, reply) =>
      reply.header('set-cookie', 'c'.repeat(400)).redirect(`/?q=hiking&log=${'x'.repeat(2000)}`),
    );
    await app.ready();
    const { head, location } = await wireGet(await listen(app.routing));
    expect(location).to.match(/^\/\?q=hikin&log=x+$/);
    expect(head.length).to.be.within(900, 1000);
  });
});
