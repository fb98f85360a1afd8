import { outlineOf, splitUri } from './split';

/** The path of a request target. `//a/b` is all path here, and an absolute target's host is not the app's to trust. */
export function pathOf(requestTarget: string): string {
  const path = requestTarget.startsWith('/') ? outlineOf(requestTarget).beforeQuery : splitUri(requestTarget).path;
  return path.startsWith('/') ? path : '/';
}

/** The absolute URL of a request, given what precedes the app's paths. */
export function urlOfTarget(root: string, requestTarget: string): string {
  const { query } = outlineOf(requestTarget);
  return root + pathOf(requestTarget) + (query === undefined ? '' : `?${query}`);
}
