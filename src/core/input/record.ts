// Values by name, from an object, a Map or URLSearchParams.

import { checkString, isKeyed, tagOf, typeName } from './arguments';
import { invalidOption } from '../errors';
import { textOf } from './values';

// eslint-disable-next-line @typescript-eslint/unbound-method -- a step shorter than Object.hasOwn, which calls it
const { hasOwnProperty } = Object.prototype;

function hasEntries(value: object): value is Map<unknown, unknown> | URLSearchParams {
  const tag = tagOf(value);
  return tag === 'Map' || tag === 'URLSearchParams';
}

export function isSearchParams(value: object): value is URLSearchParams {
  return tagOf(value) === 'URLSearchParams';
}

export function isRecord(value: unknown): value is object {
  return typeof value === 'object' && value !== null && (isKeyed(value) || hasEntries(value));
}

export function checkRecord(value: unknown, label: string): object {
  if (isRecord(value)) return value;
  throw invalidOption(`${label} must be an object, a Map or URLSearchParams, not ${typeName(value)}`);
}

/** Reads one value. Of a name that URLSearchParams repeats, it gives the first value or `all` of them. */
export type Reader = (record: object, name: string, all: boolean) => unknown;

/** Picks the reader once, so that a loop over many names does not ask what the record is each time. */
export function readerFor(record: object): Reader {
  const tag = tagOf(record);
  return tag === 'Map' ? readEntry : tag === 'URLSearchParams' ? readSearchParam : readProperty;
}

/** `checkRecord` and `readerFor` in one, which for an ordinary object takes one look at it. */
export function checkedReaderFor(value: unknown, label: string): Reader {
  const isOrdinary = typeof value === 'object' && value !== null && tagOf(value) === undefined && !Array.isArray(value);
  return isOrdinary ? readProperty : readerFor(checkRecord(value, label));
}

/** The value of a key that may hold a list or not. A name that URLSearchParams has once is text, and no list. */
export function readOneOrMany(record: object, name: string): unknown {
  if (!isSearchParams(record)) return readerFor(record)(record, name, false);
  const values = record.getAll(name);
  return values.length > 1 ? values : values[0];
}

/** The value of an own key. A getter is not called: it is returned in place of its value. */
export function storedValueAt(record: object, name: string): unknown {
  if (hasEntries(record)) return readerFor(record)(record, name, false);
  const descriptor: { value?: unknown; get?: unknown } | undefined = Object.getOwnPropertyDescriptor(record, name);
  return descriptor?.get ?? descriptor?.value;
}

/** Each name once. */
export function distinctNamesIn(record: object): string[] {
  return hasEntries(record) ? [...new Set(namesIn(record))] : Object.keys(record);
}

export function namesIn(record: object): string[] {
  if (!hasEntries(record)) return Object.keys(record);
  return Array.from<unknown, string>(record.keys(), (key) => textOf(key) ?? typeName(key));
}

/** In order. A name that URLSearchParams repeats comes more than once. */
export function entriesOf(record: object): [string, unknown][] {
  if (!hasEntries(record)) return Object.entries(record);
  return Array.from<[unknown, unknown], [string, unknown]>(record, ([key, value]) => [
    checkString(textOf(key) ?? key, 'A key of a Map'),
    value,
  ]);
}

/** The key 10 is the name "10", as it is in an object. */
function readEntry(record: object, name: string): unknown {
  const map = record as Map<unknown, unknown>;
  return map.get(map.has(name) || String(Number(name)) !== name ? name : Number(name));
}

export function readSearchParam(record: object, name: string, all: boolean): unknown {
  const params = record as URLSearchParams;
  if (!params.has(name)) return undefined;
  return all ? params.getAll(name) : params.get(name);
}

function readProperty(record: object, name: string): unknown {
  const value = (record as Record<string, unknown>)[name];
  return value === undefined || hasOwnProperty.call(record, name) ? value : inheritedData(record, name, value);
}

/** A class's getter is data. Its methods are not, and nor is anything on `Object.prototype`. */
function inheritedData(record: object, name: string, value: unknown): unknown {
  if (typeof value === 'function' || name === '__proto__') return undefined;
  let owner: object | null = record;
  while (owner !== null && !Object.hasOwn(owner, name)) owner = Object.getPrototypeOf(owner) as object | null;
  return owner !== null && isObjectPrototype(owner) ? undefined : value;
}

/** That of any realm. */
function isObjectPrototype(owner: object): boolean {
  return Object.getPrototypeOf(owner) === null && Object.hasOwn(owner, 'isPrototypeOf');
}
