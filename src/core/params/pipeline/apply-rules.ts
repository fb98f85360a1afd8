import { addToGroup } from '../../groups';
import { appendPair, type Pairs } from '../../uri/query';
import type { Call } from '../call/call';
import type { PairsWithRules } from '../call/pairs-with-rules';
import type { Updates } from '../data/updates';
import type { CompiledArrayRule } from '../rules/arrays/array-rule';
import type { Draft } from './draft';

/** Makes the updates, and brings the other pairs within their widths. Returns whether an update set or removed a pair. */
export function applyRules(draft: Draft, updates: Updates): boolean {
  const { call } = draft;
  const query = draft.withRules();
  const updated = updates.isEmpty ? undefined : withUpdates(call, query, updates);
  if (updated) draft.setPairs(updated);
  else draft.setValues(withinWidths(call, query));
  return updated !== undefined;
}

/** `undefined` if no pair is set or removed. */
function withUpdates(call: Call, { pairs: original, rules }: PairsWithRules, updates: Updates): Pairs | undefined {
  let places: Map<string, number> | undefined;
  // A pair that is replaced is not read, so it cannot be invalid or be reported.
  const others = original.slice();
  for (let index = 0; index < original.length; index++) {
    const key = updates.keyReplacing(call, original[index]!, rules[index]);
    if (key === undefined) continue;
    if (!(places ??= new Map()).has(key)) places.set(key, index);
    others[index] = undefined;
  }
  if (!places && !updates.setsAny) return undefined;

  const pairs = withinWidths(call, { pairs: others, rules }) ?? others;
  for (const [key, text] of updates.texts) {
    const place = places?.get(key);
    if (place !== undefined) pairs[place] = text;
    else if (text !== undefined) appendPair(pairs, text);
  }
  return pairs;
}

/** The pairs within their widths, or `undefined` if they all are already. */
export function withinWidths(call: Call, { pairs: original, rules }: PairsWithRules): Pairs | undefined {
  let pairs: Pairs | undefined;
  let arrays: Map<CompiledArrayRule, number[]> | undefined;
  for (let index = 0; index < original.length; index++) {
    const pair = original[index];
    const rule = rules[index];
    if (!rule || pair === undefined) continue;
    if (rule.isArray) {
      arrays ??= new Map();
      addToGroup(arrays, rule, index);
    } else {
      const rewritten = rule.rewrite(call, pair);
      if (rewritten !== pair) (pairs ??= original.slice())[index] = rewritten;
    }
  }
  if (!arrays) return pairs;

  pairs ??= original.slice();
  for (const [rule, indexes] of arrays) rule.rewrite(call, pairs, indexes);
  return pairs.some((pair, index) => pair !== original[index]) ? pairs : undefined;
}
