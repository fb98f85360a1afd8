/**
 * Whether `text` is a path from the root that a browser keeps on the same origin: the check for a `returnTo`.
 * Takes any value, so `req.query.returnTo` can go in as it is.
 * @example isLocalUrl('/account') // true
 * @example isLocalUrl('/\\other.example') // false
 */
export function isLocalUrl(text: unknown): boolean {
  // Browsers read "\" as "/" and drop tabs and line breaks, so either could spell "//host".
  return typeof text === 'string' && /^\/(?![/\\])/.test(text) && !/[^ -~\x80-\uffff]/.test(text);
}
