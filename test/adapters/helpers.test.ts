import { expect } from 'chai';
import sinon from 'sinon';
import { ParamEncoder } from 'param-encoder';
import { expectError } from '../support/errors';
import { describeOnEach } from '../support/frameworks';
import { int, list, right } from '../support/rules';

const rules = { q: right(5), page: int(2), tags: list(10, right(3)) };

describeOnEach('the helpers', ({ paramEncoder, answer, serve, handler, family }) => {
  const options = { rules, routes: { user: '/users/:id' } };

  for (const holder of ['res', 'locals']) {
    it(`work unbound from ${holder}`, async () => {
      const { body } = await answer(paramEncoder(options), (scope) => {
        const { encodeParams, buildUrl, urlFor } = scope[holder];
        return [
          encodeParams({ q: 'hiking', page: 123 }),
          buildUrl('/s#a', { tags: ['a'] }),
          urlFor('user', { id: 7 }, { page: 1 }),
        ];
      });
      expect(body).to.eql(['page=99&q=hikin', '/s?tags=[a]#a', '/users/7?page=1']);
    });
  }

  it('ignores an argument of decodeParams that is no encoder', async () => {
    const run = ({ req }) =>
      Promise.all([7, null, { id: 1 }].map((value) => Promise.resolve(value).then(req.decodeParams)));
    const { body } = await answer(paramEncoder({ rules: { n: { style: 'INTEGER' } } }), run, '/?n=1');
    expect(body).to.eql([{ n: 1 }, { n: 1 }, { n: 1 }]);
  });

  it('decode the raw query, in which a comma inside an element is no separator', async () => {
    const client = await serve(
      paramEncoder(options),
      handler(({ req }) => req.decodeParams()),
    );
    await client.get('/?tags=[a%2Cb,c]&page=123&q=%&other=1').expect({ tags: ['a,b', 'c'], page: 99, q: '%' });
    await client.get('/?page=x').expect(200, {});
    await client.get('/').expect(200, {});
  });

  it('answer 400 to invalid data, and 500 to a URL that cannot be made to fit', async () => {
    const middleware = paramEncoder({ rules, maxLength: 5 });
    expect((await answer(middleware, ({ res }) => res.encodeParams({ page: 'x' }))).status).to.equal(400);
    expect((await answer(middleware, ({ res }) => res.buildUrl('/too/long'))).status).to.equal(500);
  });

  it("report to onChange with the request, and to a ready encoder's own", async () => {
    const [own, onChange] = [sinon.spy(), sinon.spy()];
    let request;
    await answer(paramEncoder({ encoder: new ParamEncoder({ rules, onChange: own }), onChange }), ({ req, res }) => {
      request = req;
      return res.encodeParams({ q: 'hiking' });
    });
    sinon.assert.calledOnceWithExactly(own, { kind: 'truncated', field: 'q' });
    sinon.assert.calledOnceWithExactly(onChange, { kind: 'truncated', field: 'q' }, sinon.match.same(request));
  });

  it('need no options', async () => {
    expect((await answer(paramEncoder(), ({ res }) => res.buildUrl('/a b'))).body).to.equal('/a%20b');
  });

  it('are not affected by later changes to the options', async () => {
    const given = { rules: { q: right(2) }, routes: { home: '/' } };
    const middleware = paramEncoder(given);
    given.rules.q.maxWidth = 9;
    given.routes.home = '/other';
    given.transformUrl = () => '/moved';
    expect((await answer(middleware, ({ res }) => res.urlFor('home', {}, { q: 'abc' }))).body).to.equal('/?q=ab');
  });

  for (const [given, message] of [
    [{ rewriteRedirect: true }, /Did you mean "rewriteRedirects"/],
    [{ rewriteRedirects: 'yes' }, /true, false or a function/],
    [{ onError: true }, /"onError"/],
    [{ rules: { q: right(0) } }, /"maxWidth"/],
    [new ParamEncoder(), /under "encoder"/],
  ]) {
    it(`refuse a bad option at start-up: ${message}`, () => {
      expectError(() => paramEncoder(given), 'INVALID_OPTION', { message });
    });
  }

  it('give the middleware a name for debuggers', () => {
    expect(paramEncoder()).to.include({ name: 'paramEncoder', length: family === 'koa' ? 2 : 3 });
  });
});
