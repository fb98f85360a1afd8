import { checkInput } from '../input/arguments';
import { splitQuery } from '../uri/query';
import type { Call } from './call';
import type { Decoded } from './types';

/** `query` is without its `?`. */
export function decodeQuery(call: Call, query: string): Decoded {
  const pairs = splitQuery(checkInput(query, 'A query'));
  const entries: [string, unknown][] = [];
  for (const [rule, indexes] of call.policy.rules.indexesByRule(pairs)) {
    if (rule.isPattern) continue;
    const value = rule.decode(
      call,
      indexes.map((index) => pairs[index]!),
      query,
    );
    if (value !== undefined) entries.push([rule.name, value]);
  }
  // Unlike assignment, this makes a field named __proto__ a property like any other.
  return Object.fromEntries(entries) as Decoded;
}
