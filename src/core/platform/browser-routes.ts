// A bundler cannot tell that path-to-regexp has no side effects. In a file of its own, it is left out with that file.

import { match, parse, PathError } from 'path-to-regexp';
import type * as Node from './node';

export function loadPathToRegexp(): ReturnType<typeof Node.loadPathToRegexp> {
  return { match, parse, PathError };
}
