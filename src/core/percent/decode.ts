import { type Bytes, latin1Text, newBytes, newUtf8Encoder } from '../platform/node';
import { unitAt } from '../strings';
import { STRAY_PERCENT } from './alphabet';
import { type Charset, REPLACEMENT, UTF8 } from './charset';

/** A run of escapes. It includes unescaped ASCII, which may be a trail byte: `%83z` in Shift_JIS. */
const BYTE_RUN = /%[\0-\x7f]*/g;
const [SPACE, PERCENT, PLUS] = [0x20, 0x25, 0x2b];
const LONGEST_SEQUENCE = 4;
/** Up to this length, concatenating strings is faster than having Node convert the text to bytes. */
const SHORT_TEXT = 32;

const scratch = newBytes(4096);
const utf8 = newUtf8Encoder();

/** Decodes as browsers do: a broken escape is kept as written, and invalid bytes become U+FFFD. */
export function percentDecode(text: string, plusIsSpace: boolean, charset: Charset = UTF8): string {
  const hasSpaces = plusIsSpace && text.includes('+');
  const index = text.indexOf('%');
  if (index === -1 && !hasSpaces) return text;
  const decoded = text.length <= SHORT_TEXT ? decodeAscii(hasSpaces ? withSpaces(text) : text, index) : undefined;
  return decoded ?? decodeAsBytes(text, hasSpaces, charset);
}

/** Uses a regular expression, because `replaceAll` calls into V8's runtime for each match. */
function withSpaces(text: string): string {
  return text.replace(/\+/g, ' ');
}

/** Fast path: ASCII escapes mean the same in every charset. Returns `undefined` if there is any other escape. */
function decodeAscii(text: string, firstPercent: number): string | undefined {
  let decoded = '';
  let copied = 0;
  for (let index = firstPercent; index !== -1; index = text.indexOf('%', index + 1)) {
    const byte = escapedByte(text, index);
    if (byte > 0x7f) return undefined;
    if (byte === -1) continue;
    decoded += text.slice(copied, index) + String.fromCharCode(byte);
    copied = index + 3;
  }
  return decoded + text.slice(copied);
}

function decodeAsBytes(text: string, plusIsSpace: boolean, charset: Charset): string {
  const bytes = text.length <= scratch.length ? scratch : newBytes(text.length);
  if (copyAscii(text, bytes)) return charset.decode(bytes, unescapeInPlace(bytes, text.length, plusIsSpace));
  return (plusIsSpace ? withSpaces(text) : text).replace(BYTE_RUN, (run) => decodeAsBytes(run, false, charset));
}

/** Copies the text into `bytes`. Returns false if the text is not all ASCII. */
export function copyAscii(text: string, bytes: Bytes): boolean {
  if (text.length > SHORT_TEXT) {
    const { read, written } = utf8.encodeInto(text, bytes);
    return read === text.length && written === read;
  }
  for (let index = 0; index < text.length; index++) if ((bytes[index] = unitAt(text, index)) >= 0x80) return false;
  return true;
}

/** The byte that the escape at `index` stands for, or -1 if no complete escape starts there. */
export function escapedByte(text: string, index: number): number {
  if (index + 2 >= text.length || unitAt(text, index) !== PERCENT) return -1;
  return byteOfHex(unitAt(text, index + 1), unitAt(text, index + 2));
}

function byteOfHex(high: number, low: number): number {
  const byte = (hexValue(high) << 4) | hexValue(low);
  return byte < 0 ? -1 : byte;
}

/** -1 for a character that is no hexadecimal digit. */
export function hexValue(unit: number): number {
  if (unit >= 0x30 && unit <= 0x39) return unit - 0x30;
  const lowerCase = unit | 0x20;
  return lowerCase >= 0x61 && lowerCase <= 0x66 ? lowerCase - 0x61 + 10 : -1;
}

/** Unescapes the first `length` bytes, and returns their new length. */
function unescapeInPlace(bytes: Bytes, length: number, plusIsSpace: boolean): number {
  let count = 0;
  for (let index = 0; index < length; index++) {
    const byte = bytes[index]!;
    const escaped = byte === PERCENT && index + 2 < length ? byteOfHex(bytes[index + 1]!, bytes[index + 2]!) : -1;
    bytes[count++] = escaped !== -1 ? escaped : byte === PLUS && plusIsSpace ? SPACE : byte;
    if (escaped !== -1) index += 2;
  }
  return count;
}

/** The index of the first `%` that starts no escape, or -1. */
export function indexOfBrokenEscape(text: string): number {
  return text.search(STRAY_PERCENT);
}

/** The index of the first escape whose bytes are invalid in the charset, or -1. */
export function indexOfBadBytes(text: string, charset: Charset): number {
  for (let index = text.indexOf('%'); index !== -1;) {
    const end = escapedByte(text, index) > 0x7f ? endOfCharacter(text, index, charset) : index + 1;
    if (end === -1) return index;
    index = text.indexOf('%', end);
  }
  return -1;
}

/** The end index of the shortest run of bytes from `start` that decodes to a character, or -1. */
function endOfCharacter(text: string, start: number, charset: Charset): number {
  let end = start;
  for (let count = 1; count <= LONGEST_SEQUENCE && end < text.length && unitAt(text, end) < 0x80; count++) {
    const byte = escapedByte(text, end);
    scratch[count - 1] = byte === -1 ? unitAt(text, end) : byte;
    end += byte === -1 ? 1 : 3;
    const decoded = charset.decode(scratch, count);
    if (!decoded.includes('\ufffd') || latin1Text(scratch, 0, count) === charset.bytesOf(REPLACEMENT)) return end;
  }
  return -1;
}
