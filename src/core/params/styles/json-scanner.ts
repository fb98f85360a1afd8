// JSON is scanned and never parsed. So large numbers keep their digits, and no depth of nesting overflows the stack.

import { unitAt } from '../../strings';

export const NOT_JSON = -1;

const [QUOTE, COMMA, COLON, BACKSLASH] = [0x22, 0x2c, 0x3a, 0x5c];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];
/** RFC 8259 §3, §6 and §7 */
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/**
 * Scans a JSON array or object as far as `limit`. Gives where the last entry of an array ends that is whole by then;
 * 0 for an object, or if there is no such entry; and `NOT_JSON` for any other text.
 * @param ends - gets the end of each such entry
 */
export function endOfEntries(text: string, limit: number, ends?: number[]): number {
  /** What ends each array and object that is open. */
  const closers: number[] = [];
  let end = 0;
  let index = skipBlanks(text, 0);
  if (at(text, index) !== OPEN_ARRAY && at(text, index) !== OPEN_OBJECT) return NOT_JSON;

  while (index !== NOT_JSON && index <= limit) {
    const first = at(text, index);
    if (first === OPEN_ARRAY || first === OPEN_OBJECT) {
      const closer = first === OPEN_ARRAY ? CLOSE_ARRAY : CLOSE_OBJECT;
      index = skipBlanks(text, index + 1);
      if (at(text, index) !== closer) {
        closers.push(closer);
        index = startOfValue(text, index, closer);
        continue;
      }
      index++;
    } else index = first === QUOTE ? endOfString(text, index) : endOfMatch(SCALAR, text, index);
    if (index === NOT_JSON) break;

    // A value has ended, and with it maybe the arrays and objects around it.
    for (; ; closers.pop(), index++) {
      if (closers.length === 1 && closers[0] === CLOSE_ARRAY && index <= limit) {
        end = index;
        ends?.push(end);
      }
      index = skipBlanks(text, index);
      if (closers.length === 0) return index === text.length ? end : NOT_JSON;
      if (at(text, index) !== closers[closers.length - 1]) break;
    }
    if (at(text, index) !== COMMA) return NOT_JSON;
    index = startOfValue(text, skipBlanks(text, index + 1), closers[closers.length - 1]!);
  }
  return index === NOT_JSON ? NOT_JSON : end;
}

/** In an object, a key and a colon stand before it. */
function startOfValue(text: string, index: number, closer: number): number {
  if (closer === CLOSE_ARRAY) return index;
  const endOfKey = at(text, index) === QUOTE ? endOfString(text, index) : NOT_JSON;
  if (endOfKey === NOT_JSON) return NOT_JSON;
  const colon = skipBlanks(text, endOfKey);
  return at(text, colon) === COLON ? skipBlanks(text, colon + 1) : NOT_JSON;
}

function endOfString(text: string, start: number): number {
  for (let index = start + 1; index !== NOT_JSON;) {
    const unit = at(text, index);
    if (unit === QUOTE) return index + 1;
    if (unit < 0x20) break;
    index = unit === BACKSLASH ? endOfMatch(ESCAPE, text, index) : index + 1;
  }
  return NOT_JSON;
}

function endOfMatch(sticky: RegExp, text: string, index: number): number {
  sticky.lastIndex = index;
  return sticky.test(text) ? sticky.lastIndex : NOT_JSON;
}

function skipBlanks(text: string, index: number): number {
  for (let unit; (unit = at(text, index)) === 0x20 || unit === 0x0a || unit === 0x0d || unit === 0x09;) index++;
  return index;
}

/** 0 past the end. */
function at(text: string, index: number): number {
  return index < text.length ? unitAt(text, index) : 0;
}
