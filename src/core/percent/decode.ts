import { type Bytes, latin1Bytes, latin1Text, newBytes, newUtf8Encoder, utf8Text } from '../platform/node';
import { unitAt } from '../strings';
import { STRAY_PERCENT } from './alphabet';
import { type Charset, REPLACEMENT, UTF8 } from './charset';

/** Text that stands for bytes. It takes in plain ASCII, which may be a trail byte: `%83z` in Shift_JIS. */
const BYTE_RUN = /%[\0-\x7f]*/g;
const PERCENT = 0x25;
const LONGEST_SEQUENCE = 4;
/** Up to this length, joining pieces of text beats having Node turn it into bytes. */
const SHORT_TEXT = 32;

const scratch = newBytes(4096);
const utf8 = newUtf8Encoder();

/** Decodes as browsers do: a broken escape stays as typed, and bad bytes become U+FFFD. */
export function percentDecode(given: string, plusIsSpace: boolean, charset: Charset = UTF8): string {
  const text = plusIsSpace && given.includes('+') ? given.replaceAll('+', ' ') : given;
  let index = text.indexOf('%');
  if (index === -1) return text;
  if (text.length > SHORT_TEXT) return decodeAsBytes(text, charset);

  // Escapes of ASCII read the same in every charset, so a few of them need no detour through bytes.
  let decoded = '';
  let copied = 0;
  for (; index !== -1; index = text.indexOf('%', index + 1)) {
    const byte = escapedByte(text, index);
    if (byte > 0x7f) return decodeAsBytes(text, charset);
    if (byte === -1) continue;
    decoded += text.slice(copied, index) + String.fromCharCode(byte);
    copied = index + 3;
  }
  return decoded + text.slice(copied);
}

function decodeAsBytes(text: string, charset: Charset): string {
  const { read, written } = utf8.encodeInto(text, scratch);
  const isAscii = read === text.length && written === read;
  if (!isAscii) return text.replace(BYTE_RUN, (run) => charset.decode(bytesOf(run)));
  const count = unescapeInPlace(scratch, written);
  return charset === UTF8 ? utf8Text(scratch, count) : charset.decode(scratch.subarray(0, count));
}

/** The byte that the escape at `index` stands for, or -1 if no whole escape starts there. */
export function escapedByte(text: string, index: number): number {
  if (index + 2 >= text.length || unitAt(text, index) !== PERCENT) return -1;
  return byteOfHex(unitAt(text, index + 1), unitAt(text, index + 2));
}

function byteOfHex(high: number, low: number): number {
  const byte = (hexValue(high) << 4) | hexValue(low);
  return byte < 0 ? -1 : byte;
}

function hexValue(unit: number): number {
  if (unit >= 0x30 && unit <= 0x39) return unit - 0x30;
  const lowerCase = unit | 0x20;
  return lowerCase >= 0x61 && lowerCase <= 0x66 ? lowerCase - 0x61 + 10 : -1;
}

function bytesOf(run: string): Bytes {
  const bytes = latin1Bytes(run);
  return bytes.subarray(0, unescapeInPlace(bytes, bytes.length));
}

/** Gives how many bytes are left of the first `length`. */
function unescapeInPlace(bytes: Bytes, length: number): number {
  let count = 0;
  for (let index = 0; index < length; index++) {
    const byte = bytes[index]!;
    const escaped = byte === PERCENT && index + 2 < length ? byteOfHex(bytes[index + 1]!, bytes[index + 2]!) : -1;
    bytes[count++] = escaped === -1 ? byte : escaped;
    if (escaped !== -1) index += 2;
  }
  return count;
}

/** The index of the first `%` that starts no escape, or -1. */
export function indexOfBrokenEscape(text: string): number {
  return text.search(STRAY_PERCENT);
}

/** The index of the first escape whose bytes are no character in the charset, or -1. */
export function indexOfBadBytes(text: string, charset: Charset): number {
  for (let index = text.indexOf('%'); index !== -1;) {
    const end = escapedByte(text, index) > 0x7f ? endOfCharacter(text, index, charset) : index + 1;
    if (end === -1) return index;
    index = text.indexOf('%', end);
  }
  return -1;
}

/** Where the character that starts at `start` ends, or -1: the shortest run of bytes that decodes is taken. */
function endOfCharacter(text: string, start: number, charset: Charset): number {
  let end = start;
  for (let count = 0; count < LONGEST_SEQUENCE && end < text.length && unitAt(text, end) < 0x80; count++) {
    end += escapedByte(text, end) === -1 ? 1 : 3;
    const bytes = bytesOf(text.slice(start, end));
    if (!charset.decode(bytes).includes('\ufffd') || latin1Text(bytes) === charset.bytesOf(REPLACEMENT)) {
      return end;
    }
  }
  return -1;
}
