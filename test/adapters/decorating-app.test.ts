import { expect } from 'chai';
import { describeOnEach } from '../support/frameworks';

describeOnEach('an app that decorates its links from options', ({ paramEncoder, app, start, route, handler }) => {
  const serve = () =>
    start(
      app(
        paramEncoder({
          carryParams: ['shop', 'host'],
          rewriteRedirects: 'known',
          carryInRedirects: true,
          destinations: { 'https://*.partner.example': { addParams: { ref: 'shop' } } },
        }),
        route(
          '/old',
          handler(({ res }) => void res.redirect(res.buildUrl('/new', { lang: null }, { carry: 'all' }))),
        ),
        route(
          '/admin',
          handler(({ res }) => void res.redirect('/login')),
        ),
        route(
          '/login',
          handler(({ res }) => void res.redirect('/home')),
        ),
        handler(({ res }) =>
          ['/cart', 'https://eu.partner.example/p', 'https://a.partner.example/?ref=own', 'https://other.example/'].map(
            (url) => res.buildUrl(url),
          ),
        ),
      ),
    );

  it('forwards the whole query of a route that has moved, but for lang', async () => {
    const origin = await serve();
    expect((await fetch(`${origin}/old?q=a%2fb&lang=fr&t[]=1`)).url).to.equal(`${origin}/new?q=a%2fb&t[]=1`);
  });

  it("keeps shop and host through its redirects and on its own links, and tags a partner's", async () => {
    const origin = await serve();
    const response = await fetch(`${origin}/admin?shop=a.example&page=2&host=YQ%3D%3D`);
    expect(response.url).to.equal(`${origin}/home?shop=a.example&host=YQ%3D%3D`);
    expect(await response.json()).to.eql([
      '/cart?shop=a.example&host=YQ%3D%3D',
      'https://eu.partner.example/p?ref=shop',
      'https://a.partner.example/?ref=own',
      'https://other.example/',
    ]);
  });
});
