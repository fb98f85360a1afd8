// maxLength: fields that have a rule are shortened or removed until the URL fits.
//
// It is worked out from the other side. The field that would be shortened last takes its space first, and each one after
// it takes what is left. So space that a large field cannot use is left for those that would be shortened before it.

import { ParamEncoderError } from '../../errors';
import type { Pairs } from '../../uri/query';
import type { Call } from '../call/call';
import type { GroupList } from '../pairs/pair-groups';
import type { PairsWithRules } from '../call/pairs-with-rules';
import { shareEvenly } from './evenly';
import { Fields } from './fields';

/** The pairs, shorter by `excess` characters or as near to that as can be; `undefined` if none may be shortened. */
export function shorten(call: Call, query: PairsWithRules, excess: number): Pairs | undefined {
  const fields = new Fields(call, query);
  if (fields.byPriority.length === 0) return undefined;
  const lengthOf = ({ all }: GroupList): number => all.reduce((sum, field) => sum + fields.lengthOf(field), 0);
  const share = call.policy.shortensEvenly ? shareEvenly : shareShortestFirst;
  let space = fields.byPriority.reduce((sum, level) => sum + lengthOf(level), -excess);
  for (const level of fields.byPriority.toReversed()) space -= share(fields, level, space);
  return fields.cut();
}

export function tooLong(what: 'query' | 'URL', maxLength: number, shortest: number, field?: string): ParamEncoderError {
  return new ParamEncoderError(
    'TOO_LONG',
    `The ${what} must have at most ${maxLength} characters, and the shortest that the rules allow has ${shortest}`,
    { field },
  );
}

/** Grants `space` to the fields of one priority, and gives how much of it they use. */
function shareShortestFirst(fields: Fields, level: GroupList, space: number): number {
  // Sorted even when there is no space, since the changes are reported in this order.
  const longestFirst = level.sortLargestFirst();
  let used = 0;
  for (let position = longestFirst.length - 1; position >= 0; position--) {
    fields.grant(longestFirst[position]!, space - used);
    used += fields.lengthIn(longestFirst[position]!, space - used);
  }
  return used;
}
