import { expect } from 'chai';
import { ParamEncoder } from 'param-encoder';
import { paramEncoder as forHttp } from 'param-encoder/http';
import { RULES } from '../core/state/tents';
import { visit } from '../support/browser';
import { describeOnEach } from '../support/frameworks';
import { listen, rawGet } from '../support/http';
import { anyLength, right } from '../support/rules';

const tents = new ParamEncoder({ rules: RULES });

describeOnEach('queryState', ({ paramEncoder, app, start, answer, serve, handler, step, subApp }) => {
  const linkAt = async (path, options, run = (list) => list.url({ page: 4 }), encoder = tents) =>
    (await answer(paramEncoder({ carryParams: ['lang'], ...options }), ({ req }) => run(req.queryState(encoder)), path))
      .body;

  it('has five own members', async () => {
    expect(await linkAt('/t', {}, Object.keys)).to.eql(['values', 'invalid', 'url', 'toggle', 'fields']);
  });

  for (const [title, options, expected] of [
    ["carries the middleware's parameters", {}, '/t?page=4&sort=price&lang=fr'],
    ['ignores the top-level rules', { rules: { sort: right(1) }, maxLength: 5 }, '/t?page=4&sort=price&lang=fr'],
    ['is not moved by transformUrl', { transformUrl: (url) => `/fr${url}` }, '/t?page=4&sort=price&lang=fr'],
    [
      "gets its path's added parameters",
      { destinations: { '/t': { carryParams: [], addParams: { v: 1 } } } },
      '/t?page=4&sort=price&v=1',
    ],
  ]) {
    it(title, async () => {
      expect(await linkAt('/t?sort=price&lang=fr', options)).to.equal(expected);
    });
  }

  it("prefers each of the encoder's own added parameters", async () => {
    const encoder = new ParamEncoder({ rules: RULES, carryParams: ['ab'] });
    expect(await linkAt('/t?lang=fr&ab=1', { addParams: { v: 1 } }, undefined, encoder)).to.equal('/t?page=4&v=1&ab=1');
  });

  it('gives another path its own added parameters', async () => {
    const run = ({ url }) => [url(), url({}, { path: '/admin' }), url()];
    expect(await linkAt('/t?lang=fr', { destinations: { '/admin': { carryParams: [] } } }, run)).to.eql([
      '/t?lang=fr',
      '/admin',
      '/t?lang=fr',
    ]);
  });

  it('leaves behind a signature that only the middleware knows', async () => {
    const encoder = new ParamEncoder({ rules: RULES, patternRules: { '*': anyLength } });
    expect(await linkAt('/t?mac=1&x=1', { extraSignatureParams: ['mac'] }, undefined, encoder)).to.equal(
      '/t?x=1&page=4',
    );
  });

  it('links to the whole path from inside a sub-app, and never to another host', async () => {
    const page = handler(({ req }) => req.queryState(tents).url());
    const origin = await start(app(paramEncoder(), subApp('/in', page), page));
    const targets = ['/in/caf%c3%a9;a?page=2', '//other.example/x', '/\\other.example', 'http://other.example//a'];
    const links = await Promise.all(targets.map(async (each) => JSON.parse((await rawGet(origin, each)).body)));
    expect(links).to.eql(['/in/caf%c3%a9;a?page=2', '/other.example/x', '/other.example', '/a']);
  });

  it('reports what it reads, and each link, with the request', async () => {
    const reports = [];
    const onReport = (report, req) => reports.push([report, req.method]);
    await linkAt('/t?sort=cost', { onReport }, ({ url }) => url({ page: 0 }));
    expect(reports).to.eql([
      [{ source: 'decode', changes: [{ kind: 'invalid', field: 'sort' }] }, 'GET'],
      [{ source: 'link', changes: [{ kind: 'clamped', field: 'page' }] }, 'GET'],
    ]);
  });

  it("keeps the app's own property, and replaces that of an earlier middleware", async () => {
    const own = step(({ req }) => void (req.queryState = 'mine'));
    for (const stack of [
      [own, paramEncoder()],
      [paramEncoder(), own, paramEncoder()],
    ]) {
      expect((await answer(stack, ({ req }) => req.queryState)).body).to.equal('mine');
    }
    const stack = [1, 2, 3].map((v) => paramEncoder({ addParams: { v } }));
    expect((await answer(stack, ({ req }) => req.queryState(tents).url())).body).to.equal('/?v=3');
  });

  describe('and a redirect to its link', () => {
    const strict = { rules: { sort: right(1), page: anyLength }, maxLength: 15, rewriteRedirects: 'known' };
    const redirect = (changes, end = '') =>
      handler(({ req, res }) => void res.redirect(req.queryState(tents).url(changes) + end));

    it('gets no other rules, and gains nothing', async () => {
      const options = { ...strict, carryParams: ['lang'], carryInRedirects: true };
      const client = await serve(paramEncoder(options), redirect({ sort: 'price', page: 5, lang: null }, '#top'));
      await client.get('/t?lang=fr').expect('Location', '/t?page=5&sort=price#top');
    });

    it('gets the rules once its text is changed', async () => {
      const client = await serve(paramEncoder(strict), redirect({ sort: 'price' }, '&x'));
      await client.get('/t').expect('Location', '/t?sort=p&x');
    });

    it('loses only carried parameters to the size of the headers', async () => {
      const path = `/t?q=${'q'.repeat(200)}&utm_a=${'x'.repeat(900)}&lang=fr`;
      const locationUnder = async (maxResponseHeaderSize) => {
        const options = { ...strict, carryParams: ['lang', 'utm_*'], maxResponseHeaderSize };
        return (await visit(await start(app(paramEncoder(options), redirect({ page: 2 }))), path)).headers.location;
      };
      expect(await locationUnder(1000)).to.equal(`/t?page=2&q=${'q'.repeat(200)}&lang=fr`);
      expect(await locationUnder(100)).to.equal(`/t?page=2&q=${'q'.repeat(200)}`);
    });
  });
});

describe('queryState on node:http', () => {
  it('reads the request, and links back to it', async () => {
    const middleware = forHttp();
    const origin = await listen((req, res) =>
      middleware(req, res, () => res.end(req.queryState(tents).toggle('tag', 'b'))),
    );
    expect((await rawGet(origin, '/t?tag=a')).body).to.equal('/t?tag=a&tag=b');
  });
});
