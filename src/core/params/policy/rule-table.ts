import { invalidOption } from '../../errors';
import { nearest } from '../../input/typos';
import type { Charset } from '../../percent/charset';
import { percentDecode } from '../../percent/decode';
import { compareText } from '../../strings';
import { rawNameOf, rawValueOf } from '../../uri/query';
import type { CompiledArrayRule } from '../rules/arrays/array-rule';
import { withoutSubscript } from '../names/subscripts';
import type { AnyRule } from '../rules/compile-rule';
import { FirstCharFilter } from '../names/first-char-filter';
import { matches, type NamePattern, parseNamePattern } from '../names/name-pattern';
import { BracketedNames } from '../names/bracketed-names';
import { ReservedNames } from '../names/reserved-names';
import type { CompiledValueRule } from '../rules/value-rule';

/** A key of `patternRules`: as it is written, for the keys of `data`, and as `keyOf` returns it, for a URL. */
interface Pattern {
  readonly rule: CompiledValueRule;
  readonly written: NamePattern;
  readonly keyed: NamePattern;
}

interface RuleValues {
  readonly rule: AnyRule;
  readonly values: string[];
}

/** Among this many names, comparing each is cheaper than hashing a string that has just been made. */
const FEW = 12;

/** Finds the rule for a name. A visitor chooses the names in a URL, so nothing is remembered of them. */
export class RuleTable {
  /** Whether a pattern can match a key of `data`. A bare `*` never does. */
  hasDataPatterns = false;
  /** Whether a pattern takes an object as one value. */
  hasObjectPatterns = false;
  /** The rules that are `required`, and those that have a `default`. */
  required: readonly AnyRule[] = [];
  withDefault: readonly AnyRule[] = [];
  /** The names of the `required` rules. */
  reserved = new ReservedNames([]);
  readonly ignoresCase: boolean;
  readonly bracketed = new BracketedNames();
  /** The rules that have a name of their own and their keys, by slot. */
  readonly #named: AnyRule[] = [];
  readonly #keys: string[] = [];
  readonly #slots = new Map<string, number>();
  /** The most specific first. */
  readonly #patterns: Pattern[] = [];
  readonly #firstChars = new FirstCharFilter();
  readonly #charset: Charset;
  #hasArrays = false;
  #knownNames: readonly string[] = [];
  #sorted: readonly AnyRule[] | undefined;

  constructor(charset: Charset, ignoresCase: boolean) {
    this.#charset = charset;
    this.ignoresCase = ignoresCase;
  }

  /** The rules that have a name of their own, in the order that fields are written. */
  get sorted(): readonly AnyRule[] {
    return (this.#sorted ??= this.#named.toSorted((a, b) => compareText(a.name, b.name)));
  }

  get hasPatterns(): boolean {
    return this.#patterns.length > 0;
  }

  add(rule: AnyRule): void {
    const { name } = rule;
    const key = this.keyOf(name);
    const twin = this.#withKey(key)?.name ?? name;
    if (twin !== name) {
      throw invalidOption(`Under ignoreCase "${twin}" and "${name}" are one name: keep one rule`, name);
    }
    rule.slot = this.#slots.get(key) ?? this.#named.length;
    this.#slots.set(key, rule.slot);
    this.#named[rule.slot] = rule;
    this.#keys[rule.slot] = key;
    this.#hasArrays ||= rule.isArray;
    this.#firstChars.add(name);
    this.bracketed.addName(name);
    this.#sorted = undefined;
    const others = (rules: readonly AnyRule[]): AnyRule[] => rules.filter((each) => each.name !== name);
    this.required = others(this.required).concat(rule.isRequired ? rule : []);
    this.reserved = new ReservedNames(this.required.map((each) => each.name));
    this.withDefault = others(this.withDefault).concat(rule.hasDefault ? rule : []);
  }

  addPattern(rule: AnyRule): void {
    const { name } = rule;
    const written = parseNamePattern(name);
    if (!written) {
      throw invalidOption(`The key "${name}" of patternRules must have one "*". A plain name goes in "rules"`, name);
    }
    if (rule.isArray) {
      throw invalidOption(
        `The rule for "${name}" must have a "style": a pattern is for single values, not arrays`,
        name,
      );
    }
    this.#patterns.push({
      rule,
      written,
      keyed: { before: this.keyOf(written.before), after: this.keyOf(written.after) },
    });
    this.#patterns.sort((a, b) => b.rule.name.length - a.rule.name.length);
    this.bracketed.addPattern({ name, ...written });
    this.hasDataPatterns ||= name !== '*';
    this.hasObjectPatterns ||= rule.style.takesObjects === true;
  }

  /** The form in which names in a URL are compared. */
  keyOf(name: string): string {
    return this.ignoresCase ? name.toLowerCase() : name;
  }

  forPair(pair: string | undefined, plusIsSpace: boolean): AnyRule | undefined {
    if (!pair) return undefined;
    if (!this.hasDataPatterns && !this.#firstChars.allow(pair)) return this.#patterns[0]?.rule;
    const rawName = rawNameOf(pair);
    // Most names are written with no escape, and so need no decoding to be found.
    const rule = this.#withKey(rawName);
    return rule?.isPlainName ? rule : this.#forKey(this.keyOfRaw(rawName, plusIsSpace));
  }

  /** The rule that a decoded name has in a URL. */
  forName(name: string): AnyRule | undefined {
    return this.#forKey(this.keyOf(name));
  }

  /** Whether a name is `q[]` or `q[7]`, where `q` has the rule of a single value and this name has none in `rules`. */
  isSubscriptOfValue(name: string): boolean {
    const base = withoutSubscript(name);
    return base !== undefined && this.#withKey(this.keyOf(base))?.isArray === false && !this.#withKey(this.keyOf(name));
  }

  keyOfRaw(rawName: string, plusIsSpace: boolean): string {
    return this.keyOf(percentDecode(rawName, plusIsSpace, this.#charset));
  }

  /** The `key` of the field that a pair belongs to, given its rule. */
  fieldKeyOf(pair: string, rule: AnyRule | undefined, plusIsSpace: boolean): string {
    return rule && !rule.isPattern ? rule.key : this.keyOfRaw(rawNameOf(pair), plusIsSpace);
  }

  /** The raw values of each rule that has a name of its own, in the order of their first. */
  valuesIn(pairs: readonly string[], plusIsSpace: boolean): RuleValues[] {
    const found: RuleValues[] = [];
    const bySlot = new Array<RuleValues | undefined>(this.#named.length);
    for (const pair of pairs) {
      const rule = this.forPair(pair, plusIsSpace);
      if (!rule || rule.isPattern) continue;
      const known = bySlot[rule.slot];
      const raw = rawValueFor(rule, pair);
      if (known) known.values.push(raw);
      else found.push((bySlot[rule.slot] = { rule, values: [raw] }));
    }
    return found;
  }

  // The rest is for the keys of `data`, which must have the letter case of the rule.

  named(name: string): AnyRule | undefined {
    const rule = this.#withKey(this.keyOf(name));
    return rule?.name === name ? rule : undefined;
  }

  /** Whether each name has a rule of its own. A page passes the same keys to link after link, so it remembers them. */
  namesAll(names: readonly string[]): boolean {
    const known = this.#knownNames;
    let index = 0;
    while (index < names.length && names[index] === known[index]) index++;
    if (index === names.length) return true;
    const hasAll = names.every((name) => this.named(name));
    if (hasAll) this.#knownNames = names.map((name) => this.named(name)!.name);
    return hasAll;
  }

  /** The name of the rule or pattern that is most like a key, for a message. */
  nearestTo(name: string): string | undefined {
    const names = [...this.#named, ...this.#patterns.map(({ rule }) => rule)].map((rule) => rule.name);
    return nearest(
      name,
      names.filter((each) => each !== '*'),
      Infinity,
    );
  }

  /** The array rule `t`, for the name `t[]` or `t[7]`. */
  arrayRuleForSubscript(name: string): CompiledArrayRule | undefined {
    const arrayName = withoutSubscript(name);
    const rule = arrayName === undefined ? undefined : this.#namedFor(this.keyOf(name));
    return rule?.isArray && rule.name === arrayName ? rule : undefined;
  }

  patternForDataKey(name: string): CompiledValueRule | undefined {
    if (!this.hasDataPatterns || this.#namedFor(this.keyOf(name))) return undefined;
    for (const { rule, written } of this.#patterns) {
      if (rule.name !== '*' && matchesWithLists(name, written, rule)) return rule;
    }
    return undefined;
  }

  #withKey(key: string): AnyRule | undefined {
    const slot = this.#keys.length <= FEW ? this.#keys.indexOf(key) : (this.#slots.get(key) ?? -1);
    return slot === -1 ? undefined : this.#named[slot];
  }

  #namedFor(key: string): AnyRule | undefined {
    const own = this.#withKey(key);
    const arrayKey = own || !this.#hasArrays ? undefined : withoutSubscript(key);
    const array = arrayKey === undefined ? undefined : this.#withKey(arrayKey);
    return array?.isArray ? array : own;
  }

  #forKey(key: string): AnyRule | undefined {
    const named = this.#namedFor(key);
    if (named) return named;
    for (const { rule, keyed } of this.#patterns) if (matchesWithLists(key, keyed, rule)) return rule;
    return undefined;
  }
}

/** A pattern that writes a list as `t[]` or `t[0]` also has those names. */
function matchesWithLists(name: string, pattern: NamePattern, { listFormat }: CompiledValueRule): boolean {
  return matches(name, pattern) || (listFormat !== undefined && matches(withoutSubscript(name) ?? name, pattern));
}

/** The raw value of a pair. The bare name of a checkbox is true. */
export function rawValueFor(rule: AnyRule, pair: string): string {
  return rule.isCheckbox && !rule.isArray && !pair.includes('=') ? 'true' : rawValueOf(pair);
}
