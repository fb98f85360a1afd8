import { compareText } from '../../strings';
import { rawNameOf } from '../../uri/query';
import type { Draft } from './draft';

/** Orders the pairs by their name up to its first `[`, and drops the empty ones. Pairs of one name keep their order. */
export function sortPairs(draft: Draft): void {
  const { policy, plusIsSpace } = draft.call;
  const pairs = draft.withRules().pairs.filter((pair): pair is string => Boolean(pair));
  const keys = pairs.map((pair) => sortKeyOf(policy.rules.keyOfRaw(rawNameOf(pair), plusIsSpace)));
  const order = pairs.map((_, index) => index).sort((a, b) => compareText(keys[a]!, keys[b]!));
  draft.setPairs(order.map((index) => pairs[index]));
}

function sortKeyOf(key: string): string {
  const bracket = key.indexOf('[');
  return bracket === -1 ? key : key.slice(0, bracket);
}
