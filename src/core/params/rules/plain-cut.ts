// The fast path of a cut in a URL, which saves decoding a value and escaping it again.

import { escapeEntry, type EscapeTable, keptEntry } from '../../percent/alphabet';
import { escapedByte } from '../../percent/decode';
import { unitAt } from '../../strings';

const PERCENT = 0x25;
/** With a line feed after it, a carriage return is one grapheme cluster. */
const CR = 0x0d;

/**
 * The first `count` characters of a raw value, or all of it. `undefined` unless they and the next one are ASCII, and they
 * are escaped just as `table` would escape them.
 */
export function plainStartOf(raw: string, count: number, table: EscapeTable): string | undefined {
  let index = 0;
  for (let left = count; index < raw.length; left--) {
    const first = unitAt(raw, index);
    const isEscape = first === PERCENT;
    const unit = isEscape ? escapedByte(raw, index) : first;
    if (unit === -1 || unit >= 0x80 || unit === CR) return undefined;
    if (left === 0) return index === 0 ? undefined : raw.slice(0, index);
    const written = isEscape ? escapeEntry(unitAt(raw, index + 1), unitAt(raw, index + 2)) : keptEntry(unit);
    if (written !== table[unit]) return undefined;
    index += isEscape ? '%00'.length : 1;
  }
  return raw;
}
