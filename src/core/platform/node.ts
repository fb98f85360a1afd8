// All that the core needs beyond the language and the web's own globals. A browser's build has `browser.ts` instead.
/* eslint-disable @typescript-eslint/no-require-imports -- what most programs never need is loaded on first use */

import { constants } from 'node:buffer';
import type * as Net from 'node:net';
import { pathToFileURL } from 'node:url';
import { TextEncoder } from 'node:util';
import type * as Iconv from 'iconv-lite';
import type * as PathToRegexp from 'path-to-regexp';

export { isDate, isSet } from 'node:util/types';

/** Only bytes that were made here can be turned into text here. */
export type Bytes = Buffer;

export const MAX_STRING_LENGTH: number = constants.MAX_STRING_LENGTH;

/** Under jsdom, Jest takes the global one away. */
export function newUtf8Encoder(): TextEncoder {
  return new TextEncoder();
}

export function newBytes(length: number): Bytes {
  return Buffer.alloc(length);
}

/** A byte for each character. */
export function latin1Bytes(text: string): Bytes {
  return Buffer.from(text, 'latin1');
}

export function latin1Text(bytes: Bytes, from = 0, to: number = bytes.length): string {
  return bytes.toString('latin1', from, to);
}

export function utf8Bytes(text: string): Bytes {
  return Buffer.from(text);
}

/** Bad bytes become U+FFFD. A byte-order mark is text like any other. */
export function utf8Text(bytes: Bytes, length: number = bytes.length): string {
  return bytes.toString('utf8', 0, length);
}

export function utf8Length(text: string): number {
  return Buffer.byteLength(text);
}

export function isIPv6(address: string): boolean {
  return (require('node:net') as typeof Net).isIPv6(address);
}

export function loadFileUrls(): (path: string) => { href: string } {
  return pathToFileURL;
}

export function loadIconv(): typeof Iconv {
  return require('iconv-lite') as typeof Iconv;
}

export function loadPathToRegexp(): Pick<typeof PathToRegexp, 'match' | 'parse' | 'PathError'> {
  return require('path-to-regexp') as typeof PathToRegexp;
}
