import { expect } from 'chai';
import { createProxyMiddleware } from 'http-proxy-middleware';
import { Passport } from 'passport';
import OAuth2Strategy from 'passport-oauth2';
import sinon from 'sinon';
import { describeOnEach } from '../support/frameworks';
import { listen, rawGet } from '../support/http';
import { right } from '../support/rules';
import { describeChange } from '../support/watched';

const LONG = '/s?state=a%2fb&q=hiking#top';
const CUT = '/s?state=a%2fb&q=hikin#top';
const rules = { q: right(5) };

const failWith = (status, headers) => Promise.reject(Object.assign(new Error('moved'), { status, headers }));

const WAYS = {
  any: {
    redirect: ({ res }) => void res.redirect(LONG),
    set: ({ res, raw }) => void (res.set('location', LONG), raw.writeHead(303).end()),
    setHeader: ({ raw }) => void Object.assign(raw.setHeader('Location', LONG), { statusCode: 307 }).end(),
    'setHeader with an array': ({ raw }) => void raw.setHeader('Location', [LONG]).writeHead(302).end(),
    'setHeader before writeHead with other headers': ({ raw }) =>
      void raw.setHeader('Location', LONG).writeHead(302, { A: 'b' }).end(),
    'writeHead with a frozen object': ({ raw }) => void raw.writeHead(301, Object.freeze({ LOCATION: LONG })).end(),
    'writeHead with a message': ({ raw }) => void raw.writeHead(302, 'Found it', { location: LONG }).end(),
    'writeHead with no message': ({ raw }) => void raw.writeHead(302, undefined, { location: LONG }).end(),
    'writeHead with a flat array': ({ raw }) => void raw.writeHead(308, ['A', 'location', 'Location', LONG]).end(),
    'writeHead over an earlier header': ({ raw }) =>
      void raw.setHeader('Location', '/?q=earlier').writeHead(300, { Location: LONG }).end(),
    flushHeaders: ({ raw }) =>
      void (Object.assign(raw.setHeader('Location', LONG), { statusCode: 302 }).flushHeaders(), raw.end()),
  },
  express: {
    'redirect with a status': ({ res }) => void res.redirect(301, LONG),
    location: ({ res }) => void res.location(LONG).sendStatus(302),
  },
  koa: {
    'response.redirect': ({ res }) => void res.response.redirect(LONG),
    'set, with the status last': ({ res }) => void (res.set('Location', LONG), (res.status = 302)),
    'writeHead with pairs': ({ raw }) =>
      void raw
        .writeHead(302, [
          ['A', 'b'],
          ['Location', LONG],
        ])
        .end(),
    "an error's headers": () => failWith(302, { Location: LONG }),
  },
};

describeOnEach('a redirect', ({ name, family, paramEncoder, answer, serve, start, app, handler, step, connect }) => {
  let changes;
  const rewriting = (options = {}) => {
    changes = [];
    return paramEncoder({
      rules,
      rewriteRedirects: true,
      onChange: (change) => changes.push(describeChange(change)),
      ...options,
    });
  };
  const redirectTo =
    (...args) =>
    ({ res }) =>
      void res.redirect(...args);

  it('by writeHeader is rewritten, where a shim has brought that alias back', async () => {
    const shim = connect((req, res, next) => ((res.writeHeader = res.writeHead), next()));
    const { headers } = await answer(
      [shim, rewriting()],
      ({ raw }) => void raw.writeHeader(302, { Location: LONG }).end(),
    );
    expect([headers.location, changes]).to.eql([CUT, ['truncated q']]);
  });

  for (const [way, run] of Object.entries({ ...WAYS.any, ...WAYS[family] })) {
    it(`by ${way} is rewritten, and reported once`, async () => {
      const [bare, mounted] = [await answer([], run), await answer(rewriting(), run)];
      expect([bare.headers.location, mounted.headers.location, changes]).to.eql([LONG, CUT, ['truncated q']]);
      expect([mounted.status, mounted.res.statusMessage, mounted.headers.a]).to.eql([
        bare.status,
        bare.res.statusMessage,
        bare.headers.a,
      ]);
    });
  }

  if (family === 'express') {
    it("by an error's headers is rewritten", async () => {
      // Express's own error handler sends only 4xx and 5xx.
      const handling = app(
        rewriting(),
        handler(() => failWith(302, { Location: LONG })),
      );
      handling.use((error, req, res, next) =>
        error.headers ? res.set(error.headers).sendStatus(error.status) : next(error),
      );
      expect((await rawGet(await start(handling), '/')).head).to.include(`\r\nLocation: ${CUT}\r\n`);
    });

    it("goes through a sub-app's own redirect there, and only there", async () => {
      const admin = app(rewriting()).get('/in', handler(redirectTo(LONG)));
      const { redirect } = admin.response;
      admin.response.redirect = function (url) {
        redirect.call(this, `/admin${url}`);
      };
      for (const outer of [[], [rewriting()]]) {
        const client = await serve(...outer, admin, handler(redirectTo(LONG)));
        await client.get('/in').expect('Location', `/admin${CUT}`);
        await client.get('/out').expect('Location', CUT);
      }
    });

    it('that another wrapper delays shows the new URL in its body', async () => {
      const deferring = step(({ res }) => {
        const { redirect } = res;
        res.redirect = (url) => setImmediate(() => redirect.call(res, url));
      });
      expect((await answer([deferring, rewriting()], redirectTo(LONG))).text).to.equal(`Found. Redirecting to ${CUT}`);
    });

    it('leaves res.location as it was for later calls', async () => {
      const { headers } = await answer(rewriting(), ({ res }) => {
        expect(() => res.redirect(302, { toString: sinon.stub().throws() })).to.throw();
        res.location(LONG).sendStatus(201);
      });
      expect(headers.location).to.equal(LONG);
    });
  }

  it('by passport is rewritten', async () => {
    const provider = {
      authorizationURL: 'https://id.example/auth',
      tokenURL: 'https://id.example/token',
      clientID: 'shop',
    };
    const passport = new Passport().use(new OAuth2Strategy(provider, () => {}));
    const client = await serve(
      rewriting({ rules: { scope: right(6) } }),
      connect(passport.authenticate('oauth2', { scope: 'openid email' })),
    );
    await client.get('/').expect('Location', 'https://id.example/auth?response_type=code&scope=openid&client_id=shop');
  });

  it('through a proxy is rewritten', async () => {
    const target = await listen((req, res) => res.writeHead(302, { Location: LONG }).end('from upstream'));
    const client = await serve(rewriting(), connect(createProxyMiddleware({ target })));
    await client.get('/').expect('Location', CUT).expect(302, 'from upstream');
  });

  it('is rewritten when it goes back to the referrer', async () => {
    const back = {
      'Express 5': ({ req, res }) => void res.redirect(req.get('Referrer')),
      'Koa 3': ({ res }) => void res.back(),
    };
    const client = await serve(rewriting(), handler(back[name] ?? redirectTo('back')));
    await client.get('/').set('Referer', LONG).expect('Location', CUT);
  });

  for (const [type, url, cut] of [
    ['text/plain', LONG, CUT],
    ['text/html', LONG, CUT],
    ['text/html', '/a b?q=hiking', '/a%20b?q=hikin'],
    ['text/html', 'https://a.example/?q=hiking', 'https://a.example/?q=hikin'],
    [
      'text/html',
      'https://a.example?q=hiking',
      family === 'koa' ? 'https://a.example/?q=hikin' : 'https://a.example?q=hikin',
    ],
  ]) {
    it(`to ${url} has the ${type} response that one to the new URL would have`, async () => {
      const get = async (...middleware) => (await serve(...middleware)).get('/').accept(type);
      const [mounted, bare] = [await get(rewriting(), handler(redirectTo(url))), await get(handler(redirectTo(cut)))];
      expect([mounted.text, { ...mounted.headers, date: '' }]).to.eql([bare.text, { ...bare.headers, date: '' }]);
      expect(changes).to.eql(['truncated q']);
    });
  }

  for (const url of ['/a b?q=é&x=<{%}>', "https://A.example?q='|^", '../a?q=%2f+']) {
    it(`to ${url}, which fits, is sent as without the middleware`, async () => {
      const [bare, mounted] = [await answer([], redirectTo(url)), await answer(rewriting(), redirectTo(url))];
      expect([mounted.headers.location, mounted.text, changes]).to.eql([bare.headers.location, bare.text, []]);
    });
  }

  it("meets maxLength after the framework's own escaping", async () => {
    const url = `https://a.example/?x='|é {%&q=${'a'.repeat(99)}`;
    const { headers } = await answer(rewriting({ rules: { q: right(99) }, maxLength: 60 }), redirectTo(url));
    expect([headers.location.length, changes]).to.eql([60, ['shortened q']]);
  });

  it('that wraps its own URL in next= stops growing', async () => {
    const login = handler(({ req, res }) => void res.redirect(`/login?next=${encodeURIComponent(req.url)}`));
    const client = await serve(
      rewriting({ rules: { next: right(200, { overflow: 'omit', unit: 'encoded' }) } }),
      login,
    );
    for (let hop = 0, url = '/account'; hop < 30; hop++) {
      url = (await client.get(url).expect(302)).headers.location;
      expect(url.length).to.be.at.most('/login?next='.length + 200);
    }
    expect(changes).to.include('omitted next');
  });

  for (const [url, change] of [
    ['/?q=hiking&sig=1', 'signed'],
    ['/a/very/long/path/indeed', 'tooLong'],
  ]) {
    it(`that is ${change} is sent unchanged, and is reported once`, async () => {
      const { headers } = await answer(rewriting({ maxLength: 20 }), redirectTo(url));
      expect([headers.location, changes]).to.eql([url, [change]]);
    });
  }

  it('runs through another wrapper of redirect once, in either order', async () => {
    const later = step(({ res }) => {
      const target = res.response ?? res;
      const { redirect } = target;
      target.redirect = (url) => redirect.call(target, `/en${url}`);
    });
    for (const order of [
      [later, rewriting()],
      [rewriting(), later],
    ]) {
      expect((await answer(order, redirectTo(LONG))).headers.location).to.equal(`/en${CUT}`);
    }
  });

  if (family === 'koa') {
    it('keeps a body that another wrapper of redirect gave it', async () => {
      const wrapper = step(({ res: { response } }) => {
        response.redirect = (url) => Object.assign(response, { status: 302, body: 'own' }).set('Location', url);
      });
      const { headers, text } = await answer([wrapper, rewriting()], redirectTo(LONG));
      expect([headers.location, text]).to.eql([CUT, 'own']);
    });
  }

  for (const [url, sent, maxLength] of [
    ['/é?q=日本語', '/é?q=日本語'],
    ['/é?q=hiking', '/é?q=hikin'],
    ['/日本?q=hiking', '/日本?q=hi', 12],
  ]) {
    it(`to ${url} in raw UTF-8, as a proxy passes it on, is read as text`, async () => {
      const bytesOf = (text) => Buffer.from(text).toString('latin1');
      const run = ({ raw }) => void raw.writeHead(302, { Location: bytesOf(url) }).end();
      expect((await answer(rewriting({ maxLength }), run)).headers.location).to.equal(bytesOf(sent));
    });
  }

  it('to a page named "back" stays one', async () => {
    const { headers } = await answer(
      rewriting({ rules: { q: right(1, { overflow: 'omit' }) } }),
      redirectTo('back?q=ab'),
    );
    expect(headers.location).to.match(/^(\.\/)?back$/);
  });

  it('may hold a URL object', async () => {
    const run = ({ raw }) => void raw.writeHead(302, { Location: new URL(LONG, 'http://a.example') }).end();
    expect((await answer(rewriting(), run)).headers.location).to.equal(`http://a.example${CUT}`);
  });

  it('is left alone by default', async () => {
    expect((await answer(paramEncoder({ rules }), redirectTo(LONG))).headers.location).to.equal(LONG);
  });

  it('is chosen by a predicate, which is asked once', async () => {
    const rewriteRedirects = sinon.spy((url, req) => req.url === '/yes');
    const client = await serve(rewriting({ rewriteRedirects }), handler(redirectTo(LONG)));
    await client.get('/yes').expect('Location', CUT);
    await client.get('/no').expect('Location', LONG);
    expect(rewriteRedirects.args.map(([url]) => url)).to.eql([LONG, LONG]);
  });

  for (const status of [201, 299, 400]) {
    it(`keeps the Location of a ${status}`, async () => {
      const { headers } = await answer(rewriting(), ({ raw }) => void raw.writeHead(status, { Location: LONG }).end());
      expect([headers.location, changes]).to.eql([LONG, []]);
    });
  }

  if (family === 'express') {
    it('keeps the Location of res.redirect with a 201', async () => {
      expect((await answer(rewriting(), redirectTo(201, LONG))).headers.location).to.equal(LONG);
    });
  }

  it('leaves a 304 with no Location unchanged', async () => {
    const { status, headers } = await answer(rewriting(), ({ raw }) => void raw.writeHead(304).end());
    expect([status, headers.location]).to.eql([304, undefined]);
  });

  it('that comes after the headers were sent is not reported', async () => {
    const { text } = await answer(rewriting(), ({ res, raw }) => {
      raw.writeHead(200);
      const outcome = sinon.spy(() => res.redirect(LONG));
      if (family === 'express') expect(outcome).to.throw(/headers/);
      else outcome();
      raw.end('sent');
    });
    expect([text, changes]).to.eql(['sent', []]);
  });
});
