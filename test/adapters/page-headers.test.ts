import { expect } from 'chai';
import morgan from 'morgan';
import { NAVIGATION, visit } from '../support/browser';
import { describeOnEach } from '../support/frameworks';
import { wireGet } from '../support/http';
import { describeChange } from '../support/watched';
import { WAYS } from './ways';

const QUERY = `?q=${'x'.repeat(5000)}`;
const LONG = `https://id.example/auth${QUERY}`;

describeOnEach('the headers of a redirect with an HTML page', ({ paramEncoder, app, start, handler, connect }) => {
  const paging = (options = {}) => paramEncoder({ redirectByPage: true, ...options });
  const get = async (middleware, run, request) => visit(await start(app(...middleware, handler(run))), '/', request);

  const pairs = [
    ['Location', LONG],
    ['set-cookie', ['a=1', 'b=2']],
    ['X-Tag', 'one'],
    ['Set-Cookie', 'c=3'],
    ['x-tag', 'two'],
  ];
  for (const [form, passed] of Object.entries({
    object: Object.fromEntries(pairs),
    'flat array': pairs.flat(),
    pairs,
  })) {
    it(`include names that differ only in case, passed to writeHead as ${form}`, async () => {
      const bare = app(
        paging(),
        handler(({ raw }) => void raw.writeHead(302, passed).end()),
      );
      bare.disable?.('x-powered-by');
      const { headers, refresh } = await visit(await start(bare));
      expect([refresh, headers['set-cookie'], headers['x-tag']]).to.eql([LONG, ['a=1', 'b=2', 'c=3'], 'one, two']);
    });
  }

  it('have only the last of those names where Node would have sent only the last', async () => {
    const run = ({ raw }) => void raw.setHeader('X-Early', '1').writeHead(302, Object.fromEntries(pairs)).end();
    const [redirect, page] = [await get([], run), await get([paging()], run)];
    expect([page.refresh, page.headers['set-cookie']]).to.eql([LONG, redirect.headers['set-cookie']]);
  });

  const POPUPS = 'same-origin-allow-popups';
  for (const [title, isKept, { policy = POPUPS, url = LONG, site = 'same-origin', options = {} }] of [
    ['a URL on another origin', false, {}],
    ['a URL on another port', false, { url: `//shop.example:8080/${QUERY}` }],
    ['a policy with a reporting endpoint', false, { policy: `${POPUPS}; report-to="coop"` }],
    ['a relative URL', true, { url: `/next${QUERY}` }],
    ["a URL on the request's origin", true, { url: `http://shop.example/next${QUERY}` }],
    ['a URL on the origin of publicUrl', true, { options: { publicUrl: 'https://id.example/shop' } }],
    ['a cross-site request', true, { site: 'cross-site' }],
    ['a typed address', true, { site: 'none' }],
    ['the policy same-origin', true, { policy: 'same-origin' }],
  ]) {
    it(`${isKept ? 'keep' : 'omit'} Cross-Origin-Opener-Policy for ${title}`, async () => {
      const name = 'Cross-Origin-Opener-Policy';
      for (const run of [
        (scope) => (scope.raw.setHeader(name, policy), WAYS.redirect(scope, url)),
        ({ raw }) => void raw.writeHead(302, { Location: url, [name]: policy }).end(),
      ]) {
        const request = { headers: { ...NAVIGATION, 'Sec-Fetch-Site': site } };
        const { headers, refresh } = await get([paging(options)], run, request);
        expect([refresh, headers[name.toLowerCase()]]).to.eql([url, isKept ? policy : undefined]);
      }
    });
  }

  for (const [code, passed, version = '1.1'] of [
    ['ERR_INVALID_CHAR', { 'Set-Cookie': 'name=山田' }],
    ['ERR_HTTP_INVALID_HEADER_VALUE', { 'X-User': undefined }],
    ['ERR_INVALID_HTTP_TOKEN', { 'X User': '1' }],
    ['ERR_HTTP_TRAILER_INVALID', { Trailer: 'Server-Timing' }, '1.0'],
  ]) {
    for (const options of [{}, { maxResponseHeaderSize: 4096 }]) {
      it(`are not reported when Node refuses them with ${code}, under ${JSON.stringify(options)}`, async () => {
        const seen = [];
        const record = (value) => seen.push(value);
        const run = ({ raw }) => {
          try {
            raw.writeHead(302, { Location: LONG, ...passed });
          } catch (error) {
            record(error.code);
          }
          raw.removeHeader('Trailer');
          raw.writeHead(500).end('Sorry');
        };
        const origin = await start(app(paging({ ...options, onChange: record, onReport: record }), handler(run)));
        const headers = Object.entries(NAVIGATION).map((header) => header.join(': '));
        const { head } = await wireGet(origin, '/', { version, headers });
        expect([head.split(' ')[1], seen]).to.eql(['500', [code]]);
      });
    }
  }

  for (const way of Object.keys(WAYS)) {
    it(`may be added to by onChange, after ${way}`, async () => {
      const onChange = (change, { res }) => res.setHeader('X-Change', describeChange(change));
      const logger = connect(morgan('tiny', { stream: { write() {} } }));
      const { headers, refresh } = await get([logger, paging({ onChange })], (scope) => WAYS[way](scope, LONG));
      expect([refresh, headers['x-change']]).to.eql([LONG, 'byPage']);
    });
  }
});
