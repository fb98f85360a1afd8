import { checkInput } from '../input/arguments';
import { rawValueOf, splitQuery } from '../uri/query';
import type { Call } from './call';
import type { Decoded } from './types';

/** `query` is without its `?`. */
export function decodeQuery(call: Call, query: string): Decoded {
  const pairs = splitQuery(checkInput(query, 'A query'));
  const decoded: Record<string, unknown> = {};
  for (const { rule, items } of call.policy.rules.groupsIn(pairs, rawValueOf)) {
    if (rule.isPattern) continue;
    const value = rule.decode(call, items, query);
    if (value === undefined) continue;
    // Assignment would take a field named __proto__ for the prototype, and fail on a name that a frozen one has.
    if (!rule.shadowsPrototype) decoded[rule.name] = value;
    else Object.defineProperty(decoded, rule.name, { value, enumerable: true, writable: true, configurable: true });
  }
  return decoded as Decoded;
}
