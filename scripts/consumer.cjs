// Runs inside a project that has installed the package: node consumer.cjs <import|require> [express|koa|http]

const { equal } = require('node:assert/strict');
const { once } = require('node:events');

const [system, framework] = process.argv.slice(2);
const load = async (name) => (system === 'import' ? import(name) : require(name));
const rules = { q: { style: 'STRING_RIGHT', maxWidth: 5 } };

const REDIRECTS = {
  http: (http, middleware) =>
    http.createServer((req, res) => middleware(req, res, () => res.writeHead(302, { Location: req.url }).end())),
  express: (express, middleware) => express().use(middleware, (req, res) => res.redirect(req.url)),
  koa: (Koa, middleware) => new Koa().use(middleware).use((ctx) => ctx.redirect(ctx.url)),
};

async function main() {
  const { ParamEncoder, uriTemplate, codecs } = await load('param-encoder');
  equal(ParamEncoder, require('param-encoder').ParamEncoder, 'import and require load one copy');
  equal(new ParamEncoder({ rules }).encode({ q: 'hiking' }), 'q=hikin');
  equal(uriTemplate('{?q}').expand('a b'), '?q=a%20b');
  equal(codecs.form.encode('é', { charset: 'latin1' }), '%E9');
  if (!framework) return;

  const { paramEncoder } = await load(`param-encoder/${framework}`);
  const exported = await load(framework);
  const app = REDIRECTS[framework](exported.default ?? exported, paramEncoder({ rules, rewriteRedirects: true }));
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { headers } = await fetch(`http://127.0.0.1:${server.address().port}/?a=%2f&q=hiking`, { redirect: 'manual' });
  server.close().closeAllConnections();
  equal(headers.get('location'), '/?a=%2f&q=hikin');
}

main();
