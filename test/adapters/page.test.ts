import { once } from 'node:events';
import http2 from 'node:http2';
import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import compression from 'compression';
import session from 'express-session';
import * as fc from 'fast-check';
import helmet from 'helmet';
import { createProxyMiddleware } from 'http-proxy-middleware';
import sinon from 'sinon';
import { paramEncoder as forHttp } from 'param-encoder/http';
import { NAVIGATION, refreshIn, visit } from '../support/browser';
import { expectError } from '../support/errors';
import { describeOnEach } from '../support/frameworks';
import { listen } from '../support/http';
import { holdsAsync, textOf } from '../support/property';
import { anyLength, right } from '../support/rules';
import { describeChange } from '../support/watched';
import { moved, WAYS } from './ways';

const LONG = `https://id.example/auth?a=%2f&copy=1&sig=1&q=${'x'.repeat(5000)}#top`;
const PLAIN_HTTP = { 'Upgrade-Insecure-Requests': '1', Accept: 'text/html,*/*' };

describeOnEach('redirectByPage', ({ family, paramEncoder, app, start, handler, connect }) => {
  let changes;
  const paging = (options = {}) => {
    changes = [];
    return paramEncoder({
      redirectByPage: true,
      onChange: (change) => changes.push(describeChange(change)),
      ...options,
    });
  };
  const get = async (middleware, run, path, request) =>
    visit(await start(app(...[middleware].flat(), handler(run))), path, request);
  const to =
    (url, way = 'setHeader') =>
    (scope) =>
      WAYS[way](scope, url);

  for (const way of Object.keys(WAYS)) {
    it(`answers a redirect by ${way} with a page that holds the whole URL`, async () => {
      const { status, statusMessage, headers, refresh, body } = await get(paging(), to(LONG, way));
      expect([status, statusMessage, refresh, changes]).to.eql([200, 'OK', LONG, ['byPage']]);
      expect(body).to.match(/^<!doctype html>.*<a href="https:[^"]*#top">Continue<\/a>\n$/s);
      expect(headers)
        .to.include({ 'content-length': `${body.length}` })
        .and.not.to.have.any.keys('location', 'etag');
    });
  }

  it('answers a proxied redirect with a page', async () => {
    const target = await listen((req, res) => res.writeHead(302, 'Upstream', { Location: LONG }).end('from upstream'));
    const { statusMessage, refresh, body } = await get(
      [paging(), connect(createProxyMiddleware({ target }))],
      () => {},
    );
    expect([statusMessage, refresh, body.includes('upstream')]).to.eql(['OK', LONG, false]);
  });

  it('drops the headers of the old body and of caches, and keeps the others', async () => {
    const dropped = [
      'Refresh',
      'Content-Language',
      'Content-Disposition',
      'ETag',
      'Last-Modified',
      'Expires',
      'Surrogate-Control',
      'X-Accel-Expires',
      'CDN-Cache-Control',
      'Cache-Control',
      'Referrer-Policy',
    ];
    const { headers } = await get(paging(), ({ raw }) => {
      const passed = [...dropped.flatMap((name) => [name, 'old']), 'Set-Cookie', 'a=1', 'Set-Cookie', 'b=2'];
      raw
        .setHeader('X-Kept', 'yes')
        .writeHead(302, ['Location', LONG, ...passed])
        .end();
    });
    expect(Object.values(headers)).not.to.include('old');
    expect(headers).to.deep.include({
      'set-cookie': ['a=1', 'b=2'],
      'x-kept': 'yes',
      'content-type': 'text/html; charset=utf-8',
      'cache-control': 'no-store',
      'referrer-policy': 'no-referrer',
      'content-security-policy': "default-src 'none'",
    });
  });

  for (const headers of [
    { ...NAVIGATION, 'Sec-Fetch-Site': 'cross-site' },
    { ...NAVIGATION, 'Sec-Fetch-Site': 'same-site' },
    PLAIN_HTTP,
  ]) {
    it(`sandboxes the page for a request from ${headers['Sec-Fetch-Site'] ?? 'plain HTTP'}`, async () => {
      const response = await get(paging(), to(LONG), '/', { headers });
      expect(response.headers['content-security-policy']).to.equal(
        "default-src 'none'; sandbox allow-scripts allow-downloads",
      );
    });
  }

  const filler = 'x'.repeat(5000);
  for (const [url, refresh] of [
    [`/a?"><script>&amp;'${filler}`],
    [`'a'${filler}`, `./'a'${filler}`],
    [` ../a\\b?${filler} `, `../a\\b?${filler}`],
    [`/\xe9?${filler}`, `/%E9?${filler}`],
    [`/\xc3\xa9?${filler}`, `/%C3%A9?${filler}`],
  ]) {
    it(`keeps ${url.slice(0, 20)} as text`, async () => {
      const response = await get(paging(), to(url));
      expect([response.refresh, response.body.includes('<script')]).to.eql([refresh ?? url, false]);
    });
  }

  const own = `/s?q=${filler}`;
  const withCookie = (url) => (scope) => (scope.raw.setHeader('Set-Cookie', filler), to(url)(scope));
  for (const [title, run, request, path] of [
    ['headers that fit', to(`/${'x'.repeat(3800)}`)],
    ['fetch', to(LONG), { headers: { ...PLAIN_HTTP, 'Sec-Fetch-Mode': 'cors', 'Sec-Fetch-Dest': 'empty' } }],
    ['a frame', to(LONG), { headers: { ...NAVIGATION, 'Sec-Fetch-Dest': 'iframe' } }],
    ['a prefetch', to(LONG), { headers: { ...NAVIGATION, 'Sec-Purpose': 'prefetch' } }],
    ['curl', to(LONG), { headers: { Accept: 'text/html' } }],
    ['HEAD', to(LONG), { method: 'HEAD' }],
    ['a POST that must be repeated', to(LONG, 'array'), { method: 'POST' }],
    ['a 300', ({ raw }) => void moved(raw, LONG, 300).end()],
    ['a 201', ({ raw }) => void moved(raw, LONG, 201).end()],
    ['two Locations', to([LONG, '/b'])],
    ['a scheme of an app', to(`app://${filler}`)],
    ['a script', to(`java\tscript:${filler}`)],
    ['a URL that no browser reads', to(`http://[${filler}`)],
    ['a short URL beside a large cookie', withCookie(`/${'x'.repeat(254)}`)],
    ["the request's own URL", to(`http://shop.example${own}`), {}, own],
    ['its own URL with a fragment, after a POST', to(`${own}#`), { method: 'POST' }, own],
  ]) {
    it(`changes nothing for ${title}`, async () => {
      const [bare, mounted] = [await get([], run, path, request), await get(paging(), run, path, request)];
      const undated = (response) => ({ ...response, headers: { ...response.headers, date: '' } });
      expect([undated(mounted), changes]).to.eql([undated(bare), []]);
    });
  }

  it("leads back to the request's own URL after a POST", async () => {
    expect((await get(paging(), to(own), own, { method: 'POST' })).refresh).to.equal(own);
  });

  it('reserves space only for a middleware that may still add headers', async () => {
    const run = to(`/${'x'.repeat(3600)}`);
    const statuses = [
      await get([paging(), connect(compression())], run),
      await get([connect(compression()), paging()], run),
    ];
    expect(statuses.map(({ status }) => status)).to.eql([302, 200]);
  });

  it('lets an earlier wrapper of end set a header on a redirect that needs no page', async () => {
    const timing = connect((req, res, next) => {
      const { end } = res;
      res.end = (...args) => end.apply(res.setHeader('X-Time', '1'), args);
      next();
    });
    expect((await get([timing, paging()], to(`/${'x'.repeat(900)}`))).headers).to.include({ 'x-time': '1' });
  });

  for (const way of Object.keys(WAYS).filter((each) => each !== 'object' && each !== 'array')) {
    it(`sees a URL that a later middleware lengthens during writeHead, after ${way}`, async () => {
      const addingState = connect((req, res, next) => {
        const { writeHead } = res;
        res.writeHead = (...args) =>
          writeHead.apply(res.setHeader('Location', `${res.getHeader('Location')}?state=${filler}`), args);
        next();
      });
      expect((await get([paging(), addingState], to('/login', way))).refresh).to.equal(`/login?state=${filler}`);
    });
  }

  it('calls the callbacks of the chunks that it drops', async () => {
    let ended;
    await get(paging(), async ({ raw }) => {
      await new Promise((resolve) => moved(raw, LONG).write('a', 'utf8', resolve));
      ended = new Promise((resolve) => raw.end(resolve));
    });
    await ended;
    expect(changes).to.eql(['byPage']);
  });

  it('applies the rules first, and shortens to the header limit only where no page is sent', async () => {
    const options = { rules: { q: anyLength, r: right(1) }, rewriteRedirects: true, maxResponseHeaderSize: 2000 };
    const run = to(`/s?r=12&q=${filler}`, 'redirect');
    expect([(await get(paging(options), run)).refresh, changes]).to.eql([
      `/s?r=1&q=${filler}`,
      ['truncated r', 'byPage'],
    ]);
    expect((await get(paging(options), run, '/', { headers: {} })).headSize).to.be.within(1900, 2000);
    expect(changes).to.eql(['truncated r', 'shortened q']);
    expect((await get(paging({ ...options, maxLength: 99 }), run)).headers.location).to.have.length(99);
  });

  for (const reportOnly of [false, true]) {
    it(`reports the sizes, and a page that is still too large, ${reportOnly ? 'under' : 'without'} reportOnly`, async () => {
      const onReport = sinon.spy();
      const { status } = await get(paging({ maxResponseHeaderSize: 4096, reportOnly, onReport }), withCookie(LONG));
      const [[{ url, head }], ...others] = onReport.args;
      expect([status, changes, others]).to.eql([reportOnly ? 302 : 200, ['byPage', 'tooLong'], []]);
      expect(url).to.include({ before: LONG.length, after: LONG.length });
      expect(head.longest.slice(0, 2).map(({ name }) => name)).to.eql(['location', 'set-cookie']);
      expect(head.before).to.be.within(10_000, 10_400);
      expect(head.after).to.be.within(5000, 5400);
    });
  }

  it('follows the last paramEncoder(), with compression between the two', async () => {
    const request = { headers: { ...NAVIGATION, 'Accept-Encoding': 'gzip' } };
    const stack = (first, last) =>
      get([first, connect(compression({ threshold: 0 })), last], to(LONG, 'redirect'), '/', request);
    const rewriting = paramEncoder({ rewriteRedirects: true });
    expect([(await stack(rewriting, paging())).refresh, changes]).to.eql([LONG, ['byPage']]);
    expect([(await stack(paging(), rewriting)).headers.location, changes]).to.eql([LONG, []]);
  });

  const scene = fc.record({
    order: fc.shuffledSubarray(['helmet', 'compression', 'session']),
    place: fc.nat(3),
    cookie: fc.integer({ min: 1, max: 2000 }),
    url: fc
      .tuple(textOf([...`ab&=/;'`, '%20', '%C3%A9'], 6), fc.nat(900))
      .map(([part, count]) => `/s?q=${`x${part}`.repeat(count % Math.ceil(6000 / (part.length + 1)))}#top`),
    way: fc.constantFrom(...Object.keys(WAYS)),
    limit: fc.constantFrom(undefined, 4096),
    encoding: fc.constantFrom('gzip', 'identity'),
  });
  async function play(given, ours, headers = NAVIGATION) {
    const store = new session.MemoryStore();
    const { set } = store;
    store.set = (...args) => setTimeout(() => set.apply(store, args), 2);
    const neighbours = {
      helmet: helmet(),
      compression: compression({ threshold: 0, filter: () => true }),
      session: session({ store, secret: 'test', resave: false, saveUninitialized: true, genid: () => 'id' }),
    };
    const middleware = given.order.map((name) => connect(neighbours[name])).toSpliced(given.place, 0, ...ours);
    const run = (scope) => {
      // Koa must not end a response whose end express-session is holding back.
      if (given.way !== 'redirect') scope.res.respond = false;
      scope.raw.setHeader('Set-Cookie', `c=${'c'.repeat(given.cookie)}`);
      return WAYS[given.way](scope, given.url);
    };
    const response = await get(middleware, run, '/', { headers: { ...headers, 'Accept-Encoding': given.encoding } });
    return { ...response, headers: { ...response.headers, date: '' }, saved: Object.keys(store.sessions) };
  }

  holdsAsync(
    'keeps the headers within the limit, leads to the whole URL, and saves the session',
    [scene],
    async (given) => {
      const { status, headers, headSize, refresh, saved } = await play(given, [
        paging({ maxResponseHeaderSize: given.limit }),
      ]);
      const hasSession = given.order.includes('session');
      expect(headSize).to.be.at.most(4096);
      expect([refresh ?? headers.location, changes]).to.eql([given.url, status === 200 ? ['byPage'] : []]);
      expect(headers['set-cookie']).to.have.length(hasSession ? 2 : 1);
      if (status === 200) expect(saved).to.eql(hasSession ? ['id'] : []);
    },
    100,
  );

  holdsAsync(
    'changes no response under reportOnly, nor for a request that is not a navigation',
    [scene],
    async (given) => {
      const sent = async (...args) => ({ ...(await play(given, ...args)), saved: undefined });
      const bare = await sent([]);
      expect(await sent([paging({ maxResponseHeaderSize: given.limit, reportOnly: true })])).to.eql(bare);
      expect(await sent([paging({ maxResponseHeaderSize: given.limit })], {})).to.eql(bare);
    },
    25,
  );

  for (const [options, message] of [
    [{ redirectByPage: 'yes' }, /"redirectByPage".*true or false/],
    [{ redirectByPage: true, redirectHeaders: ['Refresh'] }, /"redirectHeaders".*together with "rewriteRedirects"/],
    [{ maxResponseHeaderSize: 4096 }, /or with "redirectByPage": true/],
  ]) {
    it(`is refused at start-up: ${message}`, () =>
      expectError(() => paramEncoder(options), 'INVALID_OPTION', { message }));
  }

  if (family !== 'koa') return;
  for (const way of ['redirect', 'array', 'pipe']) {
    it(`answers ${way} with a page over HTTP/2`, async () => {
      const client = http2.connect(await listen(app(paging(), handler(to(LONG, way))).callback(), http2.createServer));
      const stream = client.request({ ':path': '/', ...NAVIGATION });
      const [[headers], body] = await Promise.all([once(stream, 'response'), text(stream)]);
      client.close();
      expect([headers[':status'], headers.location, refreshIn(body), changes]).to.eql([
        200,
        undefined,
        LONG,
        ['byPage'],
      ]);
    });
  }
});

describe('redirectByPage on node:http', () => {
  const serve = (run) => listen((req, res) => forHttp({ redirectByPage: true })(req, res, () => run({ raw: res })));

  for (const way of Object.keys(WAYS).slice(1)) {
    it(`answers a redirect by ${way}`, async () => {
      expect((await visit(await serve((scope) => WAYS[way](scope, LONG)))).refresh).to.equal(LONG);
    });
  }

  it('leaves it to Node to refuse a line break in the URL', async () => {
    const origin = await serve(({ raw }) => {
      expect(() => raw.writeHead(302, { Location: `${LONG}\n` })).to.throw(/Invalid character/);
      raw.writeHead(500).end();
    });
    expect((await visit(origin)).status).to.equal(500);
  });

  const refusingOnce = (raw) => {
    const { writeHead } = raw;
    raw.writeHead = () => {
      raw.writeHead = writeHead;
      throw new Error('No session store');
    };
  };
  for (const [title, earlier, run] of [
    ['a bad cookie', () => {}, (raw) => raw.writeHead(302, { Location: LONG, 'Set-Cookie': 'name=山田' })],
    ['a header with no value', () => {}, (raw) => raw.writeHead(302, { Location: LONG, 'X-User': undefined })],
    ['an earlier middleware', refusingOnce, (raw) => moved(raw, LONG).end('moved')],
  ]) {
    it(`sends the app's error response if the headers are refused for ${title}`, async () => {
      const origin = await listen((req, res) => {
        earlier(res);
        forHttp({ redirectByPage: true })(req, res, () => {
          res.setHeader('Content-Security-Policy', "default-src 'self'");
          expect(() => run(res)).to.throw();
          Object.assign(res, { statusCode: 500 }).end('Sorry, try again');
        });
      });
      const { status, statusMessage, headers, body } = await visit(origin);
      expect([status, statusMessage, body]).to.eql([500, 'Internal Server Error', 'Sorry, try again']);
      expect(headers)
        .to.include({ 'content-security-policy': "default-src 'self'" })
        .and.not.to.have.any.keys('content-type', 'cache-control');
    });
  }

  it('wraps nothing for a request that is not a navigation', async () => {
    const origin = await serve(({ raw }) =>
      raw.end(['writeHead', 'write', 'end'].filter((name) => Object.hasOwn(raw, name)).join()),
    );
    expect([(await visit(origin, '/', { headers: {} })).body, (await visit(origin)).body]).to.eql([
      '',
      'writeHead,write,end',
    ]);
  });
});
