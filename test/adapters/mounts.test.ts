import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import sinon from 'sinon';
import { describeOnEach } from '../support/frameworks';
import { right } from '../support/rules';

describeOnEach('a paramEncoder() middleware', ({ paramEncoder, answer, serve, handler, router, subApp }) => {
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
});
