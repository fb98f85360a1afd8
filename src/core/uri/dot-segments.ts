import type { Parts } from './split';

/** Finds each `.` or `..` segment as a browser would, escaped or not. */
export const DOT_SEGMENT = /(?<=^|[/\\])(?:\.|%2e){1,2}(?=[/\\]|$)/gi;

export function hasDotSegment(path: string): boolean {
  return /\.|%2e/i.test(path) && path.search(DOT_SEGMENT) !== -1;
}

/** Whether a reference has a scheme and no hierarchy after it, as `mailto:a@b.example`. */
export function isOpaque({ scheme, host, path }: Parts): boolean {
  return scheme !== undefined && host === undefined && !path.startsWith('/');
}

/** RFC 3986 §5.2.4, except that a relative path keeps each `..` that it cannot resolve yet. */
export function removeDotSegments(path: string, followsHost: boolean): string {
  if (!/(?:^|\/)\.\.?(?:\/|$)/.test(path)) return path;
  // The "\" that ends a host is the root of its path.
  if (followsHost && path.startsWith('\\')) return removeDotSegments(`/${path}`, false).replace(/^\/(?=\\)/, '');
  const isRooted = path.startsWith('/');
  const kept: string[] = [];
  let endsInFolder = false;
  for (const segment of path.slice(isRooted ? 1 : 0).split('/')) {
    const climbsOut = segment === '..' && !isRooted && (kept.length === 0 || kept.at(-1) === '..');
    endsInFolder = segment === '.' || (segment === '..' && !climbsOut);
    if (!endsInFolder) kept.push(segment);
    else if (segment === '..') kept.pop();
  }
  if (endsInFolder) kept.push('');
  if (isRooted) return `/${kept.join('/')}`;
  // Without "./", a/.. would become the current page and a/..//b a path from the root.
  return (kept[0] === '' ? './' : '') + kept.join('/');
}

/** The path of a reference without its dot segments. An opaque path has no segments, and is unchanged. */
export function resolvedPath(parts: Parts): string {
  return isOpaque(parts) ? parts.path : removeDotSegments(parts.path, parts.host !== undefined);
}
