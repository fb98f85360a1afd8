import { unitAt } from '../strings';
import { STRAY_PERCENT } from './alphabet';
import { type Charset, REPLACEMENT, UTF8 } from './charset';

/** Text that stands for bytes. It takes in plain ASCII, which may be a trail byte: `%83z` in Shift_JIS. */
const BYTE_RUN = /%[\0-\x7f]*/g;
const PERCENT = 0x25;
const PLUS = 0x2b;
const LONGEST_SEQUENCE = 4;

/** Decodes as browsers do: a broken escape stays as typed, and bad bytes become U+FFFD. */
export function percentDecode(text: string, plusIsSpace: boolean, charset: Charset = UTF8): string {
  // Escapes of ASCII read the same in every charset, so they need no detour through bytes.
  let decoded = '';
  let copied = 0;
  for (let index = 0, { length } = text; index < length; index++) {
    const unit = unitAt(text, index);
    if (unit === PERCENT) {
      const byte = escapedByte(text, index);
      if (byte > 0x7f) return decodeAsBytes(text, plusIsSpace, charset);
      if (byte === -1) continue;
      decoded += text.slice(copied, index) + String.fromCharCode(byte);
      index += 2;
      copied = index + 1;
    } else if (unit === PLUS && plusIsSpace) {
      decoded += `${text.slice(copied, index)} `;
      copied = index + 1;
    }
  }
  return copied === 0 ? text : decoded + text.slice(copied);
}

function decodeAsBytes(text: string, plusIsSpace: boolean, charset: Charset): string {
  return (plusIsSpace ? text.replaceAll('+', ' ') : text).replace(BYTE_RUN, (run) => charset.decode(bytesOf(run)));
}

/** The byte that the escape at `index` stands for, or -1 if no whole escape starts there. */
export function escapedByte(text: string, index: number): number {
  if (index + 2 >= text.length || unitAt(text, index) !== PERCENT) return -1;
  const high = hexValue(unitAt(text, index + 1));
  const low = hexValue(unitAt(text, index + 2));
  return high === -1 || low === -1 ? -1 : high * 16 + low;
}

function hexValue(unit: number): number {
  if (unit >= 0x30 && unit <= 0x39) return unit - 0x30;
  const lowerCase = unit | 0x20;
  return lowerCase >= 0x61 && lowerCase <= 0x66 ? lowerCase - 0x61 + 10 : -1;
}

function bytesOf(run: string): Buffer {
  const bytes = Buffer.allocUnsafe(run.length);
  let count = 0;
  for (let index = 0; index < run.length; index++) {
    const byte = escapedByte(run, index);
    bytes[count++] = byte === -1 ? unitAt(run, index) : byte;
    if (byte !== -1) index += 2;
  }
  return bytes.subarray(0, count);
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
    if (!charset.decode(bytes).includes('\ufffd') || bytes.toString('latin1') === charset.bytesOf(REPLACEMENT)) {
      return end;
    }
  }
  return -1;
}
