// Apps under /shop behind nginx, which removes the prefix or keeps it. Chromium follows each redirect to its end.

import { equal, match } from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import express from 'express';
import Koa from 'koa';
import mount from 'koa-mount';
import { isLocalUrl } from 'param-encoder';
import { paramEncoder } from 'param-encoder/koa';
import { launchChromium } from './support/chromium.mjs';
import { behindNginx, onStop, serve, stopAll } from './support/servers.mjs';

const files = mkdtempSync(join(tmpdir(), 'param-encoder-public-'));
onStop(() => rmSync(files, { recursive: true }));
mkdirSync(join(files, 'help'));
writeFileSync(join(files, 'help/index.html'), '<p>Help');

/** The guide's app as it is printed. Where the proxy keeps the prefix, it is mounted under it. */
async function guideApp(isMounted) {
  const blocks = Array.from(
    readFileSync('docs/guide.md', 'utf8').matchAll(/^```js\n(.*?)^```/gms),
    ([, block]) => block,
  );
  const source = blocks
    .join('\n')
    .replace("'public'", JSON.stringify(files))
    .replace('app.listen(', isMounted ? "express().use('/shop', app).listen(" : 'app.listen(')
    .replace("'localhost'", "'127.0.0.1'");
  const env = { ...process.env, PORT: '0', SESSION_SECRET: 'for the check', BASE_PATH: '/shop' };
  const child = spawn(process.execPath, ['--input-type=module'], { env, stdio: ['pipe', 'pipe', 'inherit'] });
  onStop(() => child.kill());
  child.stdin.end(source);
  for await (const line of createInterface(child.stdout)) {
    const [, port, password] = /:(\d+) and sign in with (\S+)$/.exec(line);
    return { upstream: `http://127.0.0.1:${port}`, password };
  }
  throw new Error("The guide's app did not start");
}

/** The same pages on Koa, with its shop mounted by koa-mount. */
async function koaApp(isMounted) {
  const password = 'for the check';
  const serveFiles = express.static(files);
  const buying = new Koa().use((ctx) => {
    if (ctx.cookies.get('signedIn')) ctx.body = '<a>Pay</a>';
    else ctx.redirect(ctx.buildUrl('/login', { returnTo: ctx.originalUrl }));
  });
  const login = async (ctx) => {
    if (ctx.method === 'GET') ctx.body = '<form method="post"><input name="password"><button>Sign in</button></form>';
    else if (new URLSearchParams(await text(ctx.req)).get('password') === password) {
      ctx.cookies.set('signedIn', '1');
      ctx.redirect(isLocalUrl(ctx.query.returnTo) ? ctx.query.returnTo : '/');
    }
  };
  const options = { unknownKeys: 'write', carryParams: ['lang'], rewriteRedirects: 'known', carryInRedirects: true };
  const app = new Koa()
    .use(paramEncoder({ ...options, redirectByPage: true, basePath: '/shop' }))
    .use(mount('/buy', buying))
    .use((ctx, next) => (ctx.path === '/login' ? login(ctx) : next()))
    .use((ctx, next) =>
      ctx.path === '/' ? void (ctx.body = `<a href="${ctx.buildUrl('/buy/lamp')}">Lamp</a>`) : next(),
    )
    .use((ctx) => {
      Object.assign(ctx, { status: 200, respond: false });
      serveFiles(ctx.req, ctx.res, () => ctx.res.writeHead(404).end());
    });
  return { upstream: await serve((isMounted ? new Koa().use(mount('/shop', app)) : app).callback()), password };
}

async function checkVisits(browser, site, password) {
  const page = await browser.newPage();
  const signIn = async (returnTo) => {
    await page.waitForURL(/\/shop\/login\?/);
    await page.fill('[name=password]', password);
    await page.click('button');
    await page.waitForSelector('a:text("Pay")');
    equal(page.url(), `${site}/shop${returnTo}`);
    await page.context().clearCookies();
  };

  await page.goto(`${site}/shop/?lang=fr`);
  await page.click('a:text("Lamp")');
  await page.waitForURL(/&lang=fr$/);
  await signIn('/buy/lamp?lang=fr');

  await page.goto(`${site}/shop/help?lang=fr`);
  equal(page.url(), `${site}/shop/help/?lang=fr`);
  match(await page.textContent('body'), /Help/);

  const long = `/buy/tent?fbclid=${'f'.repeat(4200)}`;
  await page.goto(`${site}/shop${long}`, { waitUntil: 'commit' });
  await signIn(long);
}

const browser = await launchChromium();
try {
  for (const [name, start] of Object.entries({ "the guide's app": guideApp, 'a Koa app': koaApp })) {
    for (const isKept of [false, true]) {
      const { upstream, password } = await start(isKept);
      const site = await behindNginx(isKept ? upstream : `${upstream}/`, 'proxy_set_header Host $http_host;', '/shop/');
      await checkVisits(browser, site, password);
      console.log(
        `ok: with the prefix ${isKept ? 'kept' : 'removed'}, ${name} signs in, keeps lang, finds a folder and sends a long URL`,
      );
    }
  }
} finally {
  await browser.close();
  stopAll();
}
