import { checkInput, tagOf, typeName } from './arguments';
import { invalidOption, invalidValue } from '../errors';
import { isDate as isBuiltInDate, isSet as isBuiltInSet } from '../platform/node';

/** The global `URL`, or its outline in a program that has neither Node's nor the DOM's types. */
export type WebUrl = typeof globalThis extends { URL: { prototype: infer Url } } ? Url : { readonly href: string };

/** A `Uri`, known by its tag so that the modules beneath the class can take one. */
export interface TaggedUri {
  readonly [Symbol.toStringTag]: 'Uri';
  toString(): string;
}

/** A string, a `URL` or a `Uri`. */
export type UrlInput = string | WebUrl | TaggedUri;

/** A value that has one obvious form as text. A `Date` is written as ISO text. */
export type TextValue = UrlInput | number | bigint | boolean | Date;

export const TEXT_VALUE = 'a string, finite number, bigint, boolean, valid Date, URL or Uri';

/** The text of a string, `URL` or `Uri`; `undefined` for anything else. */
export function urlTextOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  const tag = value === undefined || value === null ? undefined : tagOf(value);
  if (tag === 'Uri') return (value as TaggedUri).toString();
  // By its tag, a URL of another realm or implementation counts too.
  const href: unknown = tag === 'URL' || value instanceof URL ? (value as URL).href : undefined;
  return typeof href === 'string' ? href : undefined;
}

/** The text of a `TextValue`; `undefined` for anything else. */
export function textOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : undefined;
  if (typeof value === 'bigint' || typeof value === 'boolean') return String(value);
  if (isDate(value)) return Number.isNaN(value.getTime()) ? undefined : value.toISOString();
  return urlTextOf(value);
}

export function checkText(value: unknown, field: string): string {
  const text = textOf(value);
  if (text === undefined) throw invalidValue(field, TEXT_VALUE);
  return text;
}

export function checkUrl(url: unknown): string {
  const text = urlTextOf(url);
  if (text === undefined) throw invalidOption(`A URL must be a string, URL or Uri, not ${typeName(url)}`);
  return checkInput(text, 'A URL');
}

export function isList(value: unknown): value is readonly unknown[] | ReadonlySet<unknown> {
  return Array.isArray(value) || (typeof value === 'object' && isSet(value));
}

/** The elements of an array or a `Set`. Any other value is its own single element. */
export function elementsOf(value: unknown): Iterable<unknown> {
  return isList(value) ? value : [value];
}

/** As `isList`, and also an object with the keys 0, 1, 2…, which qs makes of more than 20 values. */
export function listOf(value: unknown): Iterable<unknown> | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (isList(value)) return value;
  const isIndexed =
    Object.hasOwn(value, 0) && isPlain(value) && Object.keys(value).every((key, index) => key === `${index}`);
  return isIndexed ? Object.values(value) : undefined;
}

/** As `listOf`, and also an object whose indexes have gaps, which qs makes of `t[0]=a&t[25]=b`. */
export function sparseListOf(value: unknown): Iterable<unknown> | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (isList(value)) return value;
  const keys = isPlain(value) ? Object.keys(value) : [];
  if (keys.length === 0 || !keys.every((key) => /^\d+$/.test(key))) return undefined;
  return keys.sort((a, b) => Number(a) - Number(b)).map((key) => (value as Record<string, unknown>)[key]);
}

/** Whether a value is missing or blank text, or is a list of nothing else. */
export function isBlank(value: unknown): boolean {
  const isBlankText = (each: unknown): boolean =>
    each === undefined || each === null || (typeof each === 'string' && each.trim() === '');
  if (typeof value !== 'object' || !isList(value)) return isBlankText(value);
  for (const element of value) if (!isBlankText(element)) return false;
  return true;
}

/** Whether an object is no instance of a class, in any realm. */
export function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

// `instanceof` alone would miss those of another realm, as in Jest. The platform's check alone would miss one behind a proxy.

export function isDate(value: unknown): value is Date {
  return value instanceof Date || isBuiltInDate(value);
}

function isSet(value: unknown): value is ReadonlySet<unknown> {
  return value instanceof Set || isBuiltInSet(value);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}
