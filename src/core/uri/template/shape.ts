import { invalidValue } from '../../errors';
import { DOT_SEGMENT, hasDotSegment } from '../dot-segments';
import { outlineOf, schemeOf, splitUri } from '../split';
import type { Expansion } from './expansion';

/**
 * Throws for a value that changes the structure of a URL in a way that escaping cannot prevent:
 * by being empty, by being made of dots, or by coming first.
 * @param text - the text of the expansion
 * @param isAppended - the expansion is appended to a base URL, where it cannot start a scheme
 */
export function checkShape(expansion: Expansion, text: string, isAppended: boolean): void {
  const { beforeQuery } = outlineOf(text);
  // A path from the root has no scheme or host to get wrong.
  if (/^\/[^/\\]/.test(beforeQuery) && !hasDotSegment(beforeQuery)) return;
  const refuse = (first: number, last: number, effect: string): void => {
    const name = expansion.variableBetween(first, last);
    if (name !== undefined) throw invalidValue(name, `text that does not ${effect}`);
  };

  for (const { index, 0: dots } of beforeQuery.matchAll(DOT_SEGMENT)) {
    refuse(index, index + dots.length, 'make a "." or ".." segment');
  }
  const scheme = isAppended ? undefined : schemeOf(beforeQuery);
  const start = scheme === undefined ? 0 : scheme.length + 1;
  const slashes = beforeQuery.slice(start).search(/[^/\\]|$/);
  if (slashes >= 2) refuse(start, start + slashes - 1, 'turn the path into a host by being empty');
  // In {scheme}://host the template asks for a scheme; in {name}:cancel it does not.
  else if (scheme !== undefined) refuse(0, scheme.length, 'turn the path into a scheme');

  // For example, //host{?a}{&b} when a is missing.
  if (!beforeQuery.includes('&')) return;
  const { host, port, path } = splitUri(beforeQuery);
  const authorityEnd = beforeQuery.length - path.length;
  const ampersand = beforeQuery.lastIndexOf('&', authorityEnd);
  if (host?.includes('&') || port?.includes('&')) refuse(ampersand, authorityEnd, 'become part of the host');
}
