import { pointAt, unitsOf } from '../strings';
import { endOfKeptStart, startOfKeptEnd } from './cut';
import { boundaryAtOrAfter, boundaryAtOrBefore } from './graphemes';
import type { Meter } from './meter';

/** Which side of a text survives a cut. */
export type Side = 'start' | 'end' | 'both';

interface Limit {
  readonly width: number;
  readonly meter: Meter;
}

/**
 * Cuts text that is past at least one of `limits` to fit them all, with `ellipsis` where text was dropped.
 * The ellipsis is left out if no cluster would fit beside it.
 */
export function elide(text: string, keeps: Side, ellipsis: string, limits: readonly Limit[]): string {
  const kept = (ellipsis && cutAround(text, keeps, ellipsis, limits)) || cutAround(text, keeps, '', limits);
  return kept === '' && keeps === 'both' ? firstCluster(text, ellipsis, limits) : kept;
}

/** For a cluster that is too wide for half of the room, but not for all of it. */
function firstCluster(text: string, ellipsis: string, limits: readonly Limit[]): string {
  const fitsAll = (part: string): boolean => limits.every(({ width, meter }) => meter.fits(part, width));
  const start = text.slice(0, Math.min(...limits.map(({ width, meter }) => endOfKeptStart(text, width, meter))));
  if (start === '') return '';
  const cluster = start.slice(0, boundaryAtOrAfter(start, unitsOf(pointAt(start, 0))));
  return !cluster.endsWith(ellipsis) && fitsAll(cluster + ellipsis) ? cluster + ellipsis : cluster;
}

function cutAround(text: string, keeps: Side, mark: string, limits: readonly Limit[]): string {
  let cutFrom = keeps === 'end' ? 0 : text.length;
  let cutTo = keeps === 'start' ? text.length : 0;
  for (const { width, meter } of limits) {
    const room = width - meter.measure(mark, Infinity);
    if (room <= 0) return '';
    if (meter.fits(text, room)) continue;
    if (keeps !== 'end') {
      cutFrom = Math.min(cutFrom, endOfKeptStart(text, keeps === 'both' ? Math.ceil(room / 2) : room, meter));
    }
    if (keeps === 'start') continue;
    const left = room - meter.measure(text.slice(0, cutFrom), room);
    cutTo = Math.max(cutTo, startOfKeptEnd(text, left, meter));
  }
  const before = text.slice(0, beforeMarks(text, cutFrom, mark));
  const after = text.slice(afterMarks(text, cutTo, mark));
  return before === '' && after === '' ? '' : before + mark + after;
}

/** Moves the end of the kept start back past each mark that it ends in or with: an earlier cut may have left one. */
function beforeMarks(text: string, end: number, mark: string): number {
  while (mark !== '' && end > 0) {
    const from = Math.max(0, end - mark.length);
    const found = text.slice(from, end + mark.length - 1).indexOf(mark);
    if (found === -1) break;
    end = boundaryAtOrBefore(text, from + found);
  }
  return end;
}

function afterMarks(text: string, start: number, mark: string): number {
  while (mark !== '' && start < text.length) {
    const from = Math.max(0, start - mark.length + 1);
    const found = text.slice(from, start + mark.length).lastIndexOf(mark);
    if (found === -1) break;
    start = boundaryAtOrAfter(text, from + found + mark.length);
  }
  return start;
}
