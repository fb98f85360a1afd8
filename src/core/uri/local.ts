import { urlTextOf } from '../input/values';

/**
 * Whether `url` is a path from the root that a browser keeps on the same origin: the check for a `returnTo`.
 * Takes any value, so `req.query.returnTo` can go in as it is.
 * @example isLocalUrl('/account') // true
 * @example isLocalUrl('/\\other.example') // false
 */
export function isLocalUrl(url: unknown): boolean {
  const text = urlTextOf(url) ?? '';
  // Browsers read "\" as "/" and drop tabs and line breaks, so either could spell "//host".
  return /^\/(?![/\\])/.test(text) && !/[^ -~\x80-\uffff]/.test(text);
}
