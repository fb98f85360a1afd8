import { type TaggedUri, type UrlInput, urlTextOf } from '../input/values';

declare const LOCAL: unique symbol;

/** A guard to plain `string` would claim that what it refuses is no string. */
type Local<Given> = (string | Extract<Given, TaggedUri>) & { readonly [LOCAL]: true };

/**
 * Whether `url` is a path from the root that a browser keeps on the same origin: the check for a `returnTo`.
 * Takes any value, so `req.query.returnTo` can go in as it is.
 * @example isLocalUrl('/account') // true
 * @example isLocalUrl('/\\other.example') // false
 */
export function isLocalUrl(url: UrlInput): boolean;
export function isLocalUrl<Given>(url: Given): url is Given & Local<Given>;
// The last signature is the one that `filter` and `Parameters` see.
export function isLocalUrl(url: unknown): boolean;
export function isLocalUrl(url: unknown): boolean {
  const text = urlTextOf(url) ?? '';
  // Browsers read "\" as "/" and drop tabs and line breaks, so either could spell "//host".
  return /^\/(?![/\\])/.test(text) && !/[^ -~\x80-\uffff]/.test(text);
}
