// A redirect is sent as it is, as a page or shortened. The order of the middleware must not change which.

import { expect } from 'chai';
import compression from 'compression';
import session from 'express-session';
import * as fc from 'fast-check';
import morgan from 'morgan';
import { NAVIGATION, visit } from '../support/browser';
import { describeOnEach } from '../support/frameworks';
import { holdsAsync } from '../support/property';
import { right } from '../support/rules';
import { describeChange } from '../support/watched';
import { WAYS } from './ways';

const OTHERS = {
  session: () => session({ secret: 's', resave: false, saveUninitialized: true }),
  compression: () => compression({ threshold: 0, filter: () => true }),
  morgan: () => morgan('tiny', { stream: { write() {} } }),
  'a wrapper of end': () => (req, res, next) => {
    const { end } = res;
    res.end = (...args) => end.apply(res, args);
    next();
  },
};

const rules = { returnTo: { style: 'URL' }, lang: right(2) };
const returnTo = (length) => `returnTo=%2Fa%3Ff%3D${'x'.repeat(length)}`;

describeOnEach('a redirect among other middleware', ({ paramEncoder, app, start, handler, connect }) => {
  /** `order` names the middleware, with 'ours' among them. */
  async function send({ order, options, way, url, headers = NAVIGATION }) {
    const seen = { changes: [], reports: [], errors: [] };
    const ours = paramEncoder({
      rules,
      onChange: (change) => seen.changes.push(describeChange(change)),
      onReport: (report) => seen.reports.push(report),
      onError: (error) => seen.errors.push(error),
      ...options,
    });
    const middleware = order.map((name) => (name === 'ours' ? ours : connect(OTHERS[name]())));
    const run = handler((scope) => {
      // Koa must not end a response whose end express-session is delaying.
      if (way !== 'redirect') scope.res.respond = false;
      return WAYS[way](scope, url);
    });
    return { ...(await visit(await start(app(...middleware, run)), '/', { headers })), ...seen };
  }

  for (const earlier of ['session', 'compression', 'a wrapper of end']) {
    it(`becomes a page with the whole URL, and is not shortened, after ${earlier}`, async () => {
      const url = `/login?${returnTo(5000)}`;
      const options = { redirectByPage: true, rewriteRedirects: 'known', maxResponseHeaderSize: 4096 };
      const { status, refresh, changes } = await send({ order: [earlier, 'ours'], options, way: 'redirect', url });
      expect([status, refresh, changes]).to.eql([200, url, ['byPage']]);
    });
  }

  const mostly = (usual, rare) => fc.constantFrom(usual, usual, usual, rare);
  const scenario = fc.record({
    others: fc.shuffledSubarray(Object.keys(OTHERS)),
    position: fc.nat(4),
    way: fc.constantFrom(...Object.keys(WAYS)),
    options: fc
      .record({
        redirectByPage: mostly(true, false),
        rewriteRedirects: mostly('known', false),
        maxResponseHeaderSize: fc.constantFrom(undefined, 2048, 4096),
      })
      .filter((given) => given.redirectByPage || given.rewriteRedirects || !given.maxResponseHeaderSize),
    // From 950 bytes below the limit, the outcome depends on the other headers and on the 512 bytes that are reserved.
    overLimit: fc.oneof(fc.integer({ min: -2048, max: -950 }), fc.integer({ min: 0, max: 3000 })),
    lang: fc.constantFrom('fr', 'french'),
    isNavigation: mostly(true, false),
    encoding: fc.constantFrom('gzip', 'identity'),
  });

  const play = ({ others, position, way, options, isNavigation, encoding }, url, moreOptions = {}) =>
    send({
      order: others.toSpliced(position, 0, 'ours'),
      options: { ...options, ...moreOptions },
      way,
      url,
      headers: { ...(isNavigation && NAVIGATION), 'Accept-Encoding': encoding },
    });

  /** The one right outcome, which depends neither on the other middleware nor on the way of sending. */
  function expectedFor({ options, overLimit, lang, isNavigation }) {
    const { redirectByPage, rewriteRedirects, maxResponseHeaderSize } = options;
    const query = returnTo((maxResponseHeaderSize ?? 4096) + overLimit);
    const start = `/login?lang=${rewriteRedirects ? 'fr' : lang}&`;
    const byRules = rewriteRedirects && lang !== 'fr' ? ['truncated lang'] : [];
    const given = `/login?lang=${lang}&${query}`;
    const unchanged = { given, isPage: false, sent: start + query, changes: byRules };
    if (overLimit < 0) return unchanged;
    if (redirectByPage && isNavigation) return { ...unchanged, isPage: true, changes: [...byRules, 'byPage'] };
    if (!maxResponseHeaderSize) return unchanged;
    if (!rewriteRedirects) return { ...unchanged, changes: ['tooLong'] };
    return { ...unchanged, sent: `${start}returnTo=%2Fa`, changes: [...byRules, 'shortened returnTo'] };
  }

  holdsAsync(
    'has one outcome in any order and for any way of sending, and is reported as it was sent',
    [scenario],
    async (given) => {
      const expected = expectedFor(given);
      const { status, headers, headSize, refresh, changes, reports, errors } = await play(given, expected.given);
      expect({ status, location: headers.location, refresh, errors }).to.eql({
        status: expected.isPage ? 200 : ({ 'no body': 303, object: 301, array: 307 }[given.way] ?? 302),
        location: expected.isPage ? undefined : expected.sent,
        refresh: expected.isPage ? expected.sent : undefined,
        errors: [],
      });
      expect(changes).to.have.members(expected.changes);
      expect(reports.map(({ changes, url }) => [changes.map(describeChange), url.before, url.after])).to.eql(
        changes.length > 0 ? [[changes, expected.given.length, expected.sent.length]] : [],
      );
      expect(headers['set-cookie'] ?? []).to.have.length(given.others.includes('session') ? 1 : 0);
      const limit = given.options.maxResponseHeaderSize ?? Infinity;
      expect(headSize > limit).to.equal(changes.includes('tooLong'));
    },
    200,
  );

  holdsAsync(
    'is sent unchanged under reportOnly, and is reported as it would have been sent',
    [scenario.filter(({ options }) => options.redirectByPage || options.rewriteRedirects)],
    async (given) => {
      const expected = expectedFor(given);
      const { headers, changes, reports } = await play(given, expected.given, { reportOnly: true });
      expect(headers.location).to.equal(expected.given);
      expect(changes).to.have.members(expected.changes);
      expect(reports.map(({ url }) => url.after)).to.eql(changes.length > 0 ? [expected.sent.length] : []);
    },
    50,
  );
});
