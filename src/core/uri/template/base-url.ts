import { joinPaths, joinSafely } from '../join';
import { outlineOf, type Parts, splitUri } from '../split';
import type { Piece } from './parse';

/** Whether a template or its expansion names a scheme or a host, and so is not appended to the base URL. */
export function standsAlone(text: string): boolean {
  const { scheme, host } = splitUri(text);
  return scheme !== undefined || host !== undefined;
}

/** The same check for a template. A variable counts as a scheme in `{scheme}://`, but not in `{name}:cancel`. */
export function templateStandsAlone([first]: readonly Piece[], skeleton: string): boolean {
  return splitUri(skeleton).host !== undefined || (typeof first === 'string' && standsAlone(first));
}

/**
 * Appends an expansion's path to the base's path, and its query to the base's query.
 * @param continuesQuery - the template has a `{&x}`, which may be the start of its query
 */
export function appendToBase(base: Parts, expansion: string, continuesQuery: boolean): string {
  const { beforeQuery, query, fragment } = outlineOf(
    continuesQuery ? expansion.replace(/^([^?#&]*)&(?![^#]*\?)/, '$1?') : expansion,
  );
  return joinSafely({
    ...base,
    path: beforeQuery === '' ? base.path : joinPaths(base.path, beforeQuery),
    query: base.query && query ? `${base.query}&${query}` : base.query || query,
    fragment: fragment ?? base.fragment,
  });
}
