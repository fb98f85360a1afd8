// Values by name, from an object, a Map or URLSearchParams.

import { typeName } from '../arguments';
import { invalidOption } from '../errors';
import { isList, textOf } from './values';

// eslint-disable-next-line @typescript-eslint/unbound-method -- a step shorter than Object.hasOwn, which calls it
const { hasOwnProperty } = Object.prototype;

export function isRecord(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !isList(value) && !(value instanceof Promise);
}

export function checkRecord(value: unknown, label: string): object {
  if (isRecord(value)) return value;
  throw invalidOption(`${label} must be an object, a Map or URLSearchParams, not ${typeName(value)}`);
}

/** Reads one value. Of a name that URLSearchParams repeats, it gives the first value or `all` of them. */
export type Reader = (record: object, name: string, all: boolean) => unknown;

/** Picks the reader once, so that a loop over many names does not ask what the record is each time. */
export function readerFor(record: object): Reader {
  if (record instanceof Map) return readEntry;
  return record instanceof URLSearchParams ? readSearchParam : readProperty;
}

export function namesIn(record: object): string[] {
  const isKeyed = record instanceof Map || record instanceof URLSearchParams;
  return isKeyed ? [...new Set<unknown>(record.keys())].map(keyText) : Object.keys(record);
}

export function entriesOf(record: object): [string, unknown][] {
  if (record instanceof Map)
    return Array.from(record as Map<unknown, unknown>, ([key, value]) => [keyText(key), value]);
  const read = readerFor(record);
  return namesIn(record).map((name) => [name, read(record, name, true)]);
}

function keyText(key: unknown): string {
  return textOf(key) ?? typeName(key);
}

function readEntry(record: object, name: string): unknown {
  return (record as Map<unknown, unknown>).get(name);
}

function readSearchParam(record: object, name: string, all: boolean): unknown {
  const params = record as URLSearchParams;
  if (!params.has(name)) return undefined;
  return all ? params.getAll(name) : params.get(name);
}

function readProperty(record: object, name: string): unknown {
  const value = (record as Record<string, unknown>)[name];
  return value === undefined || hasOwnProperty.call(record, name) || isInheritedData(record, name, value)
    ? value
    : undefined;
}

/** A class's getter is data. Its methods are not, and nor is anything on `Object.prototype`. */
function isInheritedData(record: object, name: string, value: unknown): boolean {
  if (typeof value === 'function' || name === '__proto__') return false;
  let owner: object | null = record;
  while (owner !== null && !Object.hasOwn(owner, name)) owner = Object.getPrototypeOf(owner) as object | null;
  return owner !== Object.prototype;
}
