import { type TaggedUri, type UrlInput, urlTextOf } from '../input/values';

declare const LOCAL: unique symbol;

/** A branded type. With a guard for plain `string`, TypeScript would infer that a rejected value is not a string. */
type Local<Given> = (string | Extract<Given, TaggedUri>) & { readonly [LOCAL]: true };

/**
 * Whether `url` is a path that starts with `/` and stays on the same origin in a browser. Use it to check a `returnTo`.
 * Accepts any value, so you can pass `req.query.returnTo` directly.
 * @example isLocalUrl('/account') // true
 * @example isLocalUrl('/\\other.example') // false
 */
export function isLocalUrl(url: UrlInput): boolean;
export function isLocalUrl<Given>(url: Given): url is Given & Local<Given>;
// The last signature is the one that `filter` and `Parameters` see.
export function isLocalUrl(url: unknown): boolean;
export function isLocalUrl(url: unknown): boolean {
  const text = urlTextOf(url) ?? '';
  // Browsers read "\" as "/" and drop tabs and line breaks, so either could turn a path into "//host".
  return /^\/(?![/\\])/.test(text) && !/[^ -~\x80-\uffff]/.test(text);
}

/** The path with exactly one `/` at its start, so that a browser cannot read it as a host. */
export function withOneSlash(path: string): string {
  return path.replace(/^[/\\]*/, '/');
}
