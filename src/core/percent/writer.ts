// The percent-encoder. It fills one reused buffer, so a whole query costs a single string.
// No user code may run between `start` and `finish`: it could call the encoder and overwrite the buffer.

import { constants } from 'node:buffer';
import { ParamEncoderError } from '../errors';
import { isSurrogate, pointAt, unitAt } from '../strings';
import { ESCAPE_ALL, type EscapeTable } from './alphabet';
import { bytesSentFor, type Charset, REPLACEMENT, UTF8 } from './charset';

const CAPACITY = 16_384;
/** Room past the capacity for the escapes of one more character. */
const HEADROOM = 32;

const buffer = Buffer.alloc(CAPACITY + HEADROOM);
const view = new DataView(buffer.buffer, buffer.byteOffset, buffer.length);
/** What has been written and no longer fits the buffer. */
let spilled = '';

/** Begins a new text. Each write takes the position to write at, and returns the next. */
export function start(): number {
  spilled = '';
  return 0;
}

export function finish(position: number): string {
  const text = spilled + buffer.toString('latin1', 0, position);
  spilled = '';
  return text;
}

/** Writes ASCII text as it is. */
export function writeVerbatim(position: number, text: string): number {
  for (let index = 0, { length } = text; index < length; index++) {
    if (position >= CAPACITY) position = spill(position);
    view.setUint8(position++, unitAt(text, index));
  }
  return position;
}

export function writeEscaped(position: number, text: string, table: EscapeTable, charset: Charset): number {
  for (let index = 0, { length } = text; index < length; index++) {
    if (position >= CAPACITY) position = spill(position);
    const unit = unitAt(text, index);
    if (unit < 0x80) {
      const entry = table[unit]!;
      view.setUint32(position, entry, true);
      position += entry >>> 24;
    } else {
      const point = pointAt(text, index);
      if (point > 0xffff) index++;
      position = charset === UTF8 ? writeUtf8(position, point) : writeInCharset(position, point, charset);
    }
  }
  return position;
}

/** What `writeInCharset` does for UTF-8, without making a string of the bytes first. */
function writeUtf8(position: number, codePoint: number): number {
  const point = isSurrogate(codePoint) ? REPLACEMENT : codePoint;
  if (point < 0x800) {
    position = writeByte(position, 0xc0 | (point >> 6));
  } else {
    if (point < 0x10000) {
      position = writeByte(position, 0xe0 | (point >> 12));
    } else {
      position = writeByte(position, 0xf0 | (point >> 18));
      position = writeByte(position, 0x80 | ((point >> 12) & 0x3f));
    }
    position = writeByte(position, 0x80 | ((point >> 6) & 0x3f));
  }
  return writeByte(position, 0x80 | (point & 0x3f));
}

/** Escapes even a byte that looks like a letter, as Java does: `ホ` in Shift_JIS is `%83%7A`, not `%83z`. */
function writeInCharset(position: number, point: number, charset: Charset): number {
  for (const byte of bytesSentFor(point, charset)) position = writeByte(position, unitAt(byte, 0));
  return position;
}

function writeByte(position: number, byte: number): number {
  view.setUint32(position, ESCAPE_ALL[byte]!, true);
  return position + 3;
}

function spill(position: number): number {
  spilled = finish(position);
  if (spilled.length + buffer.length <= constants.MAX_STRING_LENGTH) return 0;
  spilled = '';
  throw new ParamEncoderError('INPUT_TOO_LARGE', 'The escaped text must fit in a JavaScript string');
}
