import { expect } from 'chai';
import { NAVIGATION } from '../support/browser';
import { describeOnEach } from '../support/frameworks';
import { redirectOn } from '../support/redirects';

const PADDING = 'x'.repeat(5000);
const PLAIN_HTTP = { 'Upgrade-Insecure-Requests': '1', Accept: 'text/html' };

describeOnEach('the conditions of redirectByPage', (framework) => {
  const respond = ({ status, url = `/b?${PADDING}`, headers, request }) =>
    redirectOn(framework, { redirectByPage: true }, { status, headers: { Location: url, ...headers } }, request);
  const cookie = { 'Set-Cookie': `a=${PADDING}` };

  for (const [title, given] of [
    ['a URL of 256 bytes', { url: '/'.padEnd(256, 'x'), headers: cookie }],
    ['a 308 that answers a GET', { status: 308 }],
    ['an Accept in upper case', { request: { headers: { ...PLAIN_HTTP, Accept: 'TEXT/HTML' } } }],
  ]) {
    it(`sends a page for ${title}`, async () => expect((await respond(given)).status).to.equal(200));
  }

  for (const [title, given] of [
    ['a URL of 255 bytes', { url: '/'.padEnd(255, 'x'), headers: cookie }],
    ['a 304', { status: 304 }],
    ['a 309', { status: 309 }],
    ['a scheme that only ends in https', { url: `web+https://b.example/${PADDING}` }],
    ['a fragment of a request with a query', { url: `#${PADDING}`, request: { path: '/a?q=1' } }],
    [
      "the request's own URL in raw UTF-8",
      { url: Buffer.from(`/é?${PADDING}`).toString('latin1'), request: { path: `/%C3%A9?${PADDING}` } },
    ],
    ['a request that is no navigation', { request: { headers: { ...NAVIGATION, 'Sec-Fetch-Mode': 'cors' } } }],
    ['Sec-Fetch-Mode alone', { request: { headers: { ...PLAIN_HTTP, 'Sec-Fetch-Mode': 'navigate' } } }],
    ['Sec-Fetch-Dest alone', { request: { headers: { ...PLAIN_HTTP, 'Sec-Fetch-Dest': 'document' } } }],
    ['a request that does not accept HTML', { request: { headers: { ...PLAIN_HTTP, Accept: 'image/png' } } }],
  ]) {
    it(`keeps the redirect for ${title}`, async () =>
      expect((await respond(given)).status).to.equal(given.status ?? 302));
  }

  it('does not sandbox the page for a URL that the visitor typed', async () => {
    const { headers } = await respond({ request: { headers: { ...NAVIGATION, 'Sec-Fetch-Site': 'none' } } });
    expect(headers['content-security-policy']).to.equal("default-src 'none'");
  });

  it('removes a header only if its whole name is listed', async () => {
    const kept = { 'x-content-type-options': 'nosniff', 'refresh-token': 'a' };
    const opener = { 'Cross-Origin-Opener-Policy': 'same-origin-allow-popups' };
    const { status, headers } = await respond({ url: `https://b.example/${PADDING}`, headers: { ...kept, ...opener } });
    expect(status).to.equal(200);
    expect(headers).to.include(kept).and.not.have.property('cross-origin-opener-policy');
  });

  it('removes an opener policy only for its own value', async () => {
    const kept = { 'cross-origin-opener-policy': 'same-origin; report-to=same-origin-allow-popups' };
    expect((await respond({ url: `https://b.example/${PADDING}`, headers: kept })).headers).to.include(kept);
  });
});
