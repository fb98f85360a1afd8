import type { Bytes } from '../platform/node';

/** An ASCII-compatible character encoding. */
export interface Charset {
  /** The bytes of a code point as a Latin-1 string, or `''` if the charset cannot encode it. */
  bytesOf(point: number): string;
  /** Decodes the first `length` bytes. Invalid bytes become U+FFFD. A byte-order mark is kept. */
  decode(bytes: Bytes, length: number): string;
}
