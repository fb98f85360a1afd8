import { expect } from 'chai';
import sinon from 'sinon';
import { visit } from '../support/browser';
import { describeOnEach } from '../support/frameworks';
import { right } from '../support/rules';

describeOnEach('a redirect that the app changes before it is sent', ({ family, paramEncoder, app, start, handler }) => {
  // Express sends a redirect at once.
  if (family !== 'koa') return;

  async function locationAfter(run, options = {}, request = {}) {
    const middleware = paramEncoder({ rules: { q: right(2) }, rewriteRedirects: true, ...options });
    const origin = await start(
      app(
        middleware,
        handler(({ res }) => void run(res)),
      ),
    );
    return (await visit(origin, '/a', request)).headers.location;
  }

  it('has the rules applied to a Location that is set afterwards', async () => {
    const run = (ctx) => (ctx.redirect('/s?q=boots'), ctx.set('Location', '/t?q=tent'));
    expect(await locationAfter(run)).to.equal('/t?q=te');
  });

  it('is reported with the sizes of its last URL', async () => {
    const onReport = sinon.spy();
    const run = (ctx) => (ctx.redirect('/search?q=boots'), ctx.redirect('/t?q=tent'));
    expect(await locationAfter(run, { onReport })).to.equal('/t?q=te');
    expect(onReport.args[0][0].url).to.include({ before: '/t?q=tent'.length, after: '/t?q=te'.length });
  });

  it('calls onChange once if the URL is the same', async () => {
    const onChange = sinon.spy();
    const run = (ctx) => (ctx.redirect('/s?q=tent'), ctx.redirect('/s?q=tent'));
    expect([await locationAfter(run, { onChange }), onChange.callCount]).to.eql(['/s?q=te', 1]);
  });

  it('calls a rewriteRedirects function once if only the status is new', async () => {
    const rewriteRedirects = sinon.spy(() => true);
    const run = (ctx) => (ctx.redirect('/s'), (ctx.status = 307));
    const location = await locationAfter(run, { rewriteRedirects, addParams: { k: 1 } }, { method: 'POST' });
    expect([location, rewriteRedirects.callCount]).to.eql(['/s?k=1', 1]);
  });
});
