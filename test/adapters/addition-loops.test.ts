import { expect } from 'chai';
import { visit } from '../support/browser';
import { describeOnEach } from '../support/frameworks';
import { redirectOn } from '../support/redirects';

const OPTIONS = { carryParams: ['lang'], rewriteRedirects: 'known', carryInRedirects: true };

describeOnEach('the check that added parameters make no loop', (framework) => {
  const { paramEncoder, app, start, handler, step } = framework;
  /** The `Location` that is sent for `url`, followed by the changes. */
  async function redirected(request, url, options = {}, status = 302, ...before) {
    const sent = { status, headers: { Location: url } };
    const { headers, changes } = await redirectOn(framework, { ...OPTIONS, ...options }, sent, request, ...before);
    return [headers.location, ...changes];
  }

  for (const [title, path, url, options] of [
    ["the request's own URL", '/a?lang=fr', '/a'],
    ['a relative URL', '/shop/a?lang=fr&z', 'a?z'],
    ['a path that the request has encoded', '/%61?lang=fr', '/a'],
    ['a path that the redirect has encoded', '/a?lang=fr', '/%61'],
    ['a query without the empty pairs of the request', '/a?&lang=fr&', '/a'],
    ['a URL that lacks only a fixed value', '/a?k=1&z', '/a?z', { addParams: { k: 1 } }],
  ]) {
    it(`adds and reports nothing for ${title}`, async () => {
      expect(await redirected({ path }, url, options)).to.eql([url]);
    });
  }

  for (const [title, path, url, expected, options] of [
    ['another value', '/a?lang=fr&page=1', '/a?page=2', '/a?page=2&lang=fr'],
    ['another name', '/a?lang=fr&page=1', '/a?step=1', '/a?step=1&lang=fr'],
    ['another relative path', '/a?lang=fr', 'b', 'b?lang=fr'],
    ['a path with a space in place of a plus', '/a+b?lang=fr', '/a%20b', '/a%20b?lang=fr'],
    [
      'the path of publicUrl on another origin',
      '/a?lang=fr',
      'http://shop.example/app/a',
      'http://shop.example/app/a?lang=fr',
      { publicUrl: 'https://public.example/app' },
    ],
  ]) {
    it(`still adds to ${title}`, async () => expect(await redirected({ path }, url, options)).to.eql([expected]));
  }

  const path = '/a?lang=fr';

  for (const method of ['GET', 'HEAD']) {
    it(`applies to a 303 that answers a ${method}`, async () => {
      expect(await redirected({ path, method }, '/a', {}, 303)).to.eql(['/a']);
    });
  }

  it('goes by the method that the client sent, before it was overridden', async () => {
    const overriding = step(({ req }) => Object.assign(req, { originalMethod: 'POST', method: 'PUT' }));
    expect(await redirected({ path, method: 'POST' }, '/a', {}, 302, overriding)).to.eql([path]);
  });

  it('does not apply to HX-Redirect after a PUT, which is followed with a GET', async () => {
    const options = { ...OPTIONS, redirectHeaders: ['HX-Redirect'] };
    const sent = { status: 200, headers: { 'HX-Redirect': '/a' } };
    const { headers } = await redirectOn(framework, options, sent, { path, method: 'PUT' });
    expect(headers['hx-redirect']).to.equal(path);
  });

  it("keeps the parameters of a helper's link to the same URL after a POST", async () => {
    const origin = await start(
      app(
        paramEncoder(OPTIONS),
        handler(({ res }) => void res.redirect(res.buildUrl('/a'))),
      ),
    );
    expect((await visit(origin, path, { method: 'POST' })).headers.location).to.equal(path);
  });

  it('still reports a signed URL that would have gained a parameter', async () => {
    expect(await redirected({ path: '/a?sig=1' }, '/a?sig=1', { addParams: { k: 1 } })).to.eql(['/a?sig=1', 'signed']);
  });
});
