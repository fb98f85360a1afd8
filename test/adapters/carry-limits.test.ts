import { expect } from 'chai';
import { describeOnEach } from '../support/frameworks';
import { describeChange } from '../support/watched';

describeOnEach('the space for carried parameters', ({ paramEncoder, answer }) => {
  /** The links to these URLs during a request with this query, followed by the changes. */
  async function linksTo(urls, query, options = {}) {
    const changes = [];
    const onChange = (change) => changes.push(describeChange(change));
    const middleware = paramEncoder({ carryParams: ['lang', 'utm_*'], ...options, onChange });
    const { body } = await answer(middleware, ({ res }) => urls.map((url) => res.buildUrl(url)), `/a?${query}`);
    return [body, ...changes.sort()];
  }

  for (const [url, full] of [
    ['/c', '/c?lang=fr'],
    ['/c?', '/c?lang=fr'],
    ['/c?q=1#top', '/c?q=1&lang=fr#top'],
  ]) {
    it(`lets a parameter fill maxLength exactly in ${url}`, async () => {
      expect(await linksTo([url], 'lang=fr', { maxLength: full.length })).to.eql([[full]]);
    });

    it(`skips a parameter that is one character too long for ${url}`, async () => {
      expect(await linksTo([url], 'lang=fr', { maxLength: full.length - 1 })).to.eql([[url], 'shortened lang']);
    });
  }

  it('counts what a link has carried already against its own 2,000 characters only', async () => {
    const [a, b] = ['utm_a', 'utm_b'].map((name) => `${name}=${'x'.repeat(1200)}`);
    expect(await linksTo([`/c?${a}`, '/c?utm_a=1', `/d?${a}`], `${a}&${b}`)).to.eql([
      [`/c?${a}`, `/c?utm_a=1&${b}`, `/d?${a}`],
      'shortened utm_*',
      'shortened utm_*',
    ]);
  });
});
