// Grapheme cluster boundaries. Intl.Segmenter is the authority, but one call costs more than a whole query, and
// more with every character it is given. So it is asked only where characters can join, and sees only those.

import { isSurrogate, pointAt, pointBefore, unitAt, unitsOf } from '../strings';

/** Joins nothing, but for CR and LF. */
const CONTROL = 1;
/** Never joins another plain character. */
const PLAIN = 2;
/** Joins its neighbours by rules that look no further back than it: Hangul jamo. */
const JOINING = 3;
/** The same, and it joins any letter that follows: an Arabic number sign. */
const PREFIX = 4;
// What these two do depends on the characters before them.
/** Joins whatever precedes it, but for a control character: an accent, a joiner, a skin tone. */
const MARK = 5;
const FLAG_HALF = 6;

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
export function boundaryAtOrBefore(text: string, given: number): number {
  let index = given;
  while (isMarkOnBaseAt(text, index)) index -= unitsOf(pointBefore(text, index));
  return mayJoinAt(text, index) ? clusterAround(text, index, index + unitsOf(pointAt(text, index))).start : index;
}

/** The first boundary at or after `index`, which lies between two code points. */
export function boundaryAtOrAfter(text: string, given: number): number {
  let index = given;
  while (isMarkOnBaseAt(text, index)) index += unitsOf(pointAt(text, index));
  let end = index;
  while (mayJoinAt(text, end)) end += unitsOf(pointAt(text, end));
  if (end === index) return index;
  const cluster = clusterAround(text, index, end);
  return cluster.start === index ? index : cluster.end;
}

function isMarkOnBaseAt(text: string, index: number): boolean {
  if (index === 0 || index >= text.length || unitAt(text, index) < FIRST_MARK) return false;
  return kindOf(pointAt(text, index)) === MARK && kindOf(pointBefore(text, index)) !== CONTROL;
}

function mayJoinAt(text: string, index: number): boolean {
  return index > 0 && index < text.length && mayJoin(pointBefore(text, index), pointAt(text, index));
}

function mayJoin(before: number, after: number): boolean {
  if (before < FIRST_MARK && after < FIRST_MARK) return before === CR && after === LF;
  const [first, second] = [kindOf(before), kindOf(after)];
  if (first === CONTROL || second === CONTROL) return false;
  if (after < 0x80) return first === PREFIX;
  return first === PLAIN ? second !== PLAIN && second !== FLAG_HALF : true;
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
    if (kindOf(point) < MARK) passed++;
    index -= unitsOf(point);
  }
  return index;
}

function kindOf(point: number): number {
  if (point >= 0x20 && point < 0x7f) return PLAIN;
  kinds ??= new Uint8Array(0x110000);
  return (kinds[point] ||= classify(String.fromCodePoint(point)));
}

function classify(character: string): number {
  if (clusterCount(`${character}\u0301`) === 2) return CONTROL;
  // Whatever joins anything joins itself, or the Indic consonant after it.
  if (clusterCount(`${character}${character}\u0915`) === 3) return PLAIN;
  if (clusterCount(`a${character}`) === 1) return MARK;
  return isFlagHalf(character) ? FLAG_HALF : clusterCount(`${character}a`) === 1 ? PREFIX : JOINING;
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
