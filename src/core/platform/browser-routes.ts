// A bundler cannot tell that path-to-regexp has no side effects. Importing it in a separate file lets the bundler
// drop both when no route is used.

import { match, parse, PathError } from 'path-to-regexp';
import type * as Node from './node';

export function loadPathToRegexp(): ReturnType<typeof Node.loadPathToRegexp> {
  return { match, parse, PathError };
}
