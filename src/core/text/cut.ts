import { hasSurrogate } from '../strings';
import { boundaryAtOrAfter, boundaryAtOrBefore, isPlainBoundary } from './graphemes';
import type { Meter } from './meter';

/** The end index of the longest prefix of `text` that fits `width` and splits no grapheme cluster. */
export function endOfKeptStart(text: string, width: number, meter: Meter): number {
  return boundaryAtOrBefore(text, meter.endOfStart(text, width));
}

/** The start index of the longest suffix of `text` that fits `width` and splits no grapheme cluster. */
export function startOfKeptEnd(text: string, width: number, meter: Meter): number {
  return boundaryAtOrAfter(text, meter.startOfEnd(text, width));
}

/** The longest prefix of `text` (or suffix, with `keepsEnd`) that fits `width` and splits no grapheme cluster. */
export function cutText(text: string, keepsEnd: boolean, width: number, meter: Meter): string {
  const { length } = text;
  // Fast path: in most text each UTF-16 unit is one character, and the two beside the cut are in separate clusters.
  if (meter.countsLength && width < length) {
    const at = keepsEnd ? length - width : width;
    const kept = keepsEnd ? text.slice(at) : text.slice(0, at);
    if (isPlainBoundary(text, at) && !hasSurrogate(kept)) return kept;
  }
  return keepsEnd ? text.slice(startOfKeptEnd(text, width, meter)) : text.slice(0, endOfKeptStart(text, width, meter));
}
