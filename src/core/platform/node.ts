// Everything that the core needs from Node. The browser build imports `browser.ts` instead.
/* eslint-disable @typescript-eslint/no-require-imports -- what most programs never need is loaded on first use */

import { constants } from 'node:buffer';
import type * as Net from 'node:net';
import { pathToFileURL } from 'node:url';
import { TextEncoder } from 'node:util';
import type Debug from 'debug';
import type * as Iconv from 'iconv-lite';
import type * as PathToRegexp from 'path-to-regexp';

export { isDate, isSet } from 'node:util/types';

/** The text functions of this file need a `Buffer`, so bytes must come from this file too. */
export type Bytes = Buffer & { latin1Slice?(from: number, to: number): string };

export const MAX_STRING_LENGTH: number = constants.MAX_STRING_LENGTH;

/** Uses `node:util`, because Jest removes the global `TextEncoder` under jsdom. */
export function newUtf8Encoder(): TextEncoder {
  return new TextEncoder();
}

export function newBytes(length: number): Bytes {
  return Buffer.alloc(length);
}

/** Converts each character to one byte. */
export function latin1Bytes(text: string): Bytes {
  return Buffer.from(text, 'latin1');
}

export function latin1Text(bytes: Bytes, from = 0, to: number = bytes.length): string {
  // `toString` ends in that method, after checks that cost as much again. It is undocumented, so a runtime may lack it.
  return bytes.latin1Slice && from < to ? bytes.latin1Slice(from, to) : bytes.toString('latin1', from, to);
}

export function utf8Bytes(text: string): Bytes {
  return Buffer.from(text);
}

/** Invalid bytes become U+FFFD. A byte-order mark is kept. */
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

/** Prints a line if `DEBUG` names this package. Without `DEBUG`, the `debug` package is not even loaded. */
export function loadDebugLog(): ((line: string) => void) | undefined {
  // That package lists the whole environment as it loads.
  const isOn = fromEnvironment((env) => env.DEBUG && Object.keys(env));
  const log = isOn ? (require('debug') as typeof Debug)('param-encoder') : undefined;
  // The first argument is a format, in which a name could put a `%o`.
  return log?.enabled ? (line): void => log('%s', line) : undefined;
}

/** Emits a process warning; `undefined` in production. */
export function loadWarningEmitter(): ((message: string, code: string) => void) | undefined {
  if (fromEnvironment((env) => env.NODE_ENV) === 'production') return undefined;
  return (message, code) => process.emitWarning(message, { type: 'ParamEncoderWarning', code });
}

/** `undefined` where reading the environment throws, as in Deno without `--allow-env`. */
function fromEnvironment<Value>(read: (env: NodeJS.ProcessEnv) => Value): Value | undefined {
  try {
    return read(process.env);
  } catch {
    return undefined;
  }
}
