import { checkLength } from '../input/arguments';
import { ALPHABETS } from '../percent/alphabet';
import { percentEncode } from '../percent/encode';
import { joinOutline } from './join';
import { appendPair, nameOf, type Pairs, queryAfter, splitQuery } from './query';
import { outlineOf } from './split';
import { checkText, elementsOf } from '../input/values';

/** A name and its value or values. `null` writes the name without `=`, and `undefined` is skipped. */
type Entry = readonly [name: string, value: unknown];

export function addParams(url: string, entries: readonly Entry[]): string {
  const writer = new PairWriter();
  const added: string[] = [];
  for (const [name, value] of entries) writer.write(added, name, value);
  return editQuery(url, new Map(), added);
}

/** Sets each name at the position of its first parameter, or appends it. A name with an empty list is removed. */
export function setParams(url: string, entries: readonly Entry[]): string {
  const writer = new PairWriter();
  const replacements = new Map<string, string[]>();
  for (const [name, value] of entries) {
    const earlier = replacements.get(name);
    const pairs = earlier ?? [];
    const elementCount = writer.write(pairs, name, value);
    // A copy, because `push` reserves space for 17 elements, and there may be a million names.
    if (!earlier && (pairs.length > 0 || elementCount === 0)) replacements.set(name, pairs.slice());
  }
  return editQuery(url, replacements, []);
}

/** Empties each list in `replacements` as it places the list's pairs. */
function editQuery(url: string, replacements: Map<string, string[]>, added: readonly string[]): string {
  const { beforeQuery, query, fragment } = outlineOf(url);
  const pairs: Pairs = [];
  let isEdited = added.length > 0;
  for (const pair of splitQuery(query)) {
    const replacement = pair === '' || replacements.size === 0 ? undefined : replacements.get(nameOf(pair));
    if (replacement) {
      for (const each of replacement) pairs.push(each);
      replacement.length = 0;
      isEdited = true;
    } else pairs.push(pair);
  }
  for (const unplaced of replacements.values()) {
    for (const pair of unplaced) appendPair(pairs, pair);
    isEdited ||= unplaced.length > 0;
  }
  for (const pair of added) appendPair(pairs, pair);
  return isEdited ? joinOutline({ beforeQuery, query: queryAfter(beforeQuery, pairs), fragment }) : url;
}

/** Writes the new pairs of one edit. It throws as soon as they pass the size limit, before they can fill the heap. */
class PairWriter {
  private length = -'&'.length;

  /** Adds a pair to `pairs` for each element of `value`. Returns the number of elements, skipped ones included. */
  write(pairs: string[], name: string, value: unknown): number {
    const rawName = percentEncode(name, ALPHABETS.queryParam);
    let count = 0;
    for (const element of elementsOf(value)) {
      count++;
      if (element === undefined) continue;
      const pair =
        element === null ? rawName : `${rawName}=${percentEncode(checkText(element, name), ALPHABETS.queryParam)}`;
      if (pair !== '') checkLength((this.length += '&'.length + pair.length), 'A URL');
      pairs.push(pair);
    }
    return count;
  }
}
