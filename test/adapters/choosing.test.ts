import { expect } from 'chai';
import { Passport } from 'passport';
import OAuth2Strategy from 'passport-oauth2';
import { describeOnEach } from '../support/frameworks';
import { rawGet } from '../support/http';
import { int, right } from '../support/rules';

const rules = { q: right(1) };

describeOnEach("rewriteRedirects: 'known'", ({ paramEncoder, app, start, serve, handler, connect }) => {
  const destinations = { 'http://pay.example/new': { rules: { q: right(2) } } };
  const login = (key, publicUrl) => ({ destinations: { [key]: { rules: { q: right(2) } } }, publicUrl });

  async function keptOf(url, options, ...headers) {
    const middleware = paramEncoder({ rules, destinations, rewriteRedirects: 'known', ...options });
    const run = ({ raw }) => void raw.writeHead(302, { Location: `${url}?q=123` }).end();
    return /q=(\d+)/.exec((await rawGet(await start(app(middleware, handler(run))), '/', ...headers)).head)[1];
  }

  for (const [kept, urls, options] of [
    ['1', ['/a', '', '../a', 'http://SHOP.example:80/a', '//shop.example', '\\\\shop.example', 'http:a']],
    ['12', ['http://pay.example/new', '//pay.example/new']],
    [
      '123',
      ['https://shop.example', 'http://shop.example:81', '//other.example', '/\\other.example', '/\t/other.example'],
    ],
    ['123', ['http://shop.example@other.example', 'http://pay.example/old', 'mailto:a@b.example', 'http://']],
    [
      '1',
      ['https://www.example/app', '//www.example/app/a', 'http://shop.example/a'],
      { publicUrl: 'https://www.example/app' },
    ],
    ['123', ['https://www.example/apps', 'https://www.example/app/../a'], { publicUrl: 'https://www.example/app' }],
    ['12', ['http://shop.example/oauth/a', '//shop.example/oauth', 'oauth/a', './a/../oauth'], login('/oauth')],
    ['1', ['http://shop.example/oauths', 'http://shop.example//oauth'], login('/oauth')],
    ['123', ['http://other.example/oauth'], login('/oauth')],
    ['12', ['/app/oauth/a', 'oauth', 'https://www.example/app/oauth'], login('/oauth', 'https://www.example/app')],
    ['12', ['/oauth/a', 'oauth'], login('https://www.example/oauth', 'https://www.example')],
    ['1', ['/a', 'http://shop.example//pay.example/'], login('https://pay.example', 'https://www.example')],
  ]) {
    it(`keeps ${kept} of 123 for ${JSON.stringify(urls)}`, async () => {
      for (const url of urls) expect(await keptOf(url, options, 'Host: shop.example'), url).to.equal(kept);
    });
  }

  it('recognizes a relative URL even with no Host', async () => {
    expect([await keptOf('a'), await keptOf('http://shop.example')]).to.eql(['1', '123']);
  });

  it("leaves a real OAuth client's redirect, whose state and page mean something else", async () => {
    const provider = {
      authorizationURL: 'https://id.example/auth?page=login',
      tokenURL: 'https://id.example/t',
      clientID: 'shop',
    };
    const signIn = connect(
      new Passport().use(new OAuth2Strategy(provider, () => {})).authenticate('oauth2', { state: 'k7-random' }),
    );
    const locationUnder = async (...middleware) =>
      (await (await serve(...middleware, signIn)).get('/')).headers.location;
    const own = { state: right(2), page: int(2) };
    const bare = await locationUnder();
    expect(bare).to.include('page=login').and.to.include('state=k7-random');
    expect(await locationUnder(paramEncoder({ rules: own, rewriteRedirects: 'known' }))).to.equal(bare);
    expect(await locationUnder(paramEncoder({ rules: own, rewriteRedirects: true }))).to.include('state=k7&');
  });
});

describeOnEach('redirectHeaders', ({ paramEncoder, answer }) => {
  const options = { rules, rewriteRedirects: 'known', redirectHeaders: ['HX-Location', 'refresh'] };

  for (const [name, given, sent] of [
    ['hx-location', '/a?q=123', '/a?q=1'],
    ['HX-Location', '{"path":"/a?q=123"}'],
    ['HX-Location', 'https://other.example?q=123'],
    ['Refresh', '5; url=/a?q=123', '5; url=/a?q=1'],
    ['Refresh', "0.5 , URL = '/a?q=123' ", "0.5 , URL = '/a?q=1' "],
    ['Refresh', '0;"/a?q=123', '0;"/a?q=1'],
    ['Refresh', '5'],
    ['Location', '/a?q=123'],
    ['Link', '/a?q=123'],
  ]) {
    it(`send ${name}: ${given} ${sent ? `as ${sent}` : 'unchanged'} in a 200`, async () => {
      const set = ({ raw }) => void Object.assign(raw.setHeader(name, given), { statusCode: 200 }).end();
      const passed = ({ raw }) => void raw.writeHead(200, { [name]: given }).end();
      for (const run of [set, passed]) {
        expect((await answer(paramEncoder(options), run)).headers[name.toLowerCase()]).to.equal((sent ?? given).trim());
      }
    });
  }

  it('report a change once, however many headers have it', async () => {
    const heard = [];
    const listeners = {
      onChange: ({ kind }) => heard.push(kind),
      onReport: ({ changes }) => heard.push(changes.length),
    };
    await answer(paramEncoder({ ...options, ...listeners }), ({ res }) => {
      res.set('HX-Location', '/?q=123');
      res.redirect('/?q=123');
    });
    expect(heard).to.eql(['truncated', 1]);
  });
});
