import { createServer } from 'node:http';
import { expect } from 'chai';
import { paramEncoder as forHttp } from 'param-encoder/http';
import { describeOnEach } from '../support/frameworks';
import { listen, rawGet } from '../support/http';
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

  /** A pair of exactly this length. */
  const pair = (name, length) => `${name}=`.padEnd(length, 'x');

  it('is 2,000 characters, counting the & between two pairs', async () => {
    const query = (length) => `lang=fr&${pair('utm_a', length - 'lang=fr&'.length)}`;
    expect(await linksTo(['/c'], query(2000))).to.eql([[`/c?${query(2000)}`]]);
    expect(await linksTo(['/c'], query(2001))).to.eql([['/c?lang=fr'], 'shortened utm_*']);
  });

  it('is 2,000 characters together with all that the link has carried already', async () => {
    const carried = `${pair('utm_a', 499)}&${pair('utm_b', 499)}`;
    const [last, tooLong] = [pair('utm_c', 1000), pair('utm_d', 1001)];
    const url = `/c?${carried}`;
    expect(await linksTo([url], `${carried}&${last}&${tooLong}`)).to.eql([[`${url}&${last}`], 'shortened utm_*']);
    expect(await linksTo([url], `${carried}&${tooLong}`)).to.eql([[url], 'shortened utm_*']);
  });

  it('goes to all the elements of a list or to none', async () => {
    expect(await linksTo(['/c'], 'utm_a[0]=1&utm_a[1]=2', { maxLength: 20 })).to.eql([['/c'], 'shortened utm_*']);
  });

  it('is still 2,000 characters when another parameter is skipped', async () => {
    const [fitting, tooLong] = [pair('utm_a', 2000), pair('utm_b', 2001)];
    expect(await linksTo(['/c', '/c?lang=de'], `${fitting}&${tooLong}`)).to.eql([
      [`/c?${fitting}`, `/c?lang=de&${fitting}`],
      'shortened utm_*',
      'shortened utm_*',
    ]);
    expect(await linksTo(['/c?lang=de'], `${fitting}&lang=fr`)).to.eql([[`/c?lang=de&${fitting}`]]);
  });
});

describe('a query with too many pairs to carry', () => {
  it('is reported only for the names in carryParams', async () => {
    const changes = [];
    const middleware = forHttp({ carryParams: ['tag'], onChange: (change) => changes.push(describeChange(change)) });
    const origin = await listen(
      (req, res) => middleware(req, res, () => res.end(res.buildUrl('/c'))),
      (listener) => createServer({ maxHeaderSize: 1e6 }, listener),
    );
    const { body } = await rawGet(origin, `/a?page=2${'&tag'.repeat(20_000)}`);
    expect([body, ...changes]).to.eql(['/c', 'shortened tag']);
  });
});
