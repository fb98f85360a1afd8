// What every walk through nested data has in common.

import { invalidValue } from '../../errors';
import { isRecord } from '../../input/record';
import { isDate, isList, isPlain, listOf } from '../../input/values';

/** Deeper than any real filter, and what ends a cycle. */
const MOST_LEVELS = 20;
/** qs makes an object of a list that is longer. */
const QS_ARRAY_LIMIT = 20;
/** A key such as `[name][$eq]`, in which qs leaves all that lies past its depth. */
const SUBSCRIPTS_ONLY = /^(?:\[[^[\]]*\])+$/;

/** A key of `data`, or of an object in it. Its value has not been read. */
export interface DataKey {
  /** With the brackets of its parents: `filter[color]`. */
  readonly name: string;
  readonly parent: object;
  readonly key: string;
  /** 0 for a key of `data` itself. */
  readonly level: number;
}

export function checkLevel(level: number, field: string): void {
  if (level > MOST_LEVELS) throw invalidValue(field, `at most ${MOST_LEVELS} levels deep`);
}

export function isSubscriptsOnly(key: string): boolean {
  return key.startsWith('[') && SUBSCRIPTS_ONLY.test(key);
}

export function childName(parent: string, key: string): string {
  return isSubscriptsOnly(key) ? parent + key : `${parent}[${key}]`;
}

/** The elements of a list in nested data. `{ 0: 'a' }` is none: it sets one key, as `{ 1: 'a' }` does. */
export function nestedListOf(value: object): Iterable<unknown> | undefined {
  const list = listOf(value);
  return !list || isList(value) || Object.keys(value).length > QS_ARRAY_LIMIT ? list : undefined;
}

/** Whether a value is a list with no object or array in it. */
export function isFlatList(value: object): boolean {
  const list = nestedListOf(value);
  return list !== undefined && !Array.from(list).some(isContainer);
}

/** What a rule can read keys of. */
export function isContainer(value: unknown): boolean {
  return Array.isArray(value) || (isRecord(value) && !isDate(value));
}

/** An instance of a class may hold what nobody meant to send, so its keys are not listed. */
export function isWalkable(value: object): boolean {
  return Array.isArray(value) || isPlain(value);
}
