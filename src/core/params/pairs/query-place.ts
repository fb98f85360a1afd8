// Where a URL keeps the parameters that the rules govern.

import { joinOutline } from '../../uri/join';
import { type Pairs, queryAfter } from '../../uri/query';
import { type Outline, outlineOf } from '../../uri/split';

export interface QueryPlace extends Outline {
  /** The URL as it came, if a route has to be added before a parameter can be. */
  readonly withoutRoute?: string;
}

/** Under `hashRoute`, the fragment is read as a URL of its own. */
export function placeInFragment(url: string): QueryPlace {
  const start = url.indexOf('#') + 1;
  if (start === 0) return { beforeQuery: `${url}#/`, query: undefined, fragment: undefined, withoutRoute: url };
  const { beforeQuery, query, fragment } = outlineOf(url.slice(start));
  return { beforeQuery: url.slice(0, start) + beforeQuery, query, fragment };
}

/** The URL with these pairs in its place for them. */
export function printUrl({ beforeQuery, fragment, withoutRoute }: QueryPlace, pairs: Readonly<Pairs>): string {
  const query = queryAfter(beforeQuery, pairs);
  return query === undefined && withoutRoute !== undefined
    ? withoutRoute
    : joinOutline({ beforeQuery, query, fragment });
}
