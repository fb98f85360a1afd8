import type { Pairs } from '../../uri/query';
import type { Call } from './call';
import type { AnyRule } from '../rules/compile-rule';

/** The pairs of a query, and the rule of each. Finding one may mean decoding a name, so it is done once. */
export interface PairsWithRules {
  readonly pairs: Readonly<Pairs>;
  readonly rules: readonly (AnyRule | undefined)[];
}

export function withRules({ policy, plusIsSpace }: Call, pairs: Readonly<Pairs>): PairsWithRules {
  const rules = new Array<AnyRule | undefined>(pairs.length);
  for (let index = 0; index < pairs.length; index++) rules[index] = policy.rules.forPair(pairs[index], plusIsSpace);
  return { pairs, rules };
}
