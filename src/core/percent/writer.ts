// The percent-encoder. It fills one reused buffer, so a whole query costs a single string.
// User code that runs between `start` and `finish` may call the encoder and overwrite the buffer: see `bufferGeneration`.

import { ParamEncoderError } from '../errors';
import { latin1Text, MAX_STRING_LENGTH, newBytes, newUtf8Encoder } from '../platform/node';
import { pointAt, unitAt, unitsOf } from '../strings';
import { ESCAPE_ALL, type EscapeTable, type Packed } from './alphabet';
import { bytesSentFor, type Charset, UTF8 } from './charset';

/** Up to this length, reading text one character at a time is faster than having Node convert it to bytes. */
export const SHORT_TEXT = 24;
/** Every write starts below the capacity, and may run past it by a batch of bytes, all escaped. */
const CAPACITY = 16_384;
const BATCH = 4096;

/** Returned instead of a position when a fast path does not apply. Ignore anything that the fast path wrote. */
export const DECLINED = -1;

const buffer = newBytes(CAPACITY + 3 * BATCH + 1);
const view = new DataView(buffer.buffer, buffer.byteOffset, buffer.length);
const batch = new Uint8Array(BATCH);
const utf8 = newUtf8Encoder();
/** The text that was moved out of the buffer when the buffer filled up. */
let flushed = '';
let generation = 0;

/** Begins a new text. Each write takes the position to write at, and returns the next. */
export function start(): number {
  flushed = '';
  generation = (generation + 1) | 0;
  return 0;
}

/** A counter that changes with each `start`. Compare it to detect that a text in progress was overwritten. */
export function bufferGeneration(): number {
  return generation;
}

/** The text that was written, without its first `skipped` characters. */
export function finish(position: number, skipped = 0): string {
  if (flushed === '') return latin1Text(buffer, skipped, position);
  const text = flushed + latin1Text(buffer, 0, position);
  flushed = '';
  return skipped === 0 ? text : text.slice(skipped);
}

/** The text that was written, with another ASCII character at `index` if it is that long. */
export function finishReplacing(position: number, index: number, character: string): string {
  if (flushed === '') {
    buffer[index] = unitAt(character, 0);
    return finish(position);
  }
  const text = finish(position);
  return text.slice(0, index) + character + text.slice(index + 1);
}

/** Writes ASCII text as it is. */
export function writePacked(position: number, { words, padding }: Packed): number {
  for (let index = 0; index < words.length; index++) {
    position = flushIfFull(position);
    view.setInt32(position, words[index]!, true);
    position += 4;
  }
  return position - padding;
}

export function writeEscaped(position: number, text: string, table: EscapeTable, charset: Charset): number {
  if (charset !== UTF8) return writeInCharset(position, text, table, charset);
  position = flushIfFull(position);
  const end = text.length > SHORT_TEXT ? DECLINED : writeAscii(position, text, 0, text.length, table);
  return end === DECLINED ? writeUtf8(position, text, table) : end;
}

/**
 * Writes a prefix, and then a slice of `text`, escaped. Returns `DECLINED` for non-ASCII text. It never flushes the
 * buffer, and returns `DECLINED` instead, so the caller can always go back to an earlier position.
 */
export function writeStretch(
  position: number,
  prefix: Packed,
  text: string,
  from: number,
  to: number,
  table: EscapeTable,
): number {
  const { words } = prefix;
  if (position + 4 * words.length >= CAPACITY) return DECLINED;
  for (let index = 0; index < words.length; index++) view.setInt32(position + 4 * index, words[index]!, true);
  position += 4 * words.length - prefix.padding;
  if (to - from <= SHORT_TEXT) return writeAscii(position, text, from, to, table);
  const { read, written } = utf8.encodeInto(text.slice(from, to), batch);
  return read === to - from && written === read ? writeBatch(position, written, table) : DECLINED;
}

function writeAscii(position: number, text: string, from: number, to: number, table: EscapeTable): number {
  for (let index = from; index < to; index++) {
    const unit = unitAt(text, index);
    if (unit >= 0x80) return DECLINED;
    position = writeEntry(position, table[unit]!);
  }
  return position;
}

function writeUtf8(position: number, text: string, table: EscapeTable): number {
  for (;;) {
    const { read, written } = utf8.encodeInto(text, batch);
    position = writeBatch(flushIfFull(position), written, table);
    if (read === text.length) return position;
    text = text.slice(read);
  }
}

function writeBatch(position: number, count: number, table: EscapeTable): number {
  let index = 0;
  // A CPU may delay a load until it knows the addresses of earlier stores, so the four loads come first.
  for (; index + 4 <= count; index += 4) {
    const first = table[batch[index]!]!;
    const second = table[batch[index + 1]!]!;
    const third = table[batch[index + 2]!]!;
    const fourth = table[batch[index + 3]!]!;
    position = writeEntry(writeEntry(writeEntry(writeEntry(position, first), second), third), fourth);
  }
  for (; index < count; index++) position = writeEntry(position, table[batch[index]!]!);
  return position;
}

/** Escapes even a trail byte that looks like a letter, as Java does: `ホ` in Shift_JIS is `%83%7A`, not `%83z`. */
function writeInCharset(position: number, text: string, table: EscapeTable, charset: Charset): number {
  for (let index = 0; index < text.length;) {
    const point = pointAt(text, index);
    position = flushIfFull(position);
    if (point < 0x80) position = writeEntry(position, table[point]!);
    else for (const byte of bytesSentFor(point, charset)) position = writeEntry(position, ESCAPE_ALL[unitAt(byte, 0)]!);
    index += unitsOf(point);
  }
  return position;
}

function writeEntry(position: number, entry: number): number {
  view.setUint32(position, entry, true);
  return (position + (entry >>> 24)) | 0;
}

function flushIfFull(position: number): number {
  return position < CAPACITY ? position : flush(position);
}

function flush(position: number): number {
  flushed = finish(position);
  if (flushed.length + buffer.length <= MAX_STRING_LENGTH) return 0;
  flushed = '';
  throw new ParamEncoderError('INPUT_TOO_LARGE', 'The escaped text must fit in a JavaScript string');
}
