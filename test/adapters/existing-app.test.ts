import { expect } from 'chai';
import express from 'express';
import sinon from 'sinon';
import request from 'supertest';
import { paramEncoder as forExpress } from 'param-encoder/express';
import { describeOnEach } from '../support/frameworks';
import { listen } from '../support/http';
import { ARRAY_FORMATS, ids, int, right, words } from '../support/rules';

const own = () => 'own';

describeOnEach("an app's own view helpers", ({ family, paramEncoder, answer, app, start, handler, step }) => {
  const cutsTo = (width, options = {}) => paramEncoder({ rules: { q: right(width) }, ...options });
  const made = ({ locals }) =>
    ['buildUrl', 'encodeParams'].map((name) => locals[name]?.(name === 'buildUrl' ? '?q=123' : { q: 123 }) ?? null);

  it('are kept, while those of an earlier paramEncoder() are replaced', async () => {
    const setting = step(({ res }) => (res.buildUrl = (res.locals ?? res.state).buildUrl = own));
    expect((await answer([setting, cutsTo(1), cutsTo(9, { viewHelpers: false }), cutsTo(2)], made)).body).to.eql([
      'own',
      'q=12',
    ]);
  });

  it('are all that views get under viewHelpers: false', async () => {
    expect(
      (await answer(cutsTo(1, { viewHelpers: false }), (scope) => [made(scope), scope.res.buildUrl('?q=12')])).body,
    ).to.eql([[null, null], '?q=1']);
  });

  if (family === 'express') {
    it('are not hidden in app.locals, even by the paramEncoder() of a parent app', async () => {
      const child = app(cutsTo(2), handler(made));
      child.locals.buildUrl = own;
      await request(await start(app(cutsTo(1)).use(child)))
        .get('/')
        .expect([null, 'q=12']);
    });

    it("are not hidden from a sub-app's views when only its parent has the middleware", async () => {
      class View {
        path = 'page';
        render = ({ buildUrl, encodeParams }, done) => done(null, [buildUrl('/'), encodeParams({ q: 123 })].join());
      }
      const child = app().set('view', View);
      child.locals.buildUrl = () => 'own';
      child.use((req, res) =>
        res.render('page', (_, html) => setImmediate(() => res.json([html, res.locals.buildUrl('/')]))),
      );
      await request(await start(app(cutsTo(1)).use(child)))
        .get('/')
        .expect(['own,q=1', '/']);
    });
  }
});

describeOnEach("a paging link from the request's query", ({ family, paramEncoder, app, start, handler }) => {
  const many = Array.from({ length: 25 }, (_, n) => n);

  for (const parser of family === 'express' ? ['simple', 'extended'] : ['default']) {
    for (const format of ARRAY_FORMATS) {
      it(`is the same after three pages, in ${format} under the ${parser} parser`, async () => {
        const rules = { page: int(2), t: words(format), id: ids(format) };
        const t = format === 'enclosed' ? ['a,b', '[c]', 'é 100%'] : ['[a]', 'é%'];
        const built = app();
        built.set?.('query parser', parser);
        built.use(paramEncoder({ rules }));
        built.use(
          handler(({ req, res }) => ({
            link: res.buildUrl('/', req.path === '/first' ? { t, id: many, page: 2 } : { ...req.query, page: 2 }),
            read: req.decodeParams(),
          })),
        );
        const client = request(await start(built));
        const { link } = (await client.get('/first')).body;
        for (let hop = 0, url = link; hop < 3; hop++) {
          const { body } = await client.get(url).expect(200, { link, read: { t, id: many, page: 2 } });
          url = body.link;
        }
      });
    }

    it(`takes only the request's own value for a list, under the ${parser} parser`, async () => {
      const built = app();
      built.set?.('query parser', parser);
      built.use(paramEncoder({ rules: { t: words('enclosed'), c: words('comma') } }));
      built.use(handler(({ req, res }) => [res.encodeParams(req.query), res.encodeParams({ t: '[x]' })]));
      const client = request(await start(built));
      await client.get('/?t=[a,b]&t=c&c=a,b&c=c').expect(['c=a,b,c&t=[a,b,c]', 't=[%5Bx%5D]']);
      await client.get('/?t[]=a&t[]=b').expect(['t=[a,b]', 't=[%5Bx%5D]']);
      await client.get('/?t=[%FF,b%20c]').expect(['t=[%EF%BF%BD,b%20c]', 't=[%5Bx%5D]']);
    });
  }
});

describe('a res with no locals', () => {
  const middleware = forExpress({ rules: { q: right(1) }, rewriteRedirects: 'known' });

  it('works under a bare Router', async () => {
    const router = express.Router().use('/in', middleware, (req, res) => {
      res.writeHead(302, { Location: res.currentUri().toString() }).end(`${res.mountUri().path} ${'redirect' in res}`);
    });
    const origin = await listen((req, res) => router(req, res, () => {}));
    await request(origin).get('/in/a?q=12').expect('Location', `${origin}/in/a?q=1`).expect('/in false');
  });

  it('works as a mock', () => {
    const [req, res, next] = [{}, {}, sinon.spy()];
    middleware(req, res, next);
    expect([res.buildUrl('/', { q: 12 }), req.decodeParams(), next.args]).to.eql(['/?q=1', {}, [[]]]);
  });
});
