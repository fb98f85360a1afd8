import { isBlank } from '../../input/values';
import type { RuleTable } from '../policy/rule-table';
import type { AnyRule } from '../rules/compile-rule';
import type { Decoded } from '../types';

/** The result of `decode`, while it is made. */
export class DecodedFields {
  private readonly fields: Record<string, unknown> = {};
  private readonly rules: RuleTable;
  /** The same values by the `slot` of their rule, which is quicker to look up. */
  private readonly bySlot: unknown[];

  constructor(rules: RuleTable) {
    this.rules = rules;
    this.bySlot = new Array<unknown>(rules.sorted.length);
  }

  set({ name, slot, shadowsPrototype }: AnyRule, value: unknown): void {
    if (value === undefined) return;
    this.bySlot[slot] = value;
    // Assignment would take a field named __proto__ for the prototype, and fail on a name that a frozen one has.
    if (!shadowsPrototype) this.fields[name] = value;
    else Object.defineProperty(this.fields, name, { value, enumerable: true, writable: true, configurable: true });
  }

  /** Adds the defaults, and checks the required fields. */
  complete(): Decoded {
    const { bySlot, rules } = this;
    for (const rule of rules.withDefault) {
      if (bySlot[rule.slot] === undefined) this.set(rule, rule.style.decode(rule.defaultText!, ''));
    }
    for (const rule of rules.required) {
      const value = bySlot[rule.slot];
      if (typeof value === 'string' && !rule.isArray ? rule.isBlankText(value) : isBlank(value)) throw rule.missing();
    }
    return this.fields as Decoded;
  }
}
