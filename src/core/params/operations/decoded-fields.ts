import { isBlank } from '../../input/values';
import type { RuleTable } from '../policy/rule-table';
import type { AnyRule } from '../rules/compile-rule';
import type { Decoded } from '../types';

/**
 * Makes what `{}` makes. V8 gives a literal room for only four properties, and looks for its next layout among those of
 * every literal in the process. A constructor's objects have more room, and layouts of their own.
 */
const PlainObject = function () {} as unknown as { new (): Record<string, unknown>; prototype: object };
PlainObject.prototype = Object.prototype;

/** The result of `decode`, while it is made. */
export class DecodedFields {
  private readonly fields = new PlainObject();
  private readonly rules: RuleTable;
  /** The same values by the `slot` of their rule, which is quicker to look up. Only `complete` needs them. */
  private readonly bySlot: unknown[] | undefined;

  constructor(rules: RuleTable) {
    this.rules = rules;
    const isChecked = rules.withDefault.length > 0 || rules.required.length > 0;
    this.bySlot = isChecked ? new Array<unknown>(rules.sorted.length) : undefined;
  }

  set({ name, slot, shadowsPrototype }: AnyRule, value: unknown): void {
    if (value === undefined) return;
    if (this.bySlot) this.bySlot[slot] = value;
    // Assignment would take a field named __proto__ for the prototype, and fail on a name that a frozen one has.
    if (!shadowsPrototype) this.fields[name] = value;
    else Object.defineProperty(this.fields, name, { value, enumerable: true, writable: true, configurable: true });
  }

  /** Adds the defaults, and checks the required fields. */
  complete(): Decoded {
    const { bySlot, rules } = this;
    if (!bySlot) return this.fields as Decoded;
    for (const rule of rules.withDefault) {
      if (bySlot[rule.slot] === undefined) this.set(rule, rule.decodeDefault());
    }
    for (const rule of rules.required) {
      const value = bySlot[rule.slot];
      if (typeof value === 'string' && !rule.isArray ? rule.isBlankText(value) : isBlank(value)) throw rule.missing();
    }
    return this.fields as Decoded;
  }
}
