import { hasSurrogate } from '../strings';
import { boundaryAtOrAfter, boundaryAtOrBefore, isPlainBoundary } from './graphemes';
import type { Meter } from './meter';
import type { TruncationStyle } from './types';

/** The longest run of whole grapheme clusters that fits `width`, from the side that `style` keeps. */
export function cutText(text: string, style: TruncationStyle, width: number, meter: Meter): string {
  const keepsEnd = style === 'STRING_LEFT';
  // Most text needs no measuring: each unit is one character, and those at the cut do not join.
  if (meter.countsLength && width < text.length) {
    const at = keepsEnd ? text.length - width : width;
    const kept = keepsEnd ? text.slice(at) : text.slice(0, at);
    if (isPlainBoundary(text, at) && !hasSurrogate(kept)) return kept;
  }
  return keepsEnd
    ? text.slice(boundaryAtOrAfter(text, meter.startOfEnd(text, width)))
    : text.slice(0, boundaryAtOrBefore(text, meter.endOfStart(text, width)));
}
