import { expect } from 'chai';
import { visit } from '../support/browser';
import { describeOnEach } from '../support/frameworks';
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
});
