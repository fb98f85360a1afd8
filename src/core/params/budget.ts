// maxLength: ruled fields give way, one at a time, until the whole is short enough.

import { ParamEncoderError } from '../errors';
import type { Pairs } from '../uri/query';
import type { Call } from './call';
import { cutText } from './cut';
import { narrow } from './fit';
import { bracketed, printFitted } from './format';
import { Meter } from './meter';
import type { Rule } from './rule';
import { withRawValue } from './widths';
import { noteBadBytes, readList, readScalar, ruledPairs } from './written';

/** One value of a scalar, or all the pairs of an array. */
interface Field {
  readonly rule: Rule;
  readonly indexes: readonly number[];
  readonly length: number;
}

/** The pairs, shorter by `excess` characters or as near to that as can be; `undefined` if none may give way. */
export function shorten(call: Call, original: Readonly<Pairs>, excess: number): Pairs | undefined {
  const fields = inOrderOfGivingWay(call, original);
  if (fields.length === 0) return undefined;
  const pairs = [...original];
  for (const { rule, indexes } of fields) {
    if (excess <= 0) break;
    for (const index of indexes.toReversed()) {
      if (excess <= 0 && !rule.isWholeOrNothing) break;
      const pair = pairs[index]!;
      const shorter = shortenPair(call, rule, pair, excess);
      if (shorter === undefined) call.note('shortened', rule.name);
      // A pair that goes takes its "&" or "?" with it.
      excess -= shorter === undefined ? pair.length + 1 : pair.length - shorter.length;
      pairs[index] = shorter;
    }
  }
  return pairs;
}

export function tooLong({ maxLength }: Call, what: 'query' | 'URL', shortest: number): ParamEncoderError {
  return new ParamEncoderError(
    'TOO_LONG',
    `The ${what} must have at most ${maxLength} characters, and the shortest that the rules allow has ${shortest}`,
  );
}

function inOrderOfGivingWay(call: Call, pairs: Readonly<Pairs>): Field[] {
  const fields: Field[] = [];
  for (const [rule, all] of ruledPairs(call.policy, pairs)) {
    if (rule.priority === Infinity) continue;
    for (const indexes of rule.isArray ? [all] : all.map((index) => [index])) {
      fields.push({ rule, indexes, length: indexes.reduce((sum, index) => sum + pairs[index]!.length + 1, 0) });
    }
  }
  return fields.sort(
    (a, b) => a.rule.priority - b.rule.priority || b.length - a.length || b.indexes.at(-1)! - a.indexes.at(-1)!,
  );
}

/** The pair with at least `excess` fewer characters, or `undefined` if nothing of it can stay. */
function shortenPair(call: Call, rule: Rule, pair: string, excess: number): string | undefined {
  if (rule.isWholeOrNothing) return undefined;
  if (rule.isArray) return dropElements(call, rule, pair, excess);
  return rule.style === 'INTEGER' ? undefined : cutFurther(call, rule, pair, excess);
}

function cutFurther(call: Call, rule: Rule, pair: string, excess: number): string | undefined {
  const { format } = call.policy;
  const value = readScalar(pair, format);
  const room = value.raw.length - excess;
  if (room <= 0) return undefined;
  // Spelt our way, a value that fitted its width as written may no longer do so.
  const kept = narrow(rule, cutText(value.text, rule.style, room, new Meter('encoded', format)));
  if (kept === '') return undefined;
  if (kept !== value.text) call.note('shortened', rule.name);
  noteBadBytes(call, rule, value, kept);
  return withRawValue(pair, printFitted(kept, format));
}

function dropElements(call: Call, rule: Rule, pair: string, excess: number): string | undefined {
  const { format } = call.policy;
  const { raw, isBracketed, elements } = readList(pair, format);
  if (!isBracketed) return undefined;
  const raws = elements.map((element) => element.raw);
  for (let over = bracketed(raws, format).length - (raw.length - excess); over > 0 && raws.length > 0;) {
    over -= raws.pop()!.length + 1;
  }
  if (raws.join() === '') return undefined;
  if (raws.length < elements.length) call.note('shortened', rule.name);
  return withRawValue(pair, bracketed(raws, format));
}
