// maxLength: ruled fields give way until the whole is short enough.

import { ParamEncoderError } from '../errors';
import { type Pairs, rawValueOf, withRawValue } from '../uri/query';
import type { Call } from './call';
import type { Rule } from './rule';

/** One value in a query: a pair, or all the pairs of an array. */
interface Field {
  readonly rule: Rule;
  readonly indexes: readonly number[];
  readonly length: number;
}

/** The pairs, shorter by `excess` characters or as near to that as can be; `undefined` if none may give way. */
export function shorten(call: Call, original: readonly string[], excess: number): Pairs | undefined {
  const fields = fieldsThatGiveWay(call, original);
  if (fields.length === 0) return undefined;
  const pairs: Pairs = original.slice();
  fields.sort(
    (a, b) => a.rule.priority - b.rule.priority || b.length - a.length || b.indexes.at(-1)! - a.indexes.at(-1)!,
  );
  for (const field of fields) if (excess > 0) excess -= shortenField(call, field, pairs, excess);
  return pairs;
}

export function tooLong({ maxLength }: Call, what: 'query' | 'URL', shortest: number): ParamEncoderError {
  return new ParamEncoderError(
    'TOO_LONG',
    `The ${what} must have at most ${maxLength} characters, and the shortest that the rules allow has ${shortest}`,
  );
}

function fieldsThatGiveWay(call: Call, pairs: readonly string[]): Field[] {
  const fields: Field[] = [];
  for (const [rule, all] of call.policy.indexesByRule(pairs)) {
    if (rule.priority === Infinity) continue;
    for (const indexes of rule.spansPairs ? [all] : all.map((index) => [index])) {
      fields.push({ rule, indexes, length: indexes.reduce((sum, index) => sum + pairs[index]!.length + 1, 0) });
    }
  }
  return fields;
}

/** Takes `excess` characters from the end of a field, or all that it has, and gives how many it took. */
function shortenField(call: Call, { rule, indexes }: Field, pairs: Pairs, excess: number): number {
  let taken = 0;
  for (const index of indexes.toReversed()) {
    if (taken >= excess && !rule.isWholeOrNothing) break;
    const pair = pairs[index]!;
    const raw = rawValueOf(pair);
    const room = raw.length - (excess - taken);
    const shorter = room <= 0 || rule.isWholeOrNothing ? undefined : rule.giveWay(call, raw, room);
    pairs[index] = shorter === undefined ? call.note('shortened', rule.name) : withRawValue(pair, shorter);
    // A pair that goes takes its "&" or "?" with it.
    taken += shorter === undefined ? pair.length + 1 : raw.length - shorter.length;
  }
  return taken;
}
