import { expect } from 'chai';
import request from 'supertest';
import { describeOnEach } from '../support/frameworks';
import { rawGet } from '../support/http';
import { right } from '../support/rules';

describeOnEach('links', (framework) => {
  const { name, family, paramEncoder, answer, serve, start, app, handler, step, route, router, subApp } = framework;
  const whereAmI = handler(({ res }) => [res.currentUri(), res.mountUri()]);

  async function placeOf(built, target, ...headers) {
    const { status, body } = await rawGet(await start(built), target, ...headers);
    return status === 200 ? JSON.parse(body) : status;
  }

  describe('currentUri and mountUri', () => {
    for (const [target, host, current] of [
      ['/a%2fb?x=%2f+&flag', 'shop.example:8080', 'http://shop.example:8080/a%2fb?x=%2f+&flag'],
      ['/', '[::1]:80', 'http://[::1]:80/'],
      ['//other.example/a', 'shop.example', 'http://shop.example//other.example/a'],
      ['http://other.example/a?b', 'shop.example', 'http://shop.example/a?b'],
      ['http://other.example', 'shop.example', 'http://shop.example/'],
    ]) {
      it(`locate ${target} on ${host}`, async () => {
        expect(await placeOf(app(paramEncoder(), whereAmI), target, `Host: ${host}`)).to.eql([
          current,
          `http://${host}`,
        ]);
      });
    }

    for (const host of [undefined, '', 'a b', 'a/b', 'u@h', 'h:x', 'h:99999', '[::g]', '1.2.3.4.5']) {
      it(`answer 400 for the Host ${JSON.stringify(host)}`, async () => {
        const headers = host === undefined ? [] : [`Host: ${host}`];
        expect(await placeOf(app(paramEncoder(), whereAmI), '/', ...headers)).to.equal(400);
      });
    }

    const forwarded = ['Host: inner:3000', 'X-Forwarded-Host: shop.example:8443, proxy', 'X-Forwarded-Proto: HTTPS'];

    it('ignore the headers of a proxy that is not trusted', async () => {
      expect(await placeOf(app(paramEncoder(), whereAmI), '/a', ...forwarded)).to.eql([
        'http://inner:3000/a',
        'http://inner:3000',
      ]);
    });

    it('use and validate the headers of a trusted proxy', async () => {
      const place = (...headers) => placeOf(framework.trustingProxy(app(paramEncoder(), whereAmI)), '/a', ...headers);
      expect(await place(...forwarded)).to.eql(['https://shop.example:8443/a', 'https://shop.example:8443']);
      expect(await place('Host: h')).to.eql(['http://h/a', 'http://h']);
      expect(await place('Host: h', 'X-Forwarded-Host: a/b')).to.equal(400);
      // Koa 3 itself reads an unknown scheme as http.
      const underBadScheme = framework.name === 'Koa 3' ? ['http://h/a', 'http://h'] : 400;
      expect(await place('Host: h', 'X-Forwarded-Proto: javascript')).to.eql(underBadScheme);
    });

    it('need no Host under a publicUrl', async () => {
      const built = app(paramEncoder({ publicUrl: 'https://shop.example/app' }), subApp('/in', whereAmI));
      expect(await placeOf(built, '/in/a')).to.eql(['https://shop.example/app/in/a', 'https://shop.example/app/in']);
    });

    for (const path of ['/a/b', '/a/b/', '/a/b/c/a/b?d']) {
      it(`find the mount path in nested sub-apps for ${path}`, async () => {
        const built = app(paramEncoder(), subApp('/a', subApp('/b', whereAmI)));
        expect(await placeOf(built, path, 'Host: h')).to.eql([`http://h${path}`, 'http://h/a/b']);
      });
    }

    it('find the mount path in nested routers', async () => {
      // @koa/router matches whole paths, and mounts nothing.
      const [inner, mountPath] = family === 'koa' ? ['/a/b', ''] : ['/b', '/a/b'];
      const built = app(router('/a', paramEncoder(), router(inner, whereAmI)));
      expect(await placeOf(built, '/a/b/c', 'Host: h')).to.eql(['http://h/a/b/c', `http://h${mountPath}`]);
    });

    it('forget a sub-app that passed the request on', async () => {
      const built = app(subApp('/a', paramEncoder()), whereAmI);
      expect(await placeOf(built, '/a/b', 'Host: h')).to.eql(['http://h/a/b', 'http://h']);
    });

    it('are not misled by a rewritten path', async () => {
      const rewrite = step(({ req }) => (req.url = '/other'));
      expect(
        await placeOf(app(paramEncoder(), subApp('/a', subApp('/b', rewrite, whereAmI))), '/a/b/c', 'Host: h'),
      ).to.eql(['http://h/a/b/c', 'http://h/a/b']);
    });
  });

  describe('urlFor', () => {
    const texts = ['a b', '100%', '%2F', 'a/b', 'a?b#c', 'a-b.c', '+&=;', '東京😀'];

    async function expectRoutedBack(pattern, paramsOf) {
      const client = await serve(
        paramEncoder({ routes: { target: pattern } }),
        route(
          '/go',
          handler(({ req, res }) => void res.redirect(res.urlFor('target', paramsOf(req.query.text)))),
        ),
        route(
          pattern,
          handler(({ req }) => req.params),
        ),
      );
      for (const text of texts) {
        const { body } = await client.get('/go').query({ text }).redirects(1);
        // @koa/router gives a wildcard as one string.
        const flat = (params) => (family === 'koa' ? Object.values(params).flat().join('/') : params);
        expect(flat(body)).to.eql(flat(paramsOf(text)));
      }
    }

    it('is routed back to its parameters', () =>
      expectRoutedBack('/h/:hotel/b/:id', (text) => ({ hotel: text, id: text })));

    if (name !== 'Express 4') {
      it('is routed back from a group', () => expectRoutedBack('/f/:from{-:to}', (text) => ({ from: text, to: text })));
      it('is routed back from a wildcard', () => expectRoutedBack('/w/*path', (text) => ({ path: [text, text] })));
    }
  });

  describe('destinations and transformUrl', () => {
    const options = {
      rules: { q: right(1) },
      routes: { search: '/search' },
      destinations: { 'https://pay.example': { rules: { q: right(2) } }, '/search': { rules: { q: right(3) } } },
      rewriteRedirects: true,
      transformUrl: (url, req) => `/${req.query.lang}${url}`,
    };
    const locationOf = async (target) =>
      (await answer(paramEncoder(options), ({ res }) => void res.redirect(target(res)), '/?lang=fr')).headers.location;

    it('choose the rules of a redirect, which is not transformed', async () => {
      expect(await locationOf(() => 'https://pay.example/?q=1234')).to.equal('https://pay.example/?q=12');
      expect(await locationOf(() => 'https://pay.example@other.example/?q=1234')).to.match(/\?q=1$/);
      expect(await locationOf(() => '/search?q=1234')).to.equal('/search?q=123');
    });

    it("keep a transformed link's rules when it is redirected to", async () => {
      expect(await locationOf((res) => res.urlFor('search', {}, { q: 1234 }))).to.equal('/fr/search?q=123');
      expect(await locationOf((res) => `${res.urlFor('search')}?q=1234#top`)).to.equal('/fr/search?q=123#top');
      expect(await locationOf((res) => [res.buildUrl('/search?q=1234'), res.buildUrl('/other')][0])).to.equal(
        '/fr/search?q=123',
      );
    });
  });

  it("start at the app's root inside a sub-app", async () => {
    const built = app(
      subApp(
        '/in',
        paramEncoder({ routes: { home: '/' } }),
        handler(({ res }) => res.urlFor('home')),
      ),
    );
    await request(await start(built))
      .get('/in')
      .expect('"/"');
  });
});
