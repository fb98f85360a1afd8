// redirectByPage: which redirects may be sent as an HTML page, and what that page contains.

import { OWN_ORIGIN } from '../links/address';
import { browserUrl } from '../uri/browser';
import { type FittedUrl, sizeOf } from './fit';
import { isOwnUrl } from './own-url';
import { headerWith } from './redirect';
import type { AnsweredRequest } from './request';

/** nginx's default limit for the status line and all response headers. */
const DEFAULT_LIMIT = 4096;
/** Reserved for headers that a middleware adds after the choice is made, such as a session cookie. */
const RESERVED_BYTES = 512;
/** Below this, the page's own headers would be longer than the `Location` that they replace. */
export const MIN_URL_SIZE = 256;

/** These headers describe the redirect's own body, or would let a cache store the page. */
const DROPPED_HEADER =
  /^(?:location|refresh|etag|last-modified|expires|surrogate-control|x-accel-expires|content-.*|(?:.*-)?cache-control|referrer-policy)$/;
export const OPENER_POLICY = 'cross-origin-opener-policy';
const ALLOWS_POPUPS = /^\s*same-origin-allow-popups\s*(?:;|$)/;
/** Node refuses these in a header, and a page must not hide that from the app. */
const ILLEGAL_IN_HEADER = /[^\t -~\x80-\xff]/;
const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

export interface Page {
  readonly headers: readonly (readonly [name: string, value: string])[];
  /** Whether the page is sent without this header of the redirect, given in lower case. */
  readonly drops: (name: string) => boolean;
  /** In ASCII. */
  readonly html: string;
}

/** Whether a browser is loading a top-level page, and so would show one. */
export function isNavigation({ method, headers }: AnsweredRequest): boolean {
  if ((method !== 'GET' && method !== 'POST') || headers['sec-purpose'] !== undefined) return false;
  const [mode, dest] = [headers['sec-fetch-mode'], headers['sec-fetch-dest']];
  if (mode !== undefined || dest !== undefined) return mode === 'navigate' && dest === 'document';
  // Browsers send no Sec-Fetch headers over plain HTTP.
  return headers['upgrade-insecure-requests'] === '1' && /text\/html/i.test(String(headers.accept));
}

/** Whether a browser follows this status with a GET, as it follows a page. */
export function isFollowedByGet(status: unknown, { method }: AnsweredRequest): boolean {
  const code = Number(status);
  return (code >= 301 && code <= 303) || (method === 'GET' && (code === 307 || code === 308));
}

/** @param mayGetMoreHeaders - whether another middleware may still add headers */
export function isTooLarge(headSize: number, mayGetMoreHeaders: boolean, { options }: AnsweredRequest): boolean {
  const limit = options.maxHeadSize === Infinity ? DEFAULT_LIMIT : options.maxHeadSize;
  return headSize + (mayGetMoreHeaders ? RESERVED_BYTES : 0) > limit;
}

/** Whether a page would take a browser to the same URL as this `Location`. */
export function canRedirectByPage(location: FittedUrl, request: AnsweredRequest): boolean {
  const header = headerWith(location.redirect, location.url);
  if (sizeOf(location) < MIN_URL_SIZE || ILLEGAL_IN_HEADER.test(header)) return false;
  const url = asBrowserReads(header);
  if (!/^https?:$/.test(browserUrl(url, OWN_ORIGIN)?.protocol ?? '')) return false;
  // A page that leads to itself reloads for ever, or with a fragment only scrolls. After a POST, a reload is a GET.
  return !isOwnUrl(url, request) || (request.method === 'POST' && !url.includes('#'));
}

/** @param openerPolicy - the value of the redirect's `Cross-Origin-Opener-Policy` header */
export function pageFor({ redirect, url }: FittedUrl, openerPolicy: string, request: AnsweredRequest): Page {
  const site = request.headers['sec-fetch-site'];
  // The sandbox makes the next request a cross-site one, as it would be after a redirect. Without the two
  // permissions it would block the refresh and a download.
  const sandbox = site === 'same-origin' || site === 'none' ? '' : '; sandbox allow-scripts allow-downloads';
  // A refresh takes a quote at the start of its URL for a delimiter.
  const next = asBrowserReads(headerWith(redirect, url)).replace(/^['"]/, './$&');
  const text = next.replace(/[&<>"']/g, (character) => ENTITIES[character]!);
  // A popup keeps its opener through a redirect to another origin, but not when it leaves a page with this policy.
  const losesOpener =
    site === 'same-origin' && ALLOWS_POPUPS.test(openerPolicy) && !request.site.address.isSameOrigin(next, request);
  return {
    drops: (name) => DROPPED_HEADER.test(name) || (losesOpener && name === OPENER_POLICY),
    headers: [
      ['Content-Type', 'text/html; charset=utf-8'],
      ['Cache-Control', 'no-store'],
      ['Referrer-Policy', 'no-referrer'],
      ['Content-Security-Policy', `default-src 'none'${sandbox}`],
    ],
    html:
      '<!doctype html>\n<html lang="en">\n<meta name="viewport" content="width=device-width">\n' +
      `<meta http-equiv="refresh" content="0;url=${text}">\n<title>Redirecting</title>\n<p><a href="${text}">Continue</a>\n`,
  };
}

/** A browser trims a header, and escapes each non-ASCII byte without decoding it. */
function asBrowserReads(header: string): string {
  return header.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`).trim();
}
