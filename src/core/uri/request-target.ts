import { outlineOf, splitUri } from './split';

/** The path of a request target. All of `//a/b` is a path here, and an absolute target's untrusted host is dropped. */
export function pathOf(requestTarget: string): string {
  const path = requestTarget.startsWith('/') ? outlineOf(requestTarget).beforeQuery : splitUri(requestTarget).path;
  return path.startsWith('/') ? path : '/';
}
