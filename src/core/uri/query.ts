// The query splitter. Each pair is kept as written (`a=1`, `flag`, or the `''` in `&&`),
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
  // Adding strings up is faster for a few, but leaves a tree of them that the garbage collector must copy.
  if (pairs.length > 16) return pairs.some(Boolean) ? pairs.filter((pair) => pair !== undefined).join('&') : undefined;
  let query: string | undefined;
  let hasParameter = false;
  for (const pair of pairs) {
    if (pair !== undefined) query = query === undefined ? pair : `${query}&${pair}`;
    if (pair) hasParameter = true;
  }
  return hasParameter ? query : undefined;
}

/** The edited query of a reference. A leading `?` is kept, because the empty URL would keep the page's query. */
export function queryAfter(beforeQuery: string, pairs: Readonly<Pairs>): string | undefined {
  return joinQuery(pairs) ?? (beforeQuery === '' ? '' : undefined);
}

/** Appends a pair, and reuses a trailing `&`. */
export function appendPair(pairs: Pairs, pair: string): void {
  if (pairs.at(-1) === '') pairs.pop();
  pairs.push(pair);
}

export function rawNameOf(pair: string): string {
  const equals = pair.indexOf('=');
  return equals === -1 ? pair : pair.slice(0, equals);
}

/** The value as written, or `''` for a name without `=`. */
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

/** Decodes a name or a value. `+` is always a space, because every server reads it so in a query. */
export function decodeQueryText(raw: string, charset?: Charset): string {
  return percentDecode(raw, true, charset);
}

export function nameOf(pair: string, charset?: Charset): string {
  return decodeQueryText(rawNameOf(pair), charset);
}
