import { expect } from 'chai';
import * as fc from 'fast-check';
import { ParamEncoder } from 'param-encoder';
import { visit } from '../support/browser';
import { describeOnEach } from '../support/frameworks';
import { wireGet } from '../support/http';
import { holdsAsync } from '../support/property';
import { redirectOn } from '../support/redirects';
import { anyLength, int, right } from '../support/rules';
import { WAYS } from './ways';

const SHOP = { basePath: '/shop' };
const SEARCH = { destinations: { '/s': { rules: { q: right(2) } } } };

describeOnEach('a response under basePath', (framework) => {
  const { family, paramEncoder, app, start, answer, handler, subApp } = framework;
  const respond = (options, response, request = {}, ...before) =>
    redirectOn(framework, { ...SHOP, ...options }, response, request, ...before);

  for (const [way, send] of Object.entries(WAYS)) {
    it(`has the prefix in a Location that is sent by ${way}`, async () => {
      const origin = await start(
        app(
          paramEncoder(SHOP),
          handler((scope) => send(scope, '/login?next=/a')),
        ),
      );
      expect((await visit(origin)).headers.location).to.equal('/shop/login?next=/a');
    });
  }

  it('has the prefix in the body of redirect', async () => {
    expect((await answer(paramEncoder(SHOP), ({ res }) => void res.redirect('/login'))).text).to.match(
      / \/shop\/login\.?$/,
    );
    if (family === 'koa') return;
    const { status, text } = await answer(paramEncoder(SHOP), ({ res }) => void res.redirect(201, '/orders/7'));
    expect([status, text]).to.eql([201, 'Created. Redirecting to /shop/orders/7']);
  });

  it('has the prefix, and no rules, in the Location of a 201', async () => {
    const options = { ...SEARCH, rewriteRedirects: true };
    const created = ({ raw }) => void Object.assign(raw.setHeader('Location', '/s?q=tent'), { statusCode: 201 }).end();
    expect((await answer(paramEncoder({ ...SHOP, ...options }), created)).headers.location).to.equal('/shop/s?q=tent');
    const { headers } = await respond(options, { status: 201, headers: { Location: '/s?q=tent' } });
    expect(headers.location).to.equal('/shop/s?q=tent');
  });

  const failing = { rewriteRedirects: expect.fail, onError() {} };
  for (const [title, options, Location, expected, ...changes] of [
    ['no rules without rewriteRedirects', SEARCH, '/s?q=tent', '/shop/s?q=tent'],
    [
      'the rules of its destination',
      { ...SEARCH, rewriteRedirects: 'known' },
      '/s?q=tent',
      '/shop/s?q=te',
      'truncated q',
    ],
    ['the rules of a relative URL', { ...SEARCH, rewriteRedirects: 'known' }, 's?q=tent', 's?q=te', 'truncated q'],
    [
      'no rules in another app on its host',
      { ...SEARCH, rewriteRedirects: 'known' },
      'http://shop.example/s?q=tent',
      'http://shop.example/s?q=tent',
    ],
    [
      'the prefix before a function chooses',
      { ...SEARCH, rewriteRedirects: (url) => url.startsWith('/shop/') },
      '/s?q=tent',
      '/shop/s?q=te',
      'truncated q',
    ],
    [
      'the prefix when it is signed',
      { ...SEARCH, rewriteRedirects: true },
      '/s?q=tent&sig=1',
      '/shop/s?q=tent&sig=1',
      'signed',
    ],
    [
      'the prefix under reportOnly',
      { ...SEARCH, rewriteRedirects: true, reportOnly: true },
      '/s?q=tent',
      '/shop/s?q=tent',
      'truncated q',
    ],
    [
      'the prefix when a page is only reported',
      { redirectByPage: true, reportOnly: true },
      `/${'a'.repeat(5000)}`,
      `/shop/${'a'.repeat(5000)}`,
      'byPage',
    ],
    ['the prefix when rewriting fails', failing, '/b', '/shop/b'],
    ['the prefix after blanks that a browser ignores', {}, ' /b', '/shop/b'],
    ['no prefix before a host', {}, '/\t/other.example', '/\t/other.example'],
    ['no second prefix', {}, '/Shop/b', '/Shop/b'],
    [
      'a maxLength that counts the prefix',
      { rules: { q: anyLength }, maxLength: 10, rewriteRedirects: true },
      '/s?q=tent',
      '/shop/s',
      'shortened q',
    ],
  ]) {
    it(`gives a redirect ${title}`, async () => {
      const response = await respond(options, { headers: { Location } });
      expect([response.headers.location, ...response.changes]).to.eql([expected, ...changes]);
    });
  }

  it('has the prefix on the page that stands for a long redirect', async () => {
    const Location = `/b?state=${'x'.repeat(5000)}`;
    expect((await respond({ redirectByPage: true }, { headers: { Location } })).refresh).to.equal(`/shop${Location}`);
  });

  it('counts the prefix toward the size of the headers', async () => {
    const basePath = `/${'p'.repeat(300)}`;
    const options = { basePath, rules: { q: anyLength }, rewriteRedirects: true, maxResponseHeaderSize: 600 };
    const { headSize, headers } = await respond(options, { headers: { Location: `/s?q=${'x'.repeat(300)}` } });
    expect(headers.location).to.match(/^\/p{300}\/s\?q=x+$/);
    expect(headSize).to.be.within(500, 600);
  });

  it('keeps the bytes of a Location in raw UTF-8', async () => {
    const send = ({ raw }) => void raw.writeHead(201, { Location: '/caf\xc3\xa9' }).end();
    expect((await wireGet(await start(app(paramEncoder(SHOP), handler(send))))).location).to.equal('/shop/caf\xc3\xa9');
  });

  const OTHER_HEADERS = {
    status: 200,
    headers: { 'HX-Redirect': '/b', Refresh: "5; url='/c'", 'HX-Location': '{"path":"/d"}', Link: '</e>' },
  };
  const redirectHeaders = ['HX-Redirect', 'Refresh', 'HX-Location'];
  const otherHeadersOf = ({ headers }) => [
    headers['hx-redirect'],
    headers.refresh,
    headers['hx-location'],
    headers.link,
  ];
  const PREFIXED = ['/shop/b', "5; url='/shop/c'", '{"path":"/d"}', '</e>'];

  it('has the prefix in redirectHeaders, which need no rewriteRedirects beside an empty basePath either', async () => {
    expect(otherHeadersOf(await respond({ redirectHeaders }, OTHER_HEADERS))).to.eql(PREFIXED);
    expect(otherHeadersOf(await respond({ redirectHeaders, basePath: undefined }, OTHER_HEADERS))).to.eql(
      Object.values(OTHER_HEADERS.headers),
    );
  });

  describe('and a later middleware', () => {
    const run = ({ res }) => {
      res.set('Made', [res.buildUrl('/s', { q: 'tent' }), res.urlFor('cart'), res.currentUri().path].join(' '));
      res.redirect('/c');
    };
    const later = { ...SEARCH, routes: { cart: '/cart' }, rules: { q: anyLength } };

    for (const [options, ...expected] of [
      [{}, '/shop/s?q=te /shop/cart /shop/a', '/shop/c'],
      [{ basePath: '' }, '/s?q=te /cart /a', '/c'],
      [{ basePath: '/v2' }, '/v2/s?q=te /v2/cart /v2/a', '/v2/c'],
      [{ publicUrl: 'https://a.example' }, '/shop/s?q=te https://a.example/shop/cart /shop/a', '/shop/c'],
      [{ publicUrl: 'https://a.example/shop' }, '/shop/s?q=te https://a.example/shop/cart /shop/a', '/shop/c'],
      [{ publicUrl: 'https://a.example/app' }, '/s?q=te https://a.example/app/cart /app/a', '/c'],
    ]) {
      it(`gives ${expected[1]} under ${JSON.stringify(options)}`, async () => {
        const { headers } = await answer(
          [paramEncoder(SHOP), paramEncoder(), paramEncoder({ ...later, ...options })],
          run,
          '/a',
        );
        expect([headers.made, headers.location]).to.eql(expected);
      });
    }

    it('has no prefix in a request that did not pass the earlier one', async () => {
      const shared = paramEncoder(later);
      await answer([paramEncoder(SHOP), shared], run);
      expect((await answer(shared, run)).headers.location).to.equal('/c');
    });

    it("adds the prefix, and none of its rules, to the earlier one's redirectHeaders", async () => {
      const options = { rewriteRedirects: true, addParams: { v: 1 } };
      const response = await redirectOn(
        framework,
        options,
        OTHER_HEADERS,
        {},
        paramEncoder({ ...SHOP, redirectHeaders }),
      );
      expect(otherHeadersOf(response)).to.eql(PREFIXED);
    });
  });

  const pager = new ParamEncoder({ rules: { page: int(3) } });
  const options = fc.record(
    {
      publicUrl: fc.constantFrom('https://a.example', 'https://a.example/shop'),
      transformUrl: fc.constant((path) => `/fr${path}`),
      destinations: fc.constantFrom({ '/in/a': { addParams: { k: 1 } } }, { '/shop/s': SEARCH.destinations['/s'] }),
    },
    { requiredKeys: [] },
  );
  const url = fc.constantFrom(
    '/in/a',
    '/shop/in/a',
    '/s?q=tent',
    'a',
    '../s?q=tent',
    '?',
    'http://shop.example/shop/in/a',
    '/',
  );
  holdsAsync(
    'is the same whether a proxy removes the prefix or the app is mounted under it',
    [options, url, fc.constantFrom('', '?lang=fr', '?page=2&lang=fr')],
    async (given, to, query) => {
      const middleware = paramEncoder({
        ...SHOP,
        ...given,
        carryParams: ['lang'],
        rewriteRedirects: 'known',
        carryInRedirects: true,
      });
      const page = handler(({ req, res }) => {
        res.set(
          'Made',
          [
            res.currentUri(),
            res.mountUri(),
            req.queryState(pager).url({ page: 3 }),
            res.buildUrl(to, { lang: 'de' }),
          ].join(' '),
        );
        res.redirect(to);
      });
      const inner = [middleware, subApp('/in', page)];
      const [removed, kept] = [
        await visit(await start(app(...inner)), `/in/a${query}`),
        await visit(await start(app(subApp('/shop', ...inner))), `/shop/in/a${query}`),
      ].map(({ headers, body }) => [headers.made, headers.location, body]);
      expect(removed).to.eql(kept);
      const origin = given.publicUrl ? 'https://a.example' : 'http://shop.example';
      expect(kept[0]).to.include(`${origin}/shop/in/a${query} ${origin}/shop/in /shop/in/a?page=3`);
    },
    40,
  );

  it('sees that a carried parameter would make a loop', async () => {
    const carrying = { carryParams: ['lang'], rewriteRedirects: 'known', carryInRedirects: true };
    const locationOf = async (Location) =>
      (await respond(carrying, { headers: { Location } }, { path: '/a?lang=fr' })).headers.location;
    expect([await locationOf('/a'), await locationOf('/b')]).to.eql(['/shop/a', '/shop/b?lang=fr']);
  });
});
