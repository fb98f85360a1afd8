import { isOpaque, removeDotSegments, resolvedPath } from './dot-segments';
import { authorityOf, joinSafely, joinUri } from './join';
import { type Parts, splitUri } from './split';

/** RFC 3986 §5.2.2 */
export function resolve(base: Parts, reference: Parts): string {
  if (isOpaque(reference)) return joinUri(reference);
  if (reference.scheme !== undefined || reference.host !== undefined) {
    return joinSafely({ ...reference, scheme: reference.scheme ?? base.scheme, path: resolvedPath(reference) });
  }
  const { path, query, fragment } = reference;
  if (path === '') return joinUri({ ...base, query: query ?? base.query, fragment });
  const merged = path.startsWith('/') ? path : folderOf(base) + path;
  return joinSafely({ ...base, path: removeDotSegments(merged, base.host !== undefined), query, fragment });
}

/** The reference that resolves against `base` to `target`, or `target` itself if it is outside the base's folder. */
export function relativize(base: Parts, target: Parts): string {
  const folder = removeDotSegments(folderOf(base), base.host !== undefined);
  const path = resolvedPath(target);
  const isInside =
    base.scheme === target.scheme &&
    authorityOf(base) === authorityOf(target) &&
    !isOpaque(base) &&
    folder !== '' &&
    path.startsWith(folder);
  if (!isInside) return joinUri(target);

  const rest = path.slice(folder.length);
  // An empty path means the base's own path and, unless a query follows, its query too.
  const canBeEmpty = base.path === path && (target.query !== undefined || base.query === undefined);
  const needsDot = rest === '' ? !canBeEmpty : /^[\0- /\\]/.test(rest);
  return joinSafely({
    ...splitUri(''),
    path: needsDot ? `./${rest}` : rest,
    query: target.query,
    fragment: target.fragment,
  });
}

/** RFC 3986 §5.2.3 */
function folderOf({ host, path }: Parts): string {
  return path.slice(0, path.lastIndexOf('/') + 1) || (host === undefined ? '' : '/');
}
