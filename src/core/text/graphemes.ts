// Grapheme cluster boundaries. Intl.Segmenter decides them, but one call costs more than encoding a whole query,
// and the cost grows with the input. So it is called only where characters can join, and only with those characters.

import { isSurrogate, pointAt, pointBefore, unitAt, unitsOf } from '../strings';

/** Never joins another character, except that CR joins LF. */
const CONTROL = 1;
/** Never joins another plain character. */
const PLAIN = 2;
/** May join its neighbours, whatever comes before them. For example, a Hangul jamo. */
const JOINING = 3;
/** Like `JOINING`, but also joins any letter that follows. For example, an Arabic number sign. */
const PREFIX = 4;
// How the next two kinds join depends on the characters before them.
/** Joins any preceding character except a control character. For example, an accent, a joiner or a skin tone. */
const MARK = 5;
const FLAG_HALF = 6;

const FIRST_MARK = 0x300;
const CR = 0x0d;
const LF = 0x0a;

let segmenter: Intl.Segmenter | undefined;
/** Caches the kind of each code point. The kinds come from Intl.Segmenter, so the package needs no Unicode tables. */
let kinds: Uint8Array | undefined;

/** A quick check of the two UTF-16 units around `index`, inside the text. True means a boundary; false means unknown. */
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

/** The cluster that contains `index`, cut off at `end`. */
function clusterAround(text: string, index: number, end: number): { start: number; end: number } {
  // Widen the window until the cluster starts inside it, or the edge of the window could be mistaken for its start.
  for (let reach = 1; ; reach *= 4) {
    const from = contextStart(text, index, reach);
    const { index: offset, segment } = segmentsOf(text.slice(from, end)).containing(index - from)!;
    if (offset > 0 || from === 0) return { start: from + offset, end: from + offset + segment.length };
  }
}

/** The index `reach` characters before `index`. Marks and flag halves are skipped without being counted. */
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
  // A character that can join at all joins either a copy of itself or a following Indic consonant.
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
  // A lone surrogate is sent as U+FFFD, so it is segmented as U+FFFD.
  return segmenter.segment(text.toWellFormed());
}
