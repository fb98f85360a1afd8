import { ALPHABETS } from '../percent/alphabet';
import { percentEncode } from '../percent/encode';
import { joinOutline } from './join';
import { appendPair, nameOf, type Pairs, queryAfter, splitQuery } from './query';
import { outlineOf } from './split';
import { checkText, elementsOf } from '../input/values';

/** A name and its value or values. `null` writes the name without `=`, and `undefined` is skipped. */
type Entry = readonly [name: string, value: unknown];

export function addParams(url: string, entries: readonly Entry[]): string {
  return editQuery(url, new Map(), entries.flatMap(pairsOf));
}

/** Sets each name at the position of its first parameter, or appends it. A name with an empty list is removed. */
export function setParams(url: string, entries: readonly Entry[]): string {
  const replacements = new Map<string, string[]>();
  for (const [name, value] of entries) {
    const elements = [...elementsOf(value)];
    if (elements.length > 0 && elements.every((element) => element === undefined)) continue;
    const pairs = replacements.get(name) ?? [];
    for (const pair of pairsOf([name, elements])) pairs.push(pair);
    replacements.set(name, pairs);
  }
  return editQuery(url, replacements, []);
}

function editQuery(url: string, replacements: Map<string, string[]>, added: readonly string[]): string {
  const { beforeQuery, query, fragment } = outlineOf(url);
  const unplaced = new Map(replacements);
  let found = false;
  const pairs: Pairs = splitQuery(query).flatMap((pair) => {
    const name = nameOf(pair);
    if (pair === '' || !replacements.has(name)) return pair;
    found = true;
    const replacement = unplaced.get(name) ?? [];
    unplaced.delete(name);
    return replacement;
  });
  const appended = [...unplaced.values(), added].flat();
  if (!found && appended.length === 0) return url;
  for (const pair of appended) appendPair(pairs, pair);
  return joinOutline({ beforeQuery, query: queryAfter(beforeQuery, pairs), fragment });
}

function pairsOf([name, values]: Entry): string[] {
  const rawName = percentEncode(name, ALPHABETS.queryParam);
  return [...elementsOf(values)]
    .filter((value) => value !== undefined)
    .map((value) =>
      value === null ? rawName : `${rawName}=${percentEncode(checkText(value, name), ALPHABETS.queryParam)}`,
    );
}
