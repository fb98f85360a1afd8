// The fields of the `data` that `encode` and `buildUrl` take.

import { invalidValue } from '../errors';
import { namesIn } from '../uri/record';
import { TEXT_VALUE } from '../uri/values';
import type { Call } from './call';
import { fitArray, fitScalar } from './fit';
import type { Fitted } from './format';
import { INTEGER_VALUE } from './integer';
import type { Rule } from './rule';

/** `undefined` leaves the field out. */
export function fitField(call: Call, rule: Rule, value: unknown): Fitted | undefined {
  if (value === undefined || value === null) return undefined;
  const outcome = rule.isArray ? fitArray(call, rule, value) : fitScalar(call, rule, value);
  if (typeof outcome !== 'symbol') return outcome;

  if (!call.policy.omitsInvalid) {
    const expected = rule.style === 'INTEGER' ? INTEGER_VALUE : TEXT_VALUE;
    throw invalidValue(rule.name, rule.isArray ? `an array in which each element is ${expected}` : expected);
  }
  call.note('invalid', rule.name);
  return undefined;
}

export function noteIgnored(call: Call, data: object): void {
  if (!call.changes) return;
  for (const name of namesIn(data)) if (!call.policy.hasRule(name)) call.note('ignored', name);
}
