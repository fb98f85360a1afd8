import { isBlank } from '../../input/values';
import type { RuleTable } from '../policy/rule-table';
import type { AnyRule } from '../rules/compile-rule';
import type { Decoded } from '../types';

export type DecodedFields = Record<string, unknown>;

/** Adds the defaults, and checks the required fields. */
export function complete(decoded: DecodedFields, { withDefault, required }: RuleTable): Decoded {
  for (const rule of withDefault) {
    if (fieldOf(decoded, rule) === undefined) setField(decoded, rule, rule.style.decode(rule.defaultText!, ''));
  }
  for (const rule of required) {
    const value = fieldOf(decoded, rule);
    if (typeof value === 'string' && !rule.isArray ? rule.isBlankText(value) : isBlank(value)) throw rule.missing();
  }
  return decoded as Decoded;
}

export function setField(decoded: DecodedFields, { name, shadowsPrototype }: AnyRule, value: unknown): void {
  // Assignment would take a field named __proto__ for the prototype, and fail on a name that a frozen one has.
  if (!shadowsPrototype) decoded[name] = value;
  else Object.defineProperty(decoded, name, { value, enumerable: true, writable: true, configurable: true });
}

function fieldOf(decoded: DecodedFields, { name }: AnyRule): unknown {
  return Object.hasOwn(decoded, name) ? decoded[name] : undefined;
}
