import { expect } from 'chai';
import * as fc from 'fast-check';
import qs from 'qs';
import { visit } from '../support/browser';
import { describeOnEach } from '../support/frameworks';
import { holdsAsync, textOf } from '../support/property';
import { anyLength, right, words } from '../support/rules';

const RUNS = 60;
const NAMES = [
  ...[
    'lang',
    'LANG',
    'lang[]',
    'utm_a',
    'utm_b',
    'utm_b[0]',
    'utm_%FF',
    'tag',
    'tag[]',
    'n',
    'q',
    'q[x]',
    'sig',
    'Signature',
  ],
  ...['currency', 'CURRENCY', 'currency[]', '[currency]', 'currency[x]', 'c%75rrency', 'id', 'ID[]', '__proto__', ''],
];
const value = fc.oneof(
  fc.constantFrom('fr', 'JPY', 'EUR', '7', ''),
  textOf([...'a,[]=+%{\\', '%26', '%FF', '%23', '%F0%9F%98%80'], 6),
  fc.nat(1500).map((length) => 'x'.repeat(length)),
);
const pair = fc
  .tuple(fc.constantFrom(...NAMES), fc.option(value))
  .map(([name, text]) => (text === null ? name : `${name}=${text}`));
const hostileQuery = fc.array(pair, { maxLength: 8, size: 'max' }).map((pairs) => pairs.join('&'));

const anyOptions = fc
  .record({
    maxLength: fc.constantFrom(Infinity, 80, 200, 1500),
    sortParams: fc.boolean(),
    hashRoute: fc.boolean(),
    ignoreCase: fc.boolean(),
    publicUrl: fc.constantFrom(undefined, 'https://shop.example'),
    patternRules: fc.constantFrom({}, { 'utm_*': right(700) }, { '*': { ...anyLength, overflow: 'omit' } }),
    unknownKeys: fc.constantFrom('ignore', 'write'),
  })
  .map((options) => ({
    ...options,
    rules: {
      q: anyLength,
      id: { style: 'STRING', required: true },
      n: { style: 'INTEGER', overflow: 'throw' },
      tag: words('comma', { maxItems: 2 }),
    },
    addParams: { currency: 'EUR' },
    carryParams: ['lang', 'utm_*', 'tag', 'n', 'q*', 's*', 'c*', 'C*', '[*', 'I*'],
  }));

const pairsOf = (url) => url.slice(url.indexOf('?') + 1).split('&');
/** What a receiver that ignores letter case and subscripts finds under a name. */
const valuesUnder = (name, url) =>
  [...new URLSearchParams(pairsOf(url).join('&'))]
    .filter(([each]) => each.toLowerCase().match(/[^[\]]+/)?.[0] === name)
    .map(([, text]) => text);

describeOnEach('for any query of a visitor', ({ paramEncoder, app, start, handler }) => {
  const respond = async (query, options, run, request = { headers: {} }) =>
    visit(await start(app(paramEncoder(options), handler(run))), `/a?${query}`, request);
  async function resultOf(...args) {
    const { status, body } = await respond(...args);
    expect(status, body).to.equal(200);
    return JSON.parse(body);
  }
  const data = { id: 7, q: 'a long search '.repeat(5) };

  holdsAsync(
    'carrying changes no other parameter, keeps maxLength, and adds nothing the second time',
    [hostileQuery, anyOptions],
    async (query, options) => {
      const [plain, once, twice] = await resultOf(query, options, ({ res }) => [
        res.buildUrl('/b?own=%2f', data, { carry: false }),
        res.buildUrl('/b?own=%2f', data),
        res.buildUrl(res.buildUrl('/b?own=%2f', data)),
      ]);
      const carried = pairsOf(once).filter((each) => !pairsOf(plain).includes(each));
      expect(pairsOf(once).filter((each) => !carried.includes(each))).to.eql(pairsOf(plain));
      for (const name of ['currency', 'id', 'sig']) expect(valuesUnder(name, once)).to.eql(valuesUnder(name, plain));
      expect(carried.join('&').length).to.be.at.most(2000);
      expect(once.length).to.be.at.most(options.maxLength);
      expect(twice).to.equal(once);
    },
    RUNS,
  );

  const elsewhere = fc.constantFrom(
    ...['//other.example/', '/\\other.example/', '\\\\other.example/', 'HTTP://Other.Example/', 'http:other.example'],
    ...['http://shop.example@other.example/', 'http://shop.example.evil.test/', 'http://shop.example:81/'],
    ...['https://partner.example/', 'https://a.partner.example.evil.test/', 'https://a.partner.example@evil.test/'],
  );
  holdsAsync(
    'nothing is added for another site or to a signed URL',
    [hostileQuery, anyOptions, fc.oneof(elsewhere, fc.constant('/f?z=%2f&sig=1#/?z=%2f&sig=1'))],
    async (query, { rules, ...options }, url) => {
      const destinations = { 'https://*.partner.example': { carryParams: ['lang'], addParams: { ref: 1 } } };
      const all = { ...options, rules: { q: rules.q }, destinations, rewriteRedirects: true, carryInRedirects: true };
      const { headers, body } = await respond(`lang=fr&${query}`, all, ({ res, raw }) => {
        raw.writeHead(302, { Location: url }).end(res.buildUrl(`${url}#`).slice(0, -1));
      });
      expect([headers.location, body]).to.eql([url, url]);
    },
    RUNS,
  );

  holdsAsync(
    'a fixed value survives a query that is forwarded or spread into data',
    [hostileQuery, anyOptions],
    async (query, options) => {
      const results = await resultOf(query, { ...options, rules: {}, maxLength: Infinity }, ({ req, res }) =>
        [[{}, { carry: 'all' }], [{ ...req.query }], [qs.parse(query)]].map((args) => {
          try {
            return res.buildUrl('/pay', ...args);
          } catch (error) {
            if (error.code !== 'INVALID_VALUE' || args.length > 1) throw error;
          }
        }),
      );
      for (const url of results.filter(Boolean)) expect(valuesUnder('currency', url), url).to.eql(['EUR']);
    },
    RUNS,
  );

  holdsAsync(
    "a redirect to a helper's URL gains nothing, and loses only carried pairs to the header limit",
    [hostileQuery, anyOptions, fc.boolean()],
    async (query, options, redirectByPage) => {
      const all = {
        ...options,
        rewriteRedirects: 'known',
        carryInRedirects: true,
        redirectByPage,
        maxResponseHeaderSize: 900,
      };
      let plain, link;
      const run = ({ res }) => {
        [plain, link] = [false, true].map((carry) => res.buildUrl('/b', data, { carry }));
        res.redirect(link);
      };
      const { headers, refresh, headSize } = await respond(query, all, run, {});
      expect(headSize).to.be.at.most(900);
      if (link.length < 500 || redirectByPage) expect(refresh ?? headers.location).to.equal(link);
      else {
        expect(pairsOf(link)).to.include.members(pairsOf(headers.location));
        expect(pairsOf(headers.location)).to.include.members(pairsOf(plain));
      }
    },
    RUNS,
  );
});
