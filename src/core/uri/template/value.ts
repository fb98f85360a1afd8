import { invalidValue } from '../../errors';
import { entriesOf, isRecord, isSearchParams } from '../../input/record';
import { checkText, isDate, isList, isPlain } from '../../input/values';

/** The three kinds of value in RFC 6570 §2.3: text, a list, and a map, whose keys and values alternate. */
export type Value = string | string[] | { readonly keysAndValues: string[] };

/** In the order of the template's variables. */
export type Values = readonly (Value | undefined)[];

/** Whether a value maps names to other values, and so is neither text nor a list. */
export function isComposite(value: unknown): value is object {
  return isRecord(value) && !isDate(value);
}

/** Checks and copies what the user gave for a variable. `null` and `undefined` count as missing, in a list too. */
export function toValue(given: unknown, name: string): Value | undefined {
  if (typeof given !== 'object') return given === undefined ? undefined : checkText(given, name);
  if (given === null) return undefined;
  const texts: string[] = [];
  if (isList(given)) {
    for (const element of given) if (isPresent(element)) texts.push(checkText(element, name));
    return texts;
  }
  if (!isComposite(given) || hasOwnToString(given)) return checkText(given, name);
  for (const [key, value] of entriesOf(given)) if (isPresent(value)) texts.push(key, checkText(value, name));
  return { keysAndValues: texts };
}

/** RFC 6570 §2.3: a list or a map with no members counts as undefined. */
export function isDefined(value: Value | undefined): value is Value {
  if (value === undefined) return false;
  return typeof value === 'string' || (Array.isArray(value) ? value : value.keysAndValues).length > 0;
}

/** The first `length` characters of a value, for `{name:3}`. An escape that is kept counts as one character. */
export function prefixOf(value: Value, length: number, keepsEscapes: boolean, name: string): string {
  if (typeof value !== 'string') throw invalidValue(name, 'a single value, since the template takes a prefix of it');
  const character = keepsEscapes ? /%[c-f][0-9a-f](?:%[89ab][0-9a-f]){1,3}|%[0-9a-f]{2}|[^]/iuy : /[^]/uy;
  let end = 0;
  for (let count = 0; count < length && character.test(value); count++) end = character.lastIndex;
  return value.slice(0, end);
}

/** An object such as a database id or a decimal is meant as text. Its entries would be its internals, or empty. */
function hasOwnToString(value: object): boolean {
  return !isPlain(value) && Object.hasOwn(Object.getPrototypeOf(value) as object, 'toString') && !isSearchParams(value);
}

function isPresent(value: unknown): boolean {
  return value !== undefined && value !== null;
}
