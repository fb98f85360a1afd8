// Responses that are not quite Node's. Each imitates what was seen on the host that it names.

import { expect } from 'chai';
import cookieSession from 'cookie-session';
import express from 'express';
import session from 'express-session';
import { paramEncoder as forExpress } from 'param-encoder/express';
import { paramEncoder } from 'param-encoder/http';
import { listen, wireGet } from '../support/http';
import { anyLength, right } from '../support/rules';

const LONG = `/s?q=${'a'.repeat(3000)}`;
const limited = { rules: { q: anyLength }, rewriteRedirects: true, maxResponseHeaderSize: 1000 };

/** One response of a server on which `prepare` runs before the middleware, and `handle` after it. */
async function answer(options, prepare, handle) {
  const middleware = paramEncoder(options);
  return wireGet(await listen((req, res) => (prepare(res), middleware(req, res, () => handle(res)))));
}

function redirect(res) {
  res.statusCode = 302;
  res.setHeader('Location', LONG);
  res.end();
}

function expectFilled({ head }) {
  expect(head).to.match(/^HTTP\/1.1 302 /);
  expect(head.length).to.be.within(900, 1000);
}

describe('other hosts', () => {
  it('counts each cookie once, though getHeaderNames repeats the name as in Bun', async () => {
    const likeBun = (res) => {
      const names = res.getHeaderNames.bind(res);
      res.getHeaderNames = () => names().flatMap((name) => [res.getHeader(name)].flat().map(() => name));
      res.setHeader(
        'Set-Cookie',
        [...'abc'].map((name) => `${name}=${'x'.repeat(60)}`),
      );
    };
    expectFilled(await answer(limited, likeBun, redirect));
  });

  it('never underestimates a non-ASCII Content-Disposition', async () => {
    const { head } = await answer(
      limited,
      (res) =>
        res.setHeader('Content-Length', 1).setHeader('Content-Disposition', `inline; filename=${'é'.repeat(150)}`),
      (res) => Object.assign(res, { statusCode: 302 }).setHeader('Location', LONG).end('.'),
    );
    expect(head).to.include('Location: /s?q=a').and.to.include('\xef\xbf\xbd');
    expect(head.length).to.be.at.most(1000);
  });

  describe('whose end does not call writeHead, as in Nitro on Lambda and Deno 2.5', () => {
    class BufferedResponse {
      statusCode = 200;
      headers = {};
      sent = undefined;
      getHeader = (name) => this.headers[name.toLowerCase()];
      getHeaderNames = () => Object.keys(this.headers);
      setHeader = (name, value) => void (this.headers[name.toLowerCase()] = value);
      writeHead() {}
      write() {
        this.sent ??= { ...this.headers };
      }
      end() {
        this.write();
      }
    }

    const ENDINGS = {
      end: (res) => res.end(),
      'write and end': (res) => (res.write('a'), res.write('b'), res.end()),
      'writeHead and end': (res) => (res.writeHead(302), res.end()),
      'end and a late writeHead': (res) => (res.end(), res.writeHead(302)),
    };
    for (const [name, finish] of Object.entries(ENDINGS)) {
      it(`rewrites and reports once, on ${name}`, () => {
        const events = [];
        const record = (event) => events.push(event.kind ?? event.source);
        const res = new BufferedResponse();
        const options = { rules: { q: right(3) }, rewriteRedirects: true, onChange: record, onReport: record };
        paramEncoder({ ...options, onError: record })({ method: 'GET', url: '/', headers: {} }, res);
        Object.assign(res, { statusCode: 302 }).setHeader('Location', LONG);
        finish(res);
        expect(res.sent).to.eql({ location: '/s?q=aaa' });
        expect(events).to.eql(['truncated', 'response']);
      });
    }

    it('still waits for the cookie of a session that is saved first', async () => {
      const reports = [];
      const app = express()
        .use(session({ secret: 's', resave: false, saveUninitialized: true, genid: () => 'i'.repeat(200) }))
        .use(forExpress({ ...limited, onReport: (report) => reports.push(report) }), (req, res) => redirect(res));
      const response = await wireGet(await listen(app));
      expectFilled(response);
      expect(reports.map(({ url }) => url.after)).to.eql([response.location.length]);
    });
  });

  describe("with an accessor of the app's own on statusCode", () => {
    const PLACES = {
      own: (res, accessor) => Object.defineProperty(res, 'statusCode', { ...accessor, configurable: true }),
      fixed: (res, accessor) => Object.defineProperty(res, 'statusCode', { ...accessor, configurable: false }),
      inherited(res, accessor) {
        delete res.statusCode;
        Object.setPrototypeOf(res, Object.create(Object.getPrototypeOf(res), { statusCode: accessor }));
      },
    };
    for (const [name, define] of Object.entries(PLACES)) {
      it(`keeps one that is ${name}`, async () => {
        const stored = [200];
        const accessor = { get: () => stored.at(-1), set: (status) => void stored.push(status) };
        const app = express()
          .use((req, res, next) => (define(res, accessor), next()))
          .use(cookieSession({ signed: false }), forExpress({ ...limited, onError: (error) => stored.push(error) }))
          .use((req, res) => (redirect(res), (res.statusCode = 999)));
        expectFilled(await wireGet(await listen(app)));
        // The handler, cookie-session and Node each store the status.
        expect(stored).to.eql([200, 302, 302, 302, 999]);
      });
    }
  });

  for (const method of ['setHeader', 'removeHeader', 'writeHead']) {
    it(`answers though ${method} is read-only`, async () => {
      const freeze = (res) => Object.defineProperty(res, method, { value: res[method], writable: false });
      const errors = [];
      const response = await answer({ ...limited, onError: (error) => errors.push(error) }, freeze, redirect);
      expect(errors).to.have.length(method === 'writeHead' ? 1 : 0);
      if (method === 'writeHead') expect(response.location).to.equal(LONG);
      else expectFilled(response);
    });
  }
});
