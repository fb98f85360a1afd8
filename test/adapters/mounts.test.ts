import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeOnEach } from '../support/frameworks';
import { right } from '../support/rules';

// There are no warnings in production, and what they need to know of a request must not be all that is remembered.
for (const NODE_ENV of ['development', 'production']) {
  describeOnEach(`a paramEncoder() middleware in ${NODE_ENV}`, (framework) => {
    beforeEach(() => sinon.stub(process, 'env').value({ ...process.env, NODE_ENV }));
    afterEach(() => sinon.restore());
    defineTests(framework);
  });
}

function defineTests({ paramEncoder, answer, serve, handler, step, router, subApp }) {
  const cutsTo = (width, options = {}) =>
    paramEncoder({ rules: { q: right(width) }, rewriteRedirects: true, ...options });

  /** Redirects, and shows in a header what the helpers of `res` and of views make of the same value. */
  const probe = handler(async ({ req, res, locals }) => {
    await setTimeout(Number(req.query.wait ?? 0));
    const made = [res, locals].map(({ encodeParams }) => encodeParams?.({ q: '123456' }) ?? 'none');
    res.set('Made', made.join());
    res.redirect('/?q=123456');
  });
  const expectCut = (test, kept) => test.expect('Location', `/?q=${kept}`).expect('Made', `q=${kept},q=${kept}`);
  const expectUntouched = (test) => test.expect('Location', '/?q=123456').expect('Made', 'none,none');

  for (const [kind, under] of Object.entries({ router, 'sub-app': subApp })) {
    it(`on the app reaches into a ${kind}`, async () => {
      await expectCut((await serve(cutsTo(2), under('/in', probe))).get('/in'), '12');
    });

    it(`on a ${kind} leaves the other routes as they were`, async () => {
      const client = await serve(under('/in', cutsTo(2), probe), probe);
      await expectCut(client.get('/in'), '12');
      await expectUntouched(client.get('/out'));
    });

    it(`on a ${kind} replaces that of the app, and applies alone`, async () => {
      const onChange = sinon.spy();
      const client = await serve(cutsTo(2, { onChange }), under('/in', cutsTo(4), probe), probe);
      await expectCut(client.get('/in'), '1234');
      sinon.assert.notCalled(onChange);
      await expectCut(client.get('/out'), '12');
    });
  }

  it('leaves a sibling app as it was', async () => {
    const [mounted, sibling] = [await serve(cutsTo(2), probe), await serve(probe)];
    await expectCut(mounted.get('/'), '12');
    await expectUntouched(sibling.get('/'));
  });

  it('that comes last decides whether redirects are rewritten', async () => {
    const locationUnder = async (...mounts) =>
      (await answer(mounts, ({ res }) => void res.redirect('/?q=123'))).headers.location;
    const off = cutsTo(1, { rewriteRedirects: false });
    expect([await locationUnder(cutsTo(2), off), await locationUnder(off, cutsTo(2))]).to.eql(['/?q=123', '/?q=12']);
  });

  it('keeps its rules to its own requests while others run', async () => {
    const widths = [1, 2, 3, 4, 5];
    const client = await serve(...widths.map((width) => router(`/${width}`, cutsTo(width), probe)));
    const requests = [20, 10, 0].flatMap((wait) =>
      widths.map((width) => expectCut(client.get(`/${width}?wait=${wait}`), '123456'.slice(0, width))),
    );
    await Promise.all(requests);
  });

  describe('and a redirect to a link that was built under an earlier one', () => {
    const build = (...args) => step(({ req, res }) => void (req.link = res.buildUrl(...args)));
    const redirect = ({ req, res }) => void res.redirect(req.link);
    const moving = () =>
      cutsTo(2, { destinations: { '/s': { rules: { q: right(4) } } }, transformUrl: (url) => `/fr${url}` });

    it('keeps the rules of a moved link if it is the same middleware', async () => {
      const twice = moving();
      const { headers } = await answer([twice, build('/s', { q: '123456' }), twice], redirect);
      expect(headers.location).to.equal('/fr/s?q=1234');
    });

    it('applies its own rules if it is another', async () => {
      const { headers } = await answer([moving(), build('/s', { q: '123456' }), cutsTo(3)], redirect);
      expect(headers.location).to.equal('/fr/s?q=123');
    });

    it('does not bring back a carried parameter that the link has removed', async () => {
      const carrying = () => cutsTo(2, { carryParams: ['lang'], carryInRedirects: true });
      const stack = [carrying(), build('/s', { lang: null }), paramEncoder(), carrying()];
      expect((await answer(stack, redirect, '/?lang=fr')).headers.location).to.equal('/s');
    });
  });
}
