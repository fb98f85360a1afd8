// The query splitter. A pair stays the text it was written as (`a=1`, `flag`, or the `''` in `&&`),
// so a pair that nobody edits keeps its bytes.

import type { Charset } from '../percent/charset';
import { percentDecode } from '../percent/decode';
import { splitAt } from '../strings';

/** The pairs of a query while it is edited. A removed pair leaves `undefined`, so that the others keep their index. */
export type Pairs = (string | undefined)[];

export function splitQuery(query: string | undefined): string[] {
  return query ? splitAt(query, '&') : [];
}

/** The edited query, or `undefined` if no parameter is left. */
export function joinQuery(pairs: Readonly<Pairs>): string | undefined {
  const kept = pairs.filter((pair) => pair !== undefined);
  if (kept.every((pair) => pair === '')) return undefined;
  // Adding strings up is faster for a few, but leaves a tree of them that the collector must copy.
  return kept.length > 16 ? kept.join('&') : kept.reduce((query, pair) => `${query}&${pair}`);
}

/** The edited query of a reference. With nothing before it the `?` must stay: `''` leads to the current query. */
export function queryAfter(beforeQuery: string, pairs: Readonly<Pairs>): string | undefined {
  return joinQuery(pairs) ?? (beforeQuery === '' ? '' : undefined);
}

/** Adds a pair at the end, using up a trailing `&`. */
export function appendPair(pairs: Pairs, pair: string): void {
  if (pairs.at(-1) === '') pairs.pop();
  pairs.push(pair);
}

export function rawNameOf(pair: string): string {
  const equals = pair.indexOf('=');
  return equals === -1 ? pair : pair.slice(0, equals);
}

/** `''` for a bare name. */
export function rawValueOf(pair: string): string {
  const equals = pair.indexOf('=');
  return equals === -1 ? '' : pair.slice(equals + 1);
}

export function withRawValue(pair: string, raw: string): string {
  return `${rawNameOf(pair)}=${raw}`;
}

export function withBracketsEscaped(pair: string): string {
  return /[[\]]/.test(pair) ? pair.replace(/\[/g, '%5B').replace(/\]/g, '%5D') : pair;
}

/** Decodes a name or a value. Whatever wrote the query, every server reads `+` there as a space. */
export function decodeQueryText(raw: string, charset?: Charset): string {
  return percentDecode(raw, true, charset);
}

export function nameOf(pair: string, charset?: Charset): string {
  return decodeQueryText(rawNameOf(pair), charset);
}
