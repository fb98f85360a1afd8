import { expect } from 'chai';
import { describeOnEach } from '../support/frameworks';
import { wireGet } from '../support/http';
import { right, wholeOrNothing } from '../support/rules';
import { describeChange } from '../support/watched';

describeOnEach('a redirect that the rules would turn into its own request', ({ paramEncoder, app, start, handler }) => {
  async function respond(target, run, options, method) {
    const changes = [];
    const onChange = (change) => changes.push(describeChange(change));
    const middleware = paramEncoder({ rules: { q: right(2) }, rewriteRedirects: true, onChange, ...options });
    return { ...(await wireGet(await start(app(middleware, handler(run))), target, { method })), changes };
  }

  async function sentFor(target, url, options = {}, method = 'GET') {
    const { location, changes } = await respond(target, ({ res }) => void res.redirect(url), options, method);
    return [location, ...changes];
  }

  async function refreshSentFor(target, url, options = {}, method = 'GET') {
    const run = ({ raw }) => void raw.writeHead(200, { Refresh: `0; url=${url}` }).end();
    const { head, changes } = await respond(target, run, { ...options, redirectHeaders: ['Refresh'] }, method);
    return [/\r\nRefresh: 0; url=(.*)/.exec(head)[1], ...changes];
  }

  const long = `/list?page=2&token=${'t'.repeat(5000)}`;
  const catchAll = { patternRules: { '*': wholeOrNothing }, maxResponseHeaderSize: 4096 };
  for (const [title, target, url, options] of [
    ['by a width', '/s?q=ab', '/s?q=abc'],
    ['by a relative URL with a fragment', '/a/s?q=ab', '?q=abc#top'],
    ['by an absolute URL', '/s?q=ab', 'http://shop.example/s?q=abc'],
    ['under publicUrl', '/s?q=ab', 'https://www.example/app/s?q=abc', { publicUrl: 'https://www.example/app' }],
    ['once a browser has escaped it', '/s?q=ab&x=%27', "/s?q=abc&x='"],
    ['by losing its only parameter', '/s', '/s?q=abc', { rules: { q: right(2, { overflow: 'omit' }) } }],
    ['by maxResponseHeaderSize', '/list?page=2', long, catchAll],
  ]) {
    it(`is sent unchanged, ${title}`, async () => expect(await sentFor(target, url, options)).to.eql([url, 'tooLong']));
    it(`is sent unchanged in Refresh, ${title}`, async () =>
      expect(await refreshSentFor(target, url, options)).to.eql([url, 'tooLong']));
  }

  it('is rewritten after a POST, which a GET follows', async () => {
    expect(await sentFor('/s?q=ab', '/s?q=abc', {}, 'POST')).to.eql(['/s?q=ab', 'truncated q']);
    expect(await refreshSentFor('/s?q=ab', '/s?q=abc', {}, 'POST')).to.eql(['/s?q=ab', 'truncated q']);
  });

  it('is rewritten if it leads to another host', async () => {
    expect(await sentFor('/s?q=ab', '//other.example/s?q=abc')).to.eql(['//other.example/s?q=ab', 'truncated q']);
  });
});
