// The `data` that `encode` and `buildUrl` take.

import { checkRecord, namesIn, readerFor } from '../input/record';
import type { Call } from './call';
import type { Rule } from './rule';

/** What `data` sets, in name order. */
export interface Fields {
  readonly rules: readonly Rule[];
  /** What each rule kept. `undefined` where `data` has no value, and `null` where its value leaves the field out. */
  readonly kept: readonly unknown[];
}

/** Reading runs the user's getters, so all of it is done before the writer starts. */
export function fitData(call: Call, given: unknown): Fields {
  const data = checkRecord(given, 'The data');
  const { rules } = call.policy;
  const read = readerFor(data);
  const kept = new Array<unknown>(rules.length);
  for (let index = 0; index < rules.length; index++) {
    const rule = rules[index]!;
    const value = read(data, rule.name, rule.spansPairs);
    kept[index] = value === undefined || value === null ? value : (rule.fit(call, value) ?? null);
  }
  if (call.changes) for (const name of namesIn(data)) if (!call.policy.hasRule(name)) call.note('ignored', name);
  return { rules, kept };
}
