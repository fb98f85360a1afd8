// Grapheme cluster boundaries. Intl.Segmenter is the authority, but one call costs more than a whole query, and
// more with every character it is given. So it is asked only where characters can join, and sees only those.

import { isSurrogate, pointAt, pointBefore, unitAt, unitsOf } from '../strings';

/** Never joins another plain character. */
const PLAIN = 1;
/** Joins its neighbours by rules that look no further back than it: Hangul jamo, prefixed signs. */
const JOINING = 2;
/** A mark, joiner or flag half: what it does depends on the characters before it. */
const DEPENDENT = 3;

const FIRST_MARK = 0x300;
const CR = 0x0d;
const LF = 0x0a;

let segmenter: Intl.Segmenter | undefined;
/** The kind of each code point, filled in on first sight. Asking the runtime keeps Unicode's tables out of here. */
let kinds: Uint8Array | undefined;

/** True only if `index`, which lies inside the text, is a boundary. It looks at two units and no further. */
export function isPlainBoundary(text: string, index: number): boolean {
  const before = unitAt(text, index - 1);
  const after = unitAt(text, index);
  if (before < FIRST_MARK && after < FIRST_MARK) return before !== CR;
  return !isSurrogate(before) && !isSurrogate(after) && !mayJoin(before, after);
}

/** The last boundary at or before `index`, which lies between two code points. */
export function boundaryAtOrBefore(text: string, index: number): number {
  return mayJoinAt(text, index) ? clusterAround(text, index, index + unitsOf(pointAt(text, index))).start : index;
}

/** The first boundary at or after `index`, which lies between two code points. */
export function boundaryAtOrAfter(text: string, index: number): number {
  let end = index;
  while (mayJoinAt(text, end)) end += unitsOf(pointAt(text, end));
  if (end === index) return index;
  const cluster = clusterAround(text, index, end);
  return cluster.start === index ? index : cluster.end;
}

function mayJoinAt(text: string, index: number): boolean {
  return index > 0 && index < text.length && mayJoin(pointBefore(text, index), pointAt(text, index));
}

function mayJoin(before: number, after: number): boolean {
  if (before < FIRST_MARK && after < FIRST_MARK) return before === CR && after === LF;
  return kindOf(before) !== PLAIN || kindOf(after) !== PLAIN;
}

/** The cluster that holds `index`, as far as it lies before `end`. */
function clusterAround(text: string, index: number, end: number): { start: number; end: number } {
  // Widen the window until the cluster starts inside it, so that its start is no artefact of the window's edge.
  for (let reach = 1; ; reach *= 4) {
    const from = contextStart(text, index, reach);
    const { index: offset, segment } = segmentsOf(text.slice(from, end)).containing(index - from)!;
    if (offset > 0 || from === 0) return { start: from + offset, end: from + offset + segment.length };
  }
}

/** Goes back over `reach` characters that do not depend on what precedes them, and all that do. */
function contextStart(text: string, index: number, reach: number): number {
  for (let passed = 0; index > 0 && passed < reach;) {
    const point = pointBefore(text, index);
    if (kindOf(point) !== DEPENDENT) passed++;
    index -= unitsOf(point);
  }
  return index;
}

function kindOf(point: number): number {
  if (point < FIRST_MARK) return PLAIN;
  kinds ??= new Uint8Array(0x110000);
  return (kinds[point] ||= classify(String.fromCodePoint(point)));
}

function classify(character: string): number {
  // Whatever joins anything joins itself, or the Indic consonant after it.
  if (clusterCount(`${character}${character}\u0915`) === 3) return PLAIN;
  return clusterCount(`a${character}`) === 1 || isFlagHalf(character) ? DEPENDENT : JOINING;
}

function isFlagHalf(character: string): boolean {
  const point = pointAt(character, 0);
  return point >= 0x1f1e6 && point <= 0x1f1ff;
}

function clusterCount(text: string): number {
  return [...segmentsOf(text)].length;
}

function segmentsOf(text: string): Intl.Segments {
  segmenter ??= new Intl.Segmenter('en', { granularity: 'grapheme' });
  // A lone surrogate is sent as U+FFFD, so it is cut as one.
  return segmenter.segment(text.toWellFormed());
}
