import { invalidOption } from '../errors';
import { latin1Text, utf8Bytes, utf8Text } from '../platform/node';
import { isSurrogate, pointAt, unitsOf } from '../strings';
import type { Charset } from './charset-type';
import { loadCharset } from './legacy-charset';

export type { Charset };

export const REPLACEMENT = 0xfffd;

export const UTF8: Charset = {
  bytesOf: (point) => latin1Text(utf8Bytes(String.fromCodePoint(point))),
  decode: utf8Text,
};

const charsets = new Map([['utf8', UTF8]]);

/** Finds a charset by its name as people write it: `UTF8`, `Shift-JIS`, `latin1`, `cp1251`. */
export function charsetNamed(name: string | undefined): Charset {
  if (name === undefined) return UTF8;
  // A registered name may end in a year: ISO_8859-1:1987.
  const key = name.toLowerCase().replace(/:\d{4}$|[^a-z0-9]/g, '');
  const charset = charsets.get(key) ?? loadCharset(key);
  if (!charset) {
    throw invalidOption('"charset" must name an ASCII-compatible charset, such as utf-8, shift_jis or windows-1252');
  }
  charsets.set(key, charset);
  return charset;
}

/** The bytes sent for a code point: a lone surrogate becomes U+FFFD, and an unencodable character one `?`. */
export function bytesSentFor(point: number, charset: Charset): string {
  return charset.bytesOf(isSurrogate(point) ? REPLACEMENT : point) || '?';
}

export function byteCount(point: number, charset: Charset): number {
  if (point < 0x80) return 1;
  if (charset !== UTF8) return bytesSentFor(point, charset).length;
  return point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
}

/** The index of the first character that the charset cannot encode, or -1. */
export function indexOfUnencodable(text: string, charset: Charset, from = 0): number {
  if (charset === UTF8 && text.isWellFormed()) return -1;
  for (let index = from; index < text.length;) {
    const point = pointAt(text, index);
    if (isSurrogate(point) || (charset !== UTF8 && charset.bytesOf(point) === '')) return index;
    index += unitsOf(point);
  }
  return -1;
}
