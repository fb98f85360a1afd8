// The browser's version of `node.ts`. The browser build imports this file instead.

import { invalidOption } from '../errors';

export { loadPathToRegexp } from './browser-routes';

/** V8's limit, which is the lowest among browsers. */
export const MAX_STRING_LENGTH = 536_870_888;

let decoder: InstanceType<typeof TextDecoder> | undefined;

export function newUtf8Encoder(): InstanceType<typeof TextEncoder> {
  return new TextEncoder();
}

export function newBytes(length: number): Uint8Array {
  return new Uint8Array(length);
}

export function latin1Bytes(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** The longest input is the writer's buffer, which is well below the limit on a call's number of arguments. */
export function latin1Text(bytes: Uint8Array, from?: number, to?: number): string {
  return Reflect.apply(String.fromCharCode, undefined, bytes.subarray(from, to)) as string;
}

export function utf8Bytes(text: string): Uint8Array {
  return newUtf8Encoder().encode(text);
}

export function utf8Text(bytes: Uint8Array, length?: number): string {
  return (decoder ??= new TextDecoder('utf-8', { ignoreBOM: true })).decode(bytes.subarray(0, length));
}

export function utf8Length(text: string): number {
  return utf8Bytes(text).length;
}

export function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === '[object Date]';
}

export function isSet(value: unknown): value is Set<unknown> {
  return Object.prototype.toString.call(value) === '[object Set]';
}

export function isIPv6(address: string): boolean {
  // Chromium accepts forms of a trailing IPv4 address that the standard does not, such as octal.
  if (address.includes('.') && !/:(?:(?:0|[1-9]\d*)\.){3}(?:0|[1-9]\d*)$/.test(address)) return false;
  try {
    return new URL(`http://[${address}]`).host !== '';
  } catch {
    return false;
  }
}

export function loadFileUrls(): never {
  throw invalidOption('Uri.fromFile needs Node: a browser has no file paths');
}

/** Replaces `percent/legacy-charset.ts`, the only file that needs `loadIconv`. */
export function loadCharset(): never {
  throw invalidOption('"charset" must be utf-8 in a browser: the tables of other charsets are too large for a page');
}

export function loadWarningEmitter(): undefined {}

/** In place of `params/changes/debug-log.ts`, which alone needs `loadDebugLog`. */
export const logChange = undefined;

/** In place of `params/operations/decode-short.ts`, a fast path that is not worth its size in a page. */
export const decodeShortQuery = undefined;

/** In place of `text/compose.ts`, which is for legacy charsets. */
export function composeForCharset(text: string): string {
  return text;
}
