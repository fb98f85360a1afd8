import { invalidValue } from '../../errors';
import { entriesOf, isRecord } from '../record';
import { checkText, isList, textOf } from '../values';

/** The three kinds of value in RFC 6570 §2.3: text, a list, and pairs of name and value. */
export type Value = string | string[] | { readonly pairs: (readonly [string, string])[] };

/** Whether a value holds others by name, rather than being text or a list. */
export function isComposite(value: unknown): value is object {
  return isRecord(value) && !(value instanceof Date) && textOf(value) === undefined;
}

/** Checks and copies what the user gave for a variable. `null` and `undefined` are no value, in a list too. */
export function toValue(given: unknown, name: string): Value | undefined {
  if (!isPresent(given)) return undefined;
  if (isList(given)) return [...given].filter(isPresent).map((element) => checkText(element, name));
  if (!isComposite(given)) return checkText(given, name);
  const entries = given instanceof URLSearchParams ? [...given] : entriesOf(given);
  const present = entries.filter(([, value]) => isPresent(value));
  return { pairs: present.map(([key, value]) => [key, checkText(value, name)]) };
}

/** The first `length` characters of a value, for `{name:3}`. Where escapes are kept, one counts as a character. */
export function prefixOf(value: Value, length: number, keepsEscapes: boolean, name: string): string {
  if (typeof value !== 'string') throw invalidValue(name, 'a single value, since the template takes a prefix of it');
  const character = keepsEscapes ? /%[c-f][0-9a-f](?:%[89ab][0-9a-f]){1,3}|%[0-9a-f]{2}|[^]/iuy : /[^]/uy;
  let end = 0;
  for (let count = 0; count < length && character.test(value); count++) end = character.lastIndex;
  return value.slice(0, end);
}

function isPresent(value: unknown): boolean {
  return value !== undefined && value !== null;
}
