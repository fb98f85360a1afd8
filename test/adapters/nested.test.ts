import { expect } from 'chai';
import qs from 'qs';
import request from 'supertest';
import { describeOnEach } from '../support/frameworks';
import { anyLength, int, words } from '../support/rules';

const OPTIONS = {
  'a pattern': { rules: { page: int(3) }, patternRules: { 'filter[*]': anyLength } },
  rules: {
    rules: { page: int(3), 'filter[color]': anyLength, 'filter[price][gte]': int(4), 'filter[tag]': words('brackets') },
  },
};

describeOnEach(
  'a paging link made from a query with nested filters',
  ({ family, paramEncoder, app, handler, start }) => {
    /** Koa has one parser. Its users get the other from koa-qs, which is qs on the query string. */
    function appWith(parser, middleware, link) {
      const usesQs = family === 'koa' && parser === 'extended';
      const run = handler(({ req, res }) => link(res, usesQs ? qs.parse(req.querystring) : req.query));
      return family === 'koa' ? app(middleware, run) : app().set('query parser', parser).use(middleware, run);
    }

    const LINKS = {
      'a bare path': (res, query) => res.buildUrl('/s', { ...query, page: 2 }),
      'its own URL': (res, query) => res.buildUrl(`/s?${res.currentUri().raw.query}`, { ...query, page: 2 }),
    };
    for (const parser of ['simple', 'extended']) {
      for (const [ruledBy, options] of Object.entries(OPTIONS)) {
        for (const [base, link] of Object.entries(LINKS)) {
          it(`stays the same under ${ruledBy} and the ${parser} parser, from ${base}`, async () => {
            const origin = await start(appWith(parser, paramEncoder(options), link));
            const links = ['/s?filter[color]=red&filter[price][gte]=10&filter[tag][]=a'];
            for (let page = 0; page < 3; page++) links.push((await request(origin).get(links.at(-1))).body);
            expect(links.slice(2)).to.eql([links[1], links[1]]);
            const { filter, page } = qs.parse(links[1].split('?')[1]);
            expect({ ...filter, tag: [filter.tag].flat(), page }).to.eql({
              color: 'red',
              price: { gte: '10' },
              tag: ['a'],
              page: '2',
            });
          });
        }
      }
    }
  },
);
