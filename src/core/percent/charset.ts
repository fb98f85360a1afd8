import { invalidOption } from '../errors';
import { type Bytes, latin1Text, loadIconv, utf8Bytes, utf8Text } from '../platform/node';
import { isSurrogate, pointAt, unitsOf } from '../strings';

/** An ASCII-compatible character encoding. */
export interface Charset {
  /** The bytes of a code point, one to a character, or `''` if the charset lacks it. */
  bytesOf(point: number): string;
  /** Bad bytes become U+FFFD. A byte-order mark is text like any other. */
  decode(bytes: Bytes): string;
}

export const REPLACEMENT = 0xfffd;

export const UTF8: Charset = {
  bytesOf: (point) => latin1Text(utf8Bytes(String.fromCodePoint(point))),
  decode: utf8Text,
};

const ASCII = String.fromCharCode(...Array(128).keys());
const charsets = new Map([['utf8', UTF8]]);

/**
 * Seven JIS characters have two code points each. iconv-lite knows those of Windows, and these are the ones that Java
 * and macOS use. The bytes of the first kanji tell Shift_JIS and EUC-JP under any of their names.
 */
const JIS_TWINS = '¢£¬—‖−〜';
const JIS_TWIN_BYTES: Readonly<Record<string, string>> = {
  '\x88\x9f': '\x81\x91 \x81\x92 \x81\xca \x81\x5c \x81\x61 \x81\x7c \x81\x60',
  '\xb0\xa1': '\xa1\xf1 \xa1\xf2 \xa2\xcc \xa1\xbd \xa1\xc2 \xa1\xdd \xa1\xc1',
};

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

function loadCharset(key: string): Charset | undefined {
  const iconv = loadIconv();
  // iconv-lite's "binary" is Latin-1, except that it drops the high byte of a character that it lacks.
  const name = key === 'binary' ? 'latin1' : key;
  if (!iconv.encodingExists(name) || latin1Text(iconv.encode(ASCII, name)) !== ASCII) return undefined;

  const twinBytes = JIS_TWIN_BYTES[latin1Text(iconv.encode('亜', name))]?.split(' ');
  const encode = (point: number): string => {
    const character = String.fromCodePoint(point);
    const twin = twinBytes?.[JIS_TWINS.indexOf(character)];
    const bytes = twin ?? latin1Text(iconv.encode(character, name));
    // Single-byte tables mark their unassigned bytes with U+FFFD, and iconv-lite maps it back to one of them.
    const lacking = point === REPLACEMENT ? bytes.length === 1 : point > 0x7f && bytes.startsWith('?');
    return lacking ? '' : bytes;
  };
  let basicPlane: (string | undefined)[] | undefined;
  return {
    bytesOf: (point) =>
      point > 0xffff ? encode(point) : ((basicPlane ??= new Array<string>(0x10000))[point] ??= encode(point)),
    decode: (bytes) => iconv.decode(bytes, name, { stripBOM: false }),
  };
}

/** The bytes sent for a code point: a lone surrogate goes as U+FFFD, and what the charset lacks as one `?`. */
export function bytesSentFor(point: number, charset: Charset): string {
  return charset.bytesOf(isSurrogate(point) ? REPLACEMENT : point) || '?';
}

export function byteCount(point: number, charset: Charset): number {
  if (point < 0x80) return 1;
  if (charset !== UTF8) return bytesSentFor(point, charset).length;
  return point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
}

/** The index of the first character that would be replaced on its way into the charset, or -1. */
export function indexOfLacking(text: string, charset: Charset, from = 0): number {
  if (charset === UTF8 && text.isWellFormed()) return -1;
  for (let index = from; index < text.length;) {
    const point = pointAt(text, index);
    if (isSurrogate(point) || (charset !== UTF8 && charset.bytesOf(point) === '')) return index;
    index += unitsOf(point);
  }
  return -1;
}
