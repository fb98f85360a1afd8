import { hasSurrogate } from '../strings';
import { boundaryAtOrAfter, boundaryAtOrBefore, isPlainBoundary } from './graphemes';
import type { Meter } from './meter';

/** Where the longest start of `text` ends that is whole grapheme clusters and fits `width`. */
export function endOfKeptStart(text: string, width: number, meter: Meter): number {
  return boundaryAtOrBefore(text, meter.endOfStart(text, width));
}

/** Where the longest such end of `text` starts. */
export function startOfKeptEnd(text: string, width: number, meter: Meter): number {
  return boundaryAtOrAfter(text, meter.startOfEnd(text, width));
}

/** The longest run of whole grapheme clusters that fits `width`, from the start of `text` or from its end. */
export function cutText(text: string, keepsEnd: boolean, width: number, meter: Meter): string {
  const { length } = text;
  // Most text needs no measuring: each unit is one character, and those at the cut do not join.
  if (meter.countsLength && width < length) {
    const at = keepsEnd ? length - width : width;
    const kept = keepsEnd ? text.slice(at) : text.slice(0, at);
    if (isPlainBoundary(text, at) && !hasSurrogate(kept)) return kept;
  }
  return keepsEnd ? text.slice(startOfKeptEnd(text, width, meter)) : text.slice(0, endOfKeptStart(text, width, meter));
}
