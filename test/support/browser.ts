import { once } from 'node:events';
import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';

export const NAVIGATION = {
  'Sec-Fetch-Mode': 'navigate',
  'Sec-Fetch-Dest': 'document',
  'Sec-Fetch-Site': 'same-origin',
};

/** A request with the headers of a browser that loads a page, unless others are given. It follows no redirect. */
export async function visit(origin, path = '/', { method = 'GET', headers = NAVIGATION } = {}) {
  const sent = request(origin, { path, method, headers: { Host: 'shop.example', ...headers }, agent: false }).end();
  const [response] = await once(sent, 'response');
  const bytes = await buffer(response);
  const body = (
    response.headers['content-encoding'] === 'gzip' && bytes.length > 0 ? gunzipSync(bytes) : bytes
  ).toString();
  const { statusCode: status, statusMessage, rawHeaders } = response;
  // Each name and each value has two more bytes after it.
  const headSize =
    `HTTP/1.1 ${status} ${statusMessage}\r\n\r\n`.length + rawHeaders.join('').length + 2 * rawHeaders.length;
  return { status, statusMessage, headers: response.headers, headSize, body, refresh: refreshIn(body) };
}

const CHARACTERS = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };

/** Where the meta refresh of a page leads. */
export function refreshIn(html) {
  const [, url] = /<meta http-equiv="refresh" content="0;url=([^"]*)">/.exec(html) ?? [];
  return url?.replace(/&(\w+|#\d+);/g, (_, name) => CHARACTERS[name]);
}
