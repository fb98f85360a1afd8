import { checkInput, typeName } from './arguments';
import { invalidOption, invalidValue } from '../errors';

/** The global `URL`, or its outline in a program that has neither Node's nor the DOM's types. */
export type WebUrl = typeof globalThis extends { URL: { prototype: infer Url } } ? Url : { readonly href: string };

/** A `Uri`, known by its tag so that the modules beneath the class can take one. */
export interface TaggedUri {
  readonly [Symbol.toStringTag]: 'Uri';
  toString(): string;
}

/** A string, a `URL` or a `Uri`. */
export type UrlInput = string | WebUrl | TaggedUri;

/** A value with one obvious spelling. A `Date` is written as ISO text. */
export type TextValue = UrlInput | number | bigint | boolean | Date;

export const TEXT_VALUE = 'a string, finite number, bigint, boolean, valid Date, URL or Uri';

/** The text of a string, `URL` or `Uri`; `undefined` for anything else. */
export function urlTextOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (value instanceof URL) return value.href;
  const uri = value as Partial<TaggedUri> | null | undefined;
  return uri?.[Symbol.toStringTag] === 'Uri' ? (uri as TaggedUri).toString() : undefined;
}

/** The text of a `TextValue`; `undefined` for anything else. */
export function textOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : undefined;
  if (typeof value === 'bigint' || typeof value === 'boolean') return String(value);
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? undefined : value.toISOString();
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
  return Array.isArray(value) || value instanceof Set;
}

/** The elements of an array or a `Set`. Any other value is its own single element. */
export function elementsOf(value: unknown): Iterable<unknown> {
  return isList(value) ? value : [value];
}
