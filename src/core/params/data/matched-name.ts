import { invalidValue } from '../../errors';
import { listOf } from '../../input/values';
import { pack } from '../../percent/alphabet';
import type { Escaping } from '../../percent/encode';
import { writeEscaped, writePacked } from '../../percent/writer';
import type { Call } from '../call/call';
import type { Policy } from '../policy/policy';
import { WELL_FORMED } from '../rules/rule';
import type { CompiledValueRule } from '../rules/value-rule';

const [AMPERSAND, EQUALS] = [pack('&'), pack('=')];

export const NAMES_IN_DATA = 'The names in the data, counted once for each value,';

/** A key of `data` that a pattern matches: a field of its own, for one call. An array repeats the name. */
export class MatchedName {
  readonly name: string;
  readonly key: string;
  readonly value: unknown;
  /** One for each pair. */
  readonly elements: readonly unknown[];
  private readonly pattern: CompiledValueRule;
  private readonly escaping: Escaping;

  constructor(name: string, value: unknown, pattern: CompiledValueRule, { rules, nameEscaping }: Policy) {
    this.name = name;
    this.key = rules.keyOf(name);
    this.value = value;
    const list = pattern.style.takesObjects || pattern.isCheckbox ? undefined : listOf(value);
    this.elements = Array.isArray(list) ? list : list ? [...list] : [value];
    this.pattern = pattern;
    this.escaping = nameEscaping;
  }

  fit(call: Call): string[] | undefined {
    const kept: string[] = [];
    for (const value of this.elements) {
      const text = value === undefined || value === null ? undefined : this.pattern.fit(call, value);
      if (text !== undefined) kept.push(text);
    }
    if (kept.length === 0) return undefined;

    if (this.pattern.overflow === 'throw' && !this.name.isWellFormed()) {
      throw invalidValue(this.pattern.name, `under a name that is ${WELL_FORMED}`);
    }
    this.pattern.reportUnencodable(call, this.name);
    return kept;
  }

  write(position: number, kept: readonly string[]): number {
    const { alphabet, charset } = this.escaping;
    for (const text of kept) {
      position = writeEscaped(writePacked(position, AMPERSAND), this.name, alphabet.table, charset);
      position = this.pattern.writeValue(writePacked(position, EQUALS), text);
    }
    return position;
  }

  put(call: Call, position: number): number {
    return this.write(position, this.fit(call) ?? []);
  }
}
