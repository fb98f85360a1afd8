import { boundaryAtOrAfter, boundaryAtOrBefore } from './graphemes';
import type { Meter } from './meter';
import type { TruncationStyle } from './types';

/** The longest run of whole grapheme clusters that fits `width`, from the side that `style` keeps. */
export function cutText(text: string, style: TruncationStyle, width: number, meter: Meter): string {
  if (meter.surelyFits(text.length, width)) return text;
  return style === 'STRING_LEFT'
    ? text.slice(boundaryAtOrAfter(text, meter.startOfEnd(text, width)))
    : text.slice(0, boundaryAtOrBefore(text, meter.endOfStart(text, width)));
}
