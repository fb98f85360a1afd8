// maxLength: ruled fields give way until the whole is short enough.
//
// It is worked out from the other side. The field that would give way last takes its room first, and each one after it
// takes what is left. So room that a large field cannot use goes to those that would have given way before it.

import { ParamEncoderError } from '../../errors';
import type { Pairs } from '../../uri/query';
import type { Call } from '../call';
import type { GroupList } from '../pair-groups';
import type { RuledPairs } from '../ruled-pairs';
import { shareEvenly } from './evenly';
import { Fields } from './fields';

/** The pairs, shorter by `excess` characters or as near to that as can be; `undefined` if none may give way. */
export function shorten(call: Call, query: RuledPairs, excess: number): Pairs | undefined {
  const fields = new Fields(call, query);
  if (fields.byPriority.length === 0) return undefined;
  const lengthOf = ({ all }: GroupList): number => all.reduce((sum, field) => sum + fields.lengthOf(field), 0);
  const share = call.policy.givesWayEvenly ? shareEvenly : shareShortestFirst;
  let room = fields.byPriority.reduce((sum, level) => sum + lengthOf(level), -excess);
  for (const level of fields.byPriority.toReversed()) room -= share(fields, level, room);
  return fields.cut();
}

export function tooLong(what: 'query' | 'URL', maxLength: number, shortest: number, field?: string): ParamEncoderError {
  return new ParamEncoderError(
    'TOO_LONG',
    `The ${what} must have at most ${maxLength} characters, and the shortest that the rules allow has ${shortest}`,
    { field },
  );
}

/** Grants `room` to the fields of one priority, and gives how much of it they use. */
function shareShortestFirst(fields: Fields, level: GroupList, room: number): number {
  // Sorted even when there is no room, since the changes are reported in this order.
  const longestFirst = level.sortLargestFirst();
  let used = 0;
  for (let position = longestFirst.length - 1; position >= 0; position--) {
    fields.grant(longestFirst[position]!, room - used);
    used += fields.lengthIn(longestFirst[position]!, room - used);
  }
  return used;
}
