import { expect } from 'chai';
import sinon from 'sinon';
import { describeOnEach } from '../support/frameworks';
import { right } from '../support/rules';

describeOnEach('hashRoute', ({ paramEncoder, answer }) => {
  const app = { rules: { q: right(2) }, hashRoute: true };

  it("applies to the links and redirects of a destination, and a report names the route's parameters", async () => {
    const onReport = sinon.spy();
    const middleware = paramEncoder({ destinations: { '/app': app }, rewriteRedirects: 'known', onReport });
    const { headers } = await answer(middleware, ({ res }) => {
      res.set('Link', res.buildUrl('/app', { q: 'a' }));
      res.redirect('/app?v=1234#/s?q=abc');
    });
    expect(headers).to.include({ link: '/app#/?q=a', location: '/app?v=1234#/s?q=ab' });
    expect(onReport.args[0][0].url.longest).to.eql([{ name: 'q', length: 3 }]);
  });

  it("leaves decodeParams to read the request's query", async () => {
    expect((await answer(paramEncoder(app), ({ req }) => req.decodeParams(), '/?q=a')).body).to.eql({ q: 'a' });
  });

  it('rewrites a redirect to another route of the page that was asked for', async () => {
    const middleware = paramEncoder({ ...app, rewriteRedirects: true });
    expect((await answer(middleware, ({ res }) => void res.redirect('/#/?q=abc'))).headers.location).to.equal(
      '/#/?q=ab',
    );
  });
});
