// maxLength: ruled fields give way until the whole is short enough.

import { ParamEncoderError } from '../errors';
import { addToGroup } from '../groups';
import { type Pairs, rawNameOf, rawValueOf, withRawValue } from '../uri/query';
import type { Call } from './call';
import type { CompiledRule } from './rule';

/** One value in a query: a pair, or all the pairs of an array. */
interface Field {
  readonly rule: CompiledRule;
  readonly indexes: readonly number[];
  /** Of its pairs, each with its `&`. */
  readonly length: number;
  /** Of all that follows its first `=`. */
  readonly valueLength: number;
}

/** The pairs, shorter by `excess` characters or as near to that as can be; `undefined` if none may give way. */
export function shorten(call: Call, original: readonly string[], excess: number): Pairs | undefined {
  const byPriority = fieldsByPriority(call, original);
  if (byPriority.length === 0) return undefined;
  const pairs: Pairs = original.slice();
  const takeFrom = call.policy.givesWayEvenly ? takeEvenly : takeFromLongest;
  for (const fields of byPriority) if (excess > 0) excess -= takeFrom(call, fields, pairs, excess);
  return pairs;
}

export function tooLong({ maxLength }: Call, what: 'query' | 'URL', shortest: number): ParamEncoderError {
  return new ParamEncoderError(
    'TOO_LONG',
    `The ${what} must have at most ${maxLength} characters, and the shortest that the rules allow has ${shortest}`,
  );
}

/** The fields that may give way, from the lowest priority up. */
function fieldsByPriority(call: Call, pairs: readonly string[]): Field[][] {
  const byPriority = new Map<number, Field[]>();
  for (const { rule, items: all } of call.policy.rules.groupsIn(pairs, (_, index) => index)) {
    if (rule.priority === Infinity) continue;
    for (const indexes of rule.spansPairs ? [all] : all.map((index) => [index])) {
      const length = indexes.reduce((sum, index) => sum + call.lengthOf(pairs[index]!) + 1, 0);
      const valueLength = Math.max(0, length - call.lengthOf(rawNameOf(pairs[indexes[0]!]!)) - '&='.length);
      addToGroup(byPriority, rule.priority, { rule, indexes, length, valueLength });
    }
  }
  return [...byPriority].sort(([a], [b]) => a - b).map(([, fields]) => fields);
}

function lastFirst(a: Field, b: Field): number {
  return b.indexes.at(-1)! - a.indexes.at(-1)!;
}

// Each function below edits `pairs` in place, and gives how many characters it took.

function takeFromLongest(call: Call, fields: Field[], pairs: Pairs, excess: number): number {
  return takeInTurn(
    call,
    fields.sort((a, b) => b.length - a.length || lastFirst(a, b)),
    pairs,
    excess,
    false,
  );
}

/** Holds all values to one length, the greatest that takes `excess`. */
function takeEvenly(call: Call, fields: Field[], pairs: Pairs, excess: number): number {
  const holdTo = (length: number, field: Field, held: Pairs): number =>
    field.valueLength > length ? takeFromField(call, field, held, field.valueLength - length) : 0;
  const tryLength = (length: number): { held: Pairs; taken: number } => {
    const [held, mark] = [pairs.slice(), call.mark()];
    const taken = fields.reduce((sum, field) => sum + holdTo(length, field, held), 0);
    call.forget(mark);
    return { held, taken };
  };

  // Even an empty value is longer than -1, so there every field goes.
  let enough = -1;
  let tooLittle = fields.reduce((longest, { valueLength }) => Math.max(longest, valueLength), 0);
  while (tooLittle - enough > 1) {
    const length = (enough + tooLittle) >> 1;
    if (tryLength(length).taken >= excess) enough = length;
    else tooLittle = length;
  }

  // The fields that this last step would remove go one at a time, and only while that is needed.
  const [before, after] = [tryLength(tooLittle).held, tryLength(enough).held];
  const leaving: Field[] = [];
  let taken = 0;
  for (const field of fields) {
    const first = field.indexes[0]!;
    const isLeaving = before[first] !== undefined && after[first] === undefined;
    if (isLeaving) leaving.push(field);
    taken += holdTo(isLeaving ? tooLittle : enough, field, pairs);
  }
  return taken + takeInTurn(call, leaving.sort(lastFirst), pairs, excess - taken, true);
}

function takeInTurn(call: Call, fields: readonly Field[], pairs: Pairs, excess: number, takesWhole: boolean): number {
  let taken = 0;
  for (const field of fields) {
    if (taken >= excess) break;
    taken += takeFromField(call, field, pairs, takesWhole ? Infinity : excess - taken);
  }
  return taken;
}

/** Takes `excess` characters from the end of a field, or all that it has. */
function takeFromField(call: Call, { rule, indexes }: Field, pairs: Pairs, excess: number): number {
  let taken = 0;
  for (let position = indexes.length - 1; position >= 0 && (taken < excess || rule.isWholeOrNothing); position--) {
    const index = indexes[position]!;
    const pair = pairs[index];
    if (pair === undefined) continue;
    const raw = rawValueOf(pair);
    const room = call.lengthOf(raw) - (excess - taken);
    const shorter = room <= 0 || rule.isWholeOrNothing ? undefined : rule.giveWay(call, raw, room);
    pairs[index] = shorter === undefined ? call.addChange('shortened', rule.name) : withRawValue(pair, shorter);
    // A pair that goes takes its "&" or "?" with it.
    taken += shorter === undefined ? call.lengthOf(pair) + 1 : call.lengthOf(raw) - call.lengthOf(shorter);
  }
  return taken;
}
