import { once } from 'node:events';
import { createServer } from 'node:http';
import http2 from 'node:http2';
import { expect } from 'chai';
import compression from 'compression';
import cookieSession from 'cookie-session';
import session from 'express-session';
import * as fc from 'fast-check';
import helmet from 'helmet';
import sinon from 'sinon';
import { describeOnEach } from '../support/frameworks';
import { listen, wireGet } from '../support/http';
import { holdsAsync, textOf } from '../support/property';
import { anyLength, right } from '../support/rules';
import { describeChange } from '../support/watched';

const LIMIT = 2000;
const LONG = `/s?state=a%2fb&q=${'x'.repeat(3000)}`;
const guard = { rules: { q: anyLength }, rewriteRedirects: true, maxResponseHeaderSize: LIMIT };

const WAYS = {
  redirect: ({ res }, url) => void res.redirect(url),
  setHeader: ({ raw }, url) => void Object.assign(raw.setHeader('Location', url), { statusCode: 307 }).end('moved'),
  object: ({ raw }, url) =>
    void raw.writeHead(302, 'A longer message than most', { Location: url, A: ['b', 'c'] }).end(),
  array: ({ raw }, url) => void raw.writeHead(308, ['A', 'b'.repeat(150), 'Location', url, 'A', 'c'.repeat(150)]).end(),
};

describeOnEach('maxResponseHeaderSize', ({ family, paramEncoder, app, start, listenerOf, handler, step, connect }) => {
  let changes;
  const guarding = (options = {}) => {
    changes = [];
    return paramEncoder({ ...guard, onChange: (change) => changes.push(describeChange(change)), ...options });
  };
  const get = async (middleware, run, request) =>
    wireGet(await start(app(...[middleware].flat(), handler(run))), '/', request);
  const expectFull = ({ head }, limit = LIMIT) => expect(head.length).to.be.within(limit - 100, limit);

  const neighbours = {
    helmet: () => connect(helmet()),
    compression: () => connect(compression({ threshold: 0 })),
    session: ({ cookie }) =>
      connect(session({ secret: 'test', resave: false, saveUninitialized: true, genid: () => 's'.repeat(cookie + 1) })),
    cookie: ({ lateCookie }) =>
      family === 'koa'
        ? async (ctx, next) => (await next(), ctx.headerSent || ctx.cookies.set('late', 'c'.repeat(lateCookie)))
        : step(({ res }) => res.cookie('early', 'c'.repeat(lateCookie))),
  };
  const scene = fc.record({
    order: fc.shuffledSubarray(Object.keys(neighbours)),
    place: fc.nat(4),
    cookie: fc.integer({ min: 0, max: 900 }),
    lateCookie: fc.integer({ min: 1, max: 900 }),
    limit: fc.integer({ min: 3400, max: 4096 }),
    url: fc
      .tuple(textOf([...'ab /&', 'é', '😀'], 9), fc.integer({ min: 1, max: 900 }))
      .map(([text, count]) => `/s?a=%2f&q=${encodeURIComponent(`x${text}`.repeat(count))}#top`),
    way: fc.constantFrom(...Object.keys(WAYS)),
    request: fc.record({
      version: fc.constantFrom('1.1', '1.1', '1.0'),
      method: fc.constantFrom('GET', 'GET', 'HEAD'),
      headers: fc.subarray(['Accept-Encoding: gzip', 'Connection: close']),
    }),
  });
  const play = (given, ours) => {
    const middleware = given.order.map((name) => neighbours[name](given)).toSpliced(given.place, 0, ...ours);
    return get(middleware, (scope) => WAYS[given.way](scope, given.url), given.request);
  };

  holdsAsync(
    'is never exceeded, and is used to within 100 bytes when a string is cut',
    [scene],
    async (given) => {
      const response = await play(given, [guarding({ maxResponseHeaderSize: given.limit })]);
      expect(response.head.length).to.be.at.most(given.limit);
      expect(changes).to.eql(response.location === given.url ? [] : ['shortened q']);
      expect(response.location).to.match(/^\/s\?a=%2f&q=x.*#top$/);
      if (changes.length > 0) expectFull(response, given.limit);
    },
    100,
  );

  holdsAsync(
    'changes no response under reportOnly, and reports the same as without it',
    [scene],
    async (given) => {
      const reports = [sinon.spy(), sinon.spy()];
      const options = (onReport) => ({ maxResponseHeaderSize: given.limit, onReport });
      const bare = await play(given, []);
      const watching = await play(given, [guarding({ ...options(reports[0]), reportOnly: true })]);
      const bytesOf = ({ head, body }) => head.replace(/(?<=Date: ).*/, '') + body;
      expect(bytesOf(watching)).to.equal(bytesOf(bare));
      await play(given, [guarding(options(reports[1]))]);
      expect(reports[0].args.map(([report]) => report)).to.eql(reports[1].args.map(([report]) => report));
    },
    25,
  );

  it('counts the cookie of cookie-session, which bypasses res.setHeader', async () => {
    const sessions = connect(cookieSession({ keys: ['test'] }));
    const response = await get([sessions, guarding()], ({ raw, res }) => {
      raw.req.session.cart = 'c'.repeat(600);
      res.redirect(LONG);
    });
    expect(response.head).to.match(/^HTTP\/1.1 302 .*set-cookie: session=/is);
    expectFull(response);
  });

  it('uses the space that is freed when an earlier middleware removes a header', async () => {
    const removing = connect((req, res, next) => {
      const { writeHead } = res.setHeader('Debug', 'd'.repeat(1900));
      res.writeHead = (...args) => (res.removeHeader('Debug'), writeHead.apply(res, args));
      next();
    });
    expectFull(await get([removing, guarding()], (scope) => WAYS.redirect(scope, LONG)));
    expect(changes).to.eql(['shortened q']);
  });

  it('applies on a server with long keep-alive settings', async () => {
    const create = (listener) =>
      Object.assign(createServer(listener), { keepAliveTimeout: 86_400_000, maxRequestsPerSocket: 100_000 });
    expectFull(
      await wireGet(
        await listen(
          listenerOf(
            app(
              guarding(),
              handler((scope) => WAYS.object(scope, LONG)),
            ),
          ),
          create,
        ),
      ),
    );
  });

  it('yields to a lower maxLength', async () => {
    expect((await get(guarding({ maxLength: 50 }), (scope) => WAYS.redirect(scope, LONG))).location).to.have.length(50);
    expect(changes).to.eql(['shortened q']);
  });

  const keepingState = { q: anyLength, state: { ...anyLength, priority: Infinity } };

  it('is met even where a lower maxLength cannot be met', async () => {
    expectFull(await get(guarding({ rules: keepingState, maxLength: 9 }), (scope) => WAYS.redirect(scope, LONG)));
    expect(changes).to.eql(['shortened q', 'tooLong']);
  });

  it('shortens the original URL, so the result has one ellipsis', async () => {
    const rules = { q: { style: 'STRING_MIDDLE', maxWidth: 2500, ellipsis: '~' } };
    expect((await get(guarding({ rules }), (scope) => WAYS.redirect(scope, LONG))).location).to.match(/q=x+~x+$/);
    expect(changes).to.eql(['truncated q', 'shortened q']);
  });

  for (const [title, options, url, ...kinds] of [
    ['is signed', {}, `${LONG}&sig=1`, 'signed', 'tooLong'],
    ['has no rule', { rules: {} }, LONG, 'tooLong'],
    ["is another host's", { rewriteRedirects: 'known' }, `https://other.example${LONG}`, 'tooLong'],
  ]) {
    it(`is exceeded, with a report, if the URL ${title}`, async () => {
      expect([(await get(guarding(options), (scope) => WAYS.redirect(scope, url))).location, changes]).to.eql([
        url,
        kinds,
      ]);
    });
  }

  it('keeps the URL when the other headers alone are too large', async () => {
    const { location } = await get(guarding({ rules: { q: right(9) } }), (scope) => {
      scope.raw.setHeader('Large', 'a'.repeat(LIMIT));
      WAYS.redirect(scope, LONG);
    });
    expect([location, changes]).to.eql(['/s?state=a%2fb&q=xxxxxxxxx', ['truncated q', 'tooLong']]);
  });

  it('is reported at any status, with the longest headers', async () => {
    const onReport = sinon.spy();
    const { head } = await get(guarding({ onReport }), ({ raw }) => {
      raw.setHeader('Set-Cookie', ['a'.repeat(900), 'b'.repeat(900)]);
      raw.writeHead(200, { Link: 'l'.repeat(400), ETag: 'e'.repeat(40) }).end();
    });
    const [[report], ...others] = onReport.args;
    const longest = Object.entries({ 'set-cookie': 1800, link: 400, etag: 40 }).map(([name, length]) => ({
      name,
      length,
    }));
    const { before } = report.head;
    expect([report, others]).to.eql([
      { source: 'response', changes: [{ kind: 'tooLong' }], head: { before, after: before, longest } },
      [],
    ]);
    expect(before).to.be.within(head.length, head.length + 100);
  });

  it('is shared among the headers that hold a redirect', async () => {
    const response = await get(guarding({ redirectHeaders: ['HX-Redirect', 'Refresh'] }), (scope) => {
      scope.raw.setHeader('HX-Redirect', LONG).setHeader('Refresh', '0; url=/short');
      WAYS.redirect(scope, LONG);
    });
    expectFull(response);
    expect([response.head.match(/q=x{500}/g).length, changes]).to.eql([2, ['shortened q']]);
  });

  for (const [title, needed, ...kinds] of [
    ['gives one URL more than its share if it needs that', 1400, 'shortened q'],
    ['keeps both URLs when shortening cannot help', LIMIT, 'tooLong'],
  ]) {
    it(title, async () => {
      const response = await get(guarding({ rules: keepingState, redirectHeaders: ['HX-Redirect'] }), (scope) => {
        scope.raw.setHeader('HX-Redirect', `${LONG}&state=${'s'.repeat(needed)}`);
        WAYS.redirect(scope, LONG);
      });
      expect([response.head.includes('s'.repeat(needed)), changes]).to.eql([true, kinds]);
      if (needed < LIMIT) expectFull(response);
      else expect(response.location).to.equal(LONG);
    });
  }

  for (const [kind, path] of Object.entries({ 'Latin-1 text': 'é'.repeat(150), 'raw UTF-8': '\xc3\xa9'.repeat(150) })) {
    for (const way of ['setHeader', 'writeHead']) {
      const run = ({ raw }) => {
        const url = `/${path}?q=${'é'.repeat(kind === 'raw UTF-8' ? 0 : 900)}${'x'.repeat(3000)}`;
        if (way === 'writeHead') raw.writeHead(302, { Location: url, 'Content-Length': 4 });
        else Object.assign(raw.setHeader('Location', url), { statusCode: 302 });
        raw.end('text');
      };
      it(`is met, like maxLength, with ${kind} set by ${way}, which Node would send as UTF-8`, async () => {
        expectFull(await get(guarding(), run));
        const { location, body } = await get(guarding({ maxLength: 500, maxResponseHeaderSize: undefined }), run);
        expect(location.length).to.be.within(495, 500);
        expect(body).to.equal('text');
      });
    }
  }

  if (family === 'koa') {
    it("is met for an error's headers", async () => {
      const error = Object.assign(new Error('moved'), { status: 302, headers: { Location: LONG } });
      expectFull(await get(guarding(), () => Promise.reject(error)));
    });

    it('is met over HTTP/2, which has no status message to read', async () => {
      const onWarning = sinon.spy();
      process.once('warning', onWarning);
      const sessions = connect((req, res, next) => {
        const { writeHead } = res;
        res.writeHead = (...args) => (res.setHeader('Set-Cookie', 'c'.repeat(500)), writeHead.apply(res, args));
        next();
      });
      const listener = app(
        sessions,
        guarding(),
        handler((scope) => WAYS.redirect(scope, LONG)),
      ).callback();
      const client = http2.connect(await listen(listener, http2.createServer));
      const [headers] = await once(client.request({ ':path': '/' }), 'response');
      client.destroy();
      process.off('warning', onWarning);
      expect(headers.location.length).to.be.within(1000, LIMIT - 500);
      expect([headers[':status'], onWarning.called, changes]).to.eql([302, false, ['shortened q']]);
    });
  }
});
