import { pointAt, unitsOf } from '../strings';
import { endOfKeptStart, startOfKeptEnd } from './cut';
import { boundaryAtOrAfter, boundaryAtOrBefore } from './graphemes';
import type { Meter } from './meter';

/** Which side of a text is kept when the text is cut. */
export type Side = 'start' | 'end' | 'both';

interface Limit {
  readonly width: number;
  readonly meter: Meter;
}

/**
 * Cuts text that exceeds at least one of `limits` so that it fits all of them, with `ellipsis` where text was removed.
 * The ellipsis is left out if no cluster would fit beside it.
 */
export function elide(text: string, keeps: Side, ellipsis: string, limits: readonly Limit[]): string {
  const kept = (ellipsis && cutAround(text, keeps, ellipsis, limits)) || cutAround(text, keeps, '', limits);
  return kept === '' && keeps === 'both' ? firstCluster(text, ellipsis, limits) : kept;
}

/** The fallback for a first cluster that is wider than half of the limit, but fits the whole limit. */
function firstCluster(text: string, ellipsis: string, limits: readonly Limit[]): string {
  const fitsAll = (part: string): boolean => limits.every(({ width, meter }) => meter.fits(part, width));
  const start = text.slice(0, Math.min(...limits.map(({ width, meter }) => endOfKeptStart(text, width, meter))));
  if (start === '') return '';
  const cluster = start.slice(0, boundaryAtOrAfter(start, unitsOf(pointAt(start, 0))));
  return !cluster.endsWith(ellipsis) && fitsAll(cluster + ellipsis) ? cluster + ellipsis : cluster;
}

function cutAround(text: string, keeps: Side, ellipsis: string, limits: readonly Limit[]): string {
  let cutFrom = keeps === 'end' ? 0 : text.length;
  let cutTo = keeps === 'start' ? text.length : 0;
  for (const { width, meter } of limits) {
    const space = width - meter.measure(ellipsis, Infinity);
    if (space <= 0) return '';
    if (meter.fits(text, space)) continue;
    if (keeps !== 'end') {
      cutFrom = Math.min(cutFrom, endOfKeptStart(text, keeps === 'both' ? Math.ceil(space / 2) : space, meter));
    }
    if (keeps === 'start') continue;
    const remaining = space - meter.measure(text.slice(0, cutFrom), space);
    cutTo = Math.max(cutTo, startOfKeptEnd(text, remaining, meter));
  }
  const before = text.slice(0, indexBeforeEllipses(text, cutFrom, ellipsis));
  const after = text.slice(indexAfterEllipses(text, cutTo, ellipsis));
  return before === '' && after === '' ? '' : before + ellipsis + after;
}

/** Moves `end` back until the kept prefix does not end in an ellipsis, or part of one, left by an earlier cut. */
function indexBeforeEllipses(text: string, end: number, ellipsis: string): number {
  while (ellipsis !== '' && end > 0) {
    const from = Math.max(0, end - ellipsis.length);
    const found = text.slice(from, end + ellipsis.length - 1).indexOf(ellipsis);
    if (found === -1) break;
    end = boundaryAtOrBefore(text, from + found);
  }
  return end;
}

function indexAfterEllipses(text: string, start: number, ellipsis: string): number {
  while (ellipsis !== '' && start < text.length) {
    const from = Math.max(0, start - ellipsis.length + 1);
    const found = text.slice(from, start + ellipsis.length).lastIndexOf(ellipsis);
    if (found === -1) break;
    start = boundaryAtOrAfter(text, from + found + ellipsis.length);
  }
  return start;
}
