import { expect } from 'chai';
import { visit } from '../support/browser';
import { describeOnEach } from '../support/frameworks';
import { anyLength, right } from '../support/rules';
import { describeChange } from '../support/watched';

const OPTIONS = { carryParams: ['lang', 'utm_*'], rewriteRedirects: 'known', carryInRedirects: true };

describeOnEach('a redirect to a link that a helper returned', ({ paramEncoder, app, start, handler, step }) => {
  /** The `Location` of a redirect to the URL that `urlOf` returns, followed by the changes. */
  async function redirected(path, options, urlOf, ...before) {
    const changes = [];
    const onChange = (change) => changes.push(describeChange(change));
    const redirecting = handler(({ res }) => void res.redirect(urlOf(res)));
    const origin = await start(app(...before, paramEncoder({ ...OPTIONS, ...options, onChange }), redirecting));
    return [(await visit(origin, path)).headers.location, ...changes.sort()];
  }
  const campaign = `utm_a=${'x'.repeat(900)}`;
  const limited = { maxResponseHeaderSize: 800 };

  it('keeps a carried parameter that fills maxLength exactly', async () => {
    const options = { maxLength: '/b?lang=fr'.length };
    expect(await redirected('/a?lang=fr', options, (res) => res.buildUrl('/b'))).to.eql(['/b?lang=fr']);
  });

  it('does not regain a parameter that was removed under an earlier middleware', async () => {
    let link;
    const building = step(({ res }) => (link = res.buildUrl('/b', { lang: null })));
    expect(await redirected('/a?lang=fr', {}, () => link, paramEncoder(OPTIONS), building)).to.eql(['/b']);
  });

  it('goes by the last of two links with the same text', async () => {
    const written = (res) => res.buildUrl(`/b?${campaign}`);
    const carried = (res) => res.buildUrl('/b');
    const after = (first, last) => redirected(`/a?${campaign}`, limited, (res) => (first(res), last(res)));
    expect(await after(written, carried)).to.eql(['/b', 'shortened utm_*']);
    expect(await after(carried, written)).to.eql([`/b?${campaign}`, 'tooLong']);
  });

  it('knows what a recent link carries after more than 10,000 other links', async () => {
    const urlOf = (res) => {
      for (let id = 0; id < 10_001; id++) res.buildUrl(`/items/${id}`, {}, { carry: false });
      return res.buildUrl('/b');
    };
    expect(await redirected(`/a?${campaign}`, limited, urlOf)).to.eql(['/b', 'shortened utm_*']);
  });

  const plain = (res, url) => res.buildUrl(url, {}, { carry: false });

  for (const [title, options, urlOf, expected] of [
    [
      'gains nothing although another link was built after it',
      {},
      (res) => [plain(res, '/b'), plain(res, '/c')][0],
      '/b',
    ],
    [
      'gains nothing when its placeholder is escaped',
      {},
      (res) => encodeURI(plain(res, '/b?id={ID}')),
      '/b?id=%7BID%7D',
    ],
    [
      'is told from a link to another absolute URL',
      {},
      (res) => (plain(res, 'http://shop.example/b'), 'http://shop.example/c'),
      'http://shop.example/c?lang=fr',
    ],
    [
      'is told from a link to another route under hashRoute',
      { hashRoute: true },
      (res) => (plain(res, '/b#/x'), '/b#/y'),
      '/b#/y?lang=fr',
    ],
    [
      "gets no rules under 'known' if it leads to another site",
      { rules: { q: right(2) } },
      (res) => `${res.buildUrl('https://other.example/s')}?q=tent`,
      'https://other.example/s?q=tent',
    ],
  ]) {
    it(title, async () => expect(await redirected('/a?lang=fr', options, urlOf)).to.eql([expected]));
  }

  for (const url of ['/b\\c\\d', 'http://shop.example/b\\c\\d', 'HTTP://SHOP.example/b']) {
    it(`gains nothing however the framework writes ${url}`, async () => {
      const [location] = await redirected('/a?lang=fr', {}, (res) => plain(res, url));
      expect(location).to.match(/\/b[^?]*$/);
    });
  }

  it('loses only the carried parameter for which the headers have no space', async () => {
    const [a, b] = [`utm_a=${'x'.repeat(500)}`, `utm_b=${'x'.repeat(600)}`];
    const result = await redirected(`/a?${a}&${b}`, { maxResponseHeaderSize: 1100 }, (res) => res.buildUrl('/b'));
    expect(result).to.eql([`/b?${a}`, 'shortened utm_*']);
  });

  it('does not report a parameter that was left out as its default', async () => {
    const options = { ...limited, rules: { lang: { style: 'STRING', default: 'en' }, utm_a: anyLength } };
    const [, ...changes] = await redirected('/a?lang=en', options, (res) => res.buildUrl(`/b?${campaign}`));
    expect(changes).to.eql(['shortened utm_a']);
  });
});
