// redirectByPage in Chromium, behind nginx with its default buffers.

import { deepEqual, equal, match } from 'node:assert/strict';
import compression from 'compression';
import express from 'express';
import session from 'express-session';
import helmet from 'helmet';
import { paramEncoder } from 'param-encoder/express';
import { launchChromium } from './support/chromium.mjs';
import { behindNginx, serve, stopAll } from './support/servers.mjs';

const FILLER = `state=a%2fb+c&saml=${'Ab9%2B'.repeat(1000)}`;
const MARKUP = `q="'><script>document.title='run'</script>&copy=1&amp;lt=2`;

/** Shows the request as it arrived. With `?link=`, it shows a link to that instead. */
function mirror(req, res) {
  if (req.query.link) res.send(`<a href="${req.query.link}">go</a>`);
  else res.type('text').send(JSON.stringify({ url: req.originalUrl, cookie: req.headers.cookie ?? '' }));
}

let location;
const redirect = (req, res) => res.writeHead(302, { Location: location }).end();
const app = express()
  .use(
    helmet({
      strictTransportSecurity: false,
      contentSecurityPolicy: { directives: { upgradeInsecureRequests: null } },
    }),
  )
  .get('/sign-in', (req, res) => res.cookie('strict', '1', { sameSite: 'strict' }).send('signed in'))
  .get('/bare', redirect)
  .get('/by-page', paramEncoder({ redirectByPage: true }), redirect)
  .get(
    '/after-session',
    compression(),
    session({ secret: 'check', resave: false, saveUninitialized: true }),
    paramEncoder({
      redirectByPage: true,
      rewriteRedirects: 'known',
      maxResponseHeaderSize: 4096,
      rules: { returnTo: { style: 'URL' } },
    }),
    (req, res) => res.redirect(location),
  )
  .use('/popups', helmet.crossOriginOpenerPolicy({ policy: 'same-origin-allow-popups' }))
  .get('/popups/by-page', paramEncoder({ redirectByPage: true }), redirect)
  .use(mirror);

const browser = await launchChromium();
try {
  const site = await behindNginx(await serve(app));
  const otherSite = await serve(express().use(mirror), '127.0.0.2');
  const page = await browser.newPage();

  /** Clicks a link on one site, and gives the request that the redirect behind it led to. */
  async function follow(from, path, to) {
    location = to;
    await page.goto(`${from}/?link=${site}${path}`);
    await page.click('a');
    await page.waitForURL(/arrived/);
    return JSON.parse(await page.textContent('body'));
  }

  location = `${otherSite}/arrived?${FILLER}`;
  equal((await page.goto(`${site}/bare`)).status(), 502);
  console.log(`ok: a redirect of ${location.length} bytes is a 502 without the option`);

  equal((await follow(site, '/by-page', `${location}#top`)).url, `/arrived?${FILLER}`);
  equal(new URL(page.url()).hash, '#top');
  console.log('ok: with it, the URL arrives at another host byte for byte');

  await page.goto(`${site}/sign-in`);
  const cookieFrom = async (from) => (await follow(from, '/by-page', `/arrived?${FILLER}`)).cookie;
  deepEqual([await cookieFrom(site), await cookieFrom(otherSite)], ['strict=1', '']);
  console.log('ok: a SameSite=Strict cookie follows a click on this site, and none from another');

  // Whatever the browser makes of these after a redirect, it must make after a page.
  for (const start of [`/arrived?${MARKUP}`, `'arrived'?${MARKUP}`, '"arrived?q=\xc3\xa9']) {
    const { url } = await follow(site, '/bare', start);
    equal((await follow(site, '/by-page', `${start}&${FILLER}`)).url, `${url}&${FILLER}`);
  }
  console.log('ok: quotes, <script> and &copy= stay text');

  const login = `/arrived?returnTo=%2Fa%3Ff%3D${'x'.repeat(5000)}`;
  const { url, cookie } = await follow(site, '/after-session', login);
  equal(url, login);
  match(cookie, /connect\.sid=/);
  console.log('ok: after compression and express-session, a URL that has a rule is sent unchanged, with the session');

  location = `${otherSite}/arrived?${FILLER}`;
  await page.goto(`${site}/popups`);
  const [popup] = await Promise.all([page.waitForEvent('popup'), page.evaluate("void open('/popups/by-page')")]);
  await popup.waitForURL(/arrived/);
  equal(await popup.evaluate('opener !== null'), true);
  console.log('ok: under same-origin-allow-popups, a popup keeps its opener on the way to another origin');
} finally {
  await browser.close();
  stopAll();
}
