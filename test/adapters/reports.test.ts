import { expect } from 'chai';
import sinon from 'sinon';
import { ParamEncoder } from 'param-encoder';
import { expectError } from '../support/errors';
import { describeOnEach } from '../support/frameworks';
import { int, right } from '../support/rules';

const rules = { q: right(2) };
const CUT = { kind: 'truncated', field: 'q' };

describeOnEach('onReport', ({ paramEncoder, answer }) => {
  async function reportsOf(options, run, path) {
    const onReport = sinon.spy();
    const response = await answer(paramEncoder({ rules, rewriteRedirects: true, onReport, ...options }), run, path);
    for (const [, req] of onReport.args) expect(req.url).to.equal(path ?? '/');
    return { response, reports: onReport.args.map(([report]) => report) };
  }

  it('is called once for each helper call that has a change', async () => {
    const options = { destinations: { '/a': { rules } }, routes: { a: '/a' } };
    const run = ({ req, res }) => [
      ...[res.encodeParams({ q: 'a' }), res.encodeParams({ q: 'abc' }), req.decodeParams()],
      ...[res.buildUrl('/b?q=abc'), res.urlFor('a', {}, { q: 'abc' })],
    ];
    expect((await reportsOf(options, run, '/?q=abc')).reports).to.eql([
      { source: 'encode', changes: [CUT] },
      { source: 'decode', changes: [CUT] },
      { source: 'link', changes: [CUT] },
      { source: 'link', changes: [CUT], destination: '/a' },
    ]);
  });

  it('names the three longest parameters of a redirect, and holds no value', async () => {
    const url = `/a?q=SECRET&t=1234&t=5678&z=1&${'n'.repeat(99)}=1234567`;
    const { reports } = await reportsOf({ destinations: { '/a': { rules } } }, ({ res }) => void res.redirect(url));
    const longest = [
      { name: 't', length: 8 },
      { name: 'n'.repeat(64), length: 7 },
      { name: 'q', length: 6 },
    ];
    expect(reports).to.eql([
      {
        source: 'response',
        changes: [CUT],
        destination: '/a',
        url: { before: url.length, after: url.length - 4, longest },
      },
    ]);
  });

  it('is not called for an unchanged redirect', async () => {
    expect((await reportsOf({ maxResponseHeaderSize: 4096 }, ({ res }) => void res.redirect('/?q=a'))).reports).to.eql(
      [],
    );
  });

  it('is called under reportOnly with what would have changed, while the helpers still cut', async () => {
    const { response, reports } = await reportsOf({ reportOnly: true }, ({ res }) => {
      res.set('Link', res.buildUrl('/?q=abc'));
      res.redirect('/?q=abc');
    });
    expect(response.headers).to.include({ link: '/?q=ab', location: '/?q=abc' });
    expect(reports.map(({ source, url }) => [source, url?.after])).to.eql([
      ['link', undefined],
      ['response', 6],
    ]);
  });

  it('has its errors handled like those of onChange', async () => {
    const [onError, failure] = [sinon.spy(), new Error('failed')];
    const middleware = paramEncoder({ rules, rewriteRedirects: true, onReport: sinon.stub().throws(failure), onError });
    expect((await answer(middleware, ({ res }) => void res.redirect('/?q=abc'))).headers.location).to.equal('/?q=ab');
    expect((await answer(middleware, ({ res }) => res.buildUrl('/?q=abc'))).status).to.equal(500);
    expect(onError.args.map(([error]) => error)).to.eql([failure]);
  });

  it('leaves a URL past the size limit unchanged, and calls onError once', async () => {
    const onError = sinon.spy();
    const url = `/?q=${'a'.repeat(5e6)}`;
    await answer(paramEncoder({ rules, rewriteRedirects: true, onError }), ({ raw }) => {
      raw.writeHead(302, { Location: url }).destroy();
    }).catch(() => {});
    expect(onError.args.map(([{ code }]) => code)).to.eql(['INPUT_TOO_LARGE']);
  });

  it("is called for decodeParams under an encoder's rules", async () => {
    const encoder = new ParamEncoder({ rules: { page: int(1) } });
    const { response, reports } = await reportsOf({}, ({ req }) => req.decodeParams(encoder), '/?page=12&q=a');
    expect([response.body, reports]).to.eql([
      { page: 9 },
      [{ source: 'decode', changes: [{ kind: 'clamped', field: 'page' }] }],
    ]);
    expect((await reportsOf({}, ({ req }) => req.decodeParams({ rules }))).response.status).to.equal(500);
  });

  for (const [options, message] of [
    [{ maxResponseHeaderSize: 4096 }, /"maxResponseHeaderSize".*together with "rewriteRedirects"/],
    [{ redirectHeaders: ['Refresh'] }, /"redirectHeaders".*together with "rewriteRedirects"/],
    [{ reportOnly: true, onReport() {} }, /"reportOnly".*together with "rewriteRedirects"/],
    [{ reportOnly: true, rewriteRedirects: 'known' }, /"reportOnly".*a listener/],
    [{ rewriteRedirects: true, redirectHeaders: ['HX Redirect'] }, /an array of header names/],
    [{ rewriteRedirects: true, maxResponseHeaderSize: '4k' }, /from 1 up/],
  ]) {
    it(`is refused at start-up: ${message}`, () =>
      expectError(() => paramEncoder(options), 'INVALID_OPTION', { message }));
  }
});
