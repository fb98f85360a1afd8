// Reads the URL in a header, and builds the same header around another URL.

import type { Address } from '../links/address';
import { latin1Bytes, latin1Text, utf8Bytes, utf8Length, utf8Text } from '../platform/node';

const NOT_ASCII = /[\x80-\uffff]/;
/** The HTML Standard's `5; url='…'`, up to the URL and with its quote. */
const BEFORE_REFRESH_URL = /^\s*[\d.]+(?:\s*[;,]\s*|\s+)(?:url\s*=\s*)?(['"]?)/i;
const JSON_TEXT = /^\s*[{["]/;

/** One value of one header. */
export interface HeaderPlace {
  /** In lower case. */
  readonly name: string;
  readonly position: number;
}

/** A URL that the app has put in a header. */
export interface Redirect extends HeaderPlace {
  /** As the app gave it, but with the base path. */
  readonly original: string;
  readonly isAscii: boolean;
  /** The header holds UTF-8 with one character for each byte, as a proxy passes it on. */
  readonly isRawUtf8: boolean;
  /** The text around the URL, such as the `5; url=` of `Refresh`. */
  readonly before: string;
  readonly after: string;
}

export function isRedirectStatus(status: unknown): boolean {
  const code = Number(status);
  return code >= 300 && code < 400;
}

/** `undefined` if the header holds no URL. A path gets the base path here, so that all later steps see it. */
export function readRedirect(header: string, name: string, position: number, address: Address): Redirect | undefined {
  let start = 0;
  let end = header.length;
  if (name === 'refresh') {
    const [before = header, quote] = BEFORE_REFRESH_URL.exec(header) ?? [];
    start = before.length;
    if (quote && header.includes(quote, start)) end = header.indexOf(quote, start);
  } else if (name !== 'location' && JSON_TEXT.test(header)) return undefined;
  if (start === header.length) return undefined;

  const given = header.slice(start, end);
  const isAscii = !NOT_ASCII.test(given);
  const decoded = isAscii ? given : utf8Text(latin1Bytes(given));
  const isRawUtf8 = !isAscii && bytesOf(decoded) === given;
  const original = address.withBasePath(isRawUtf8 ? decoded : given);
  return { name, position, original, isAscii, isRawUtf8, before: header.slice(0, start), after: header.slice(end) };
}

export function headerWith({ before, after, isRawUtf8 }: Redirect, url: string): string {
  return before + (isRawUtf8 ? bytesOf(url) : url) + after;
}

/** The bytes of a URL as sent in this header. Node writes Latin-1 text there as UTF-8 if the body is text. */
export function sizeIn({ isAscii }: Redirect, url: string): number {
  return isAscii ? url.length : utf8Length(url);
}

/** The bytes of the whole header, with `url` in it. */
export function headerSizeWith(redirect: Redirect, url: string): number {
  const { before, after } = redirect;
  return sizeIn(redirect, url) + (before === '' ? 0 : utf8Length(before + after));
}

function bytesOf(text: string): string {
  return latin1Text(utf8Bytes(text));
}
