import { expect } from 'chai';
import { describeOnEach } from '../support/frameworks';
import { redirectOn } from '../support/redirects';
import { anyLength, int, right, wholeOrNothing } from '../support/rules';

const OPTIONS = { rules: { q: right(2) }, rewriteRedirects: 'known', redirectHeaders: ['HX-Redirect', 'Refresh'] };

describeOnEach('the URL of a redirect', (framework) => {
  const respond = (options, headers, path) => redirectOn(framework, { ...OPTIONS, ...options }, { headers }, { path });
  const shop = { destinations: { '/shop': { rules: { q: right(3) } } } };
  const carrying = { carryParams: ['utm_*'], carryInRedirects: true };

  for (const [title, options, path, url, ...expected] of [
    ["is resolved against the request's path under 'known'", shop, '/shop/a', 's?q=tent', 's?q=ten', 'truncated q'],
    [
      'is resolved against the path of an absolute request target',
      shop,
      'http://shop.example/shop/a',
      's?q=tent',
      's?q=ten',
      'truncated q',
    ],
    [
      'matches no destination under true if it is relative',
      { ...shop, rewriteRedirects: true },
      '/shop/a',
      's?q=tent',
      's?q=te',
      'truncated q',
    ],
    ['is kept if it leads to another site', {}, '/a', '//other.example/?q=tent', '//other.example/?q=tent'],
    ['is kept if a browser cannot parse it', shop, '/a', 'http://[/?q=tent', 'http://[/?q=tent'],
    [
      'is kept under redirectByPage alone',
      { rewriteRedirects: false, redirectHeaders: undefined, redirectByPage: true, maxResponseHeaderSize: 10 },
      '/a',
      '/s?q=tent',
      '/s?q=tent',
      'tooLong',
    ],
    ['may start with a bracket in Location', {}, '/a', '[id]?q=tent', '[id]?q=te', 'truncated q'],
    [
      'gains nothing if a browser reads it as a scheme with no slashes',
      { destinations: { 'https:': { addParams: { k: 1 } } } },
      '/a',
      'ht\ttps:other.example',
      'ht\ttps:other.example',
    ],
    [
      'does not get a required parameter from the request',
      { ...carrying, rules: { utm_id: { style: 'STRING', required: true } } },
      '/a?utm_id=1&utm_a=2',
      '/b',
      '/b?utm_a=2',
    ],
    [
      'reports an invalid carried value as such when there is no space',
      { ...carrying, rules: { utm_id: int(1) }, maxLength: 3 },
      '/a?utm_id=x',
      '/basket',
      '/basket',
      'invalid utm_*',
      'tooLong',
    ],
  ]) {
    it(title, async () => {
      const { headers, changes } = await respond(options, { Location: url }, path);
      expect([headers.location, ...changes]).to.eql(expected);
    });
  }

  for (const [title, name, value, expected] of [
    ['is not taken for JSON because of a bracket in its query', 'hx-redirect', '/s?t[]=1&q=tent', '/s?t[]=1&q=te'],
    ["may become the request's own in a header that a script follows", 'hx-redirect', '/a?q=tent', '/a?q=te'],
    [
      'is not looked for in a Refresh that starts with no delay',
      'refresh',
      'soon 5; url=/s?q=tent',
      'soon 5; url=/s?q=tent',
    ],
  ]) {
    it(title, async () => expect((await respond({}, { [name]: value }, '/a?q=te')).headers[name]).to.equal(expected));
  }

  it('is not added to a Refresh that has only a delay', async () => {
    const options = { ...OPTIONS, addParams: { k: 1 }, hashRoute: true };
    const { headers } = await redirectOn(framework, options, { headers: { Refresh: '5' } }, { method: 'POST' });
    expect(headers.refresh).to.equal('5');
  });

  it('is rewritten in each of two headers with the same name and value', async () => {
    const { headers } = await respond({}, { 'HX-Redirect': ['/s?q=tent', '/s?q=tent'] });
    expect(headers['hx-redirect']).to.equal('/s?q=te, /s?q=te');
  });

  describe('under maxResponseHeaderSize', () => {
    const limited = { rules: { q: anyLength }, maxResponseHeaderSize: 1000 };
    const long = `/s?q=${'x'.repeat(2000)}`;

    it('leaves space for the text around it in Refresh', async () => {
      const { headSize } = await respond(limited, { Refresh: `5;${' '.repeat(200)}url='${long}'${';'.repeat(200)}` });
      expect(headSize).to.be.within(900, 1000);
    });

    it('still meets maxLength if the headers cannot fit', async () => {
      const options = { ...limited, maxLength: 7, maxResponseHeaderSize: 10 };
      const { headers, changes } = await respond(options, { Location: long });
      expect([headers.location, ...changes]).to.eql(['/s?q=xx', 'shortened q', 'tooLong']);
    });

    for (const [cause, path] of Object.entries({
      'the rules': `/a?n=9&id=${'x'.repeat(2000)}`,
      shortening: '/a?n=9',
    })) {
      it(`is sent unchanged if ${cause} would make it the request's own`, async () => {
        const url = `/a?n=50&id=${'x'.repeat(2000)}`;
        const rules = { n: int(1, { priority: Infinity }), id: wholeOrNothing };
        const { headers, changes } = await respond({ ...limited, rules }, { Location: url }, path);
        expect([headers.location, ...changes]).to.eql([url, 'tooLong']);
      });
    }

    it('gets the space that a URL on another site leaves', async () => {
      const other = `https://other.example/?q=${'x'.repeat(500)}`;
      const { headers, headSize } = await respond(limited, { Location: long, 'HX-Redirect': other });
      expect(headers['hx-redirect']).to.equal(other);
      expect(headSize).to.be.within(900, 1000);
    });

    it("is not shortened for another URL's carried parameters", async () => {
      const destinations = { '/s': { rules: { q: anyLength }, carryParams: [] } };
      const url = long.slice(0, 300);
      const options = { ...limited, ...carrying, destinations };
      const { headers } = await respond(options, { Location: '/b', 'HX-Redirect': url }, `/a?utm_a=${'x'.repeat(650)}`);
      expect([headers.location, headers['hx-redirect']]).to.eql(['/b', url]);
    });
  });

  describe('in a report', () => {
    async function sizesOf(url) {
      const reports = [];
      await respond({ onReport: (report) => reports.push(report) }, { Location: url });
      return reports[0].url;
    }

    it('has no part for an empty pair', async () => {
      expect((await sizesOf('/s?&q=tent&')).longest).to.eql([{ name: 'q', length: 4 }]);
    });

    it('is measured in bytes', async () => {
      expect(await sizesOf(Buffer.from('/é?q=tent').toString('latin1'))).to.include({ before: 10, after: 8 });
    });

    for (const [reportOnly, expected] of [
      [false, '/s?q=te'],
      [true, '/s?q=tent'],
    ]) {
      it(`reaches a destination that has the only callback, with reportOnly: ${reportOnly}`, async () => {
        const changes = [];
        const destinations = { '/s': { rules: { q: right(2) }, onChange: (change) => changes.push(change) } };
        const { headers } = await respond({ destinations, reportOnly, onChange: undefined }, { Location: '/s?q=tent' });
        expect([headers.location, changes]).to.eql([expected, [{ kind: 'truncated', field: 'q' }]]);
      });
    }

    it("reaches a destination's callback when the headers are too large", async () => {
      const changes = [];
      const destinations = { '/s': { onChange: (change) => changes.push(change) } };
      await respond({ destinations, maxResponseHeaderSize: 10 }, { Location: '/s' });
      expect(changes).to.eql([{ kind: 'tooLong' }]);
    });
  });
});
