// Objects and arrays in `data`, which stand for names with brackets: `{ f: { a: 1 } }` for `f[a]`.

import { checkLength, tagOf } from '../../input/arguments';
import { isSearchParams, namesIn, readerFor } from '../../input/record';
import { isList, isPlain, listOf, sparseListOf } from '../../input/values';
import type { AnyRule } from '../rules/compile-rule';
import { MatchedName, NAMES_IN_DATA } from './matched-name';
import { matches } from '../names/name-pattern';
import type { Policy } from '../policy/policy';
import type { RuleTable } from '../policy/rule-table';
import { type NestedPattern, patternsUnder } from '../names/bracketed-names';
import {
  checkLevel,
  childName,
  type DataKey,
  isContainer,
  isFlatList,
  isSubscriptsOnly,
  isWalkable,
  nestedListOf,
} from './nesting';

/** `undefined` if `data` has nothing nested that a rule or a pattern leads into. */
export function readNested(
  policy: Policy,
  data: object,
  { listsUnknown, withPatterns }: { listsUnknown: boolean; withPatterns: boolean },
): NestedData | undefined {
  if (isSearchParams(data)) return undefined;
  const read = readerFor(data);
  const table = policy.rules;
  let nested: NestedData | undefined;
  for (const root of table.bracketed.roots) {
    if (table.named(root) ?? table.patternForDataKey(root) ?? table.arrayRuleForSubscript(root)) continue;
    const patterns = withPatterns ? table.bracketed.patternsInto(root) : [];
    if (!withPatterns && table.bracketed.keysUnder(root).size === 0) continue;
    const value = read(data, root, false);
    if (typeof value === 'object') (nested ??= new NestedData(policy, listsUnknown)).addRoot(root, value, patterns);
  }
  nested?.addSubscriptKeys();
  return nested;
}

/** What one walk through `data` has found. */
export class NestedData {
  /** The values that have a rule of their own, by its `slot`. */
  readonly values: unknown[] = [];
  readonly matched: MatchedName[] = [];
  /** The keys of `data` that were looked into. */
  readonly roots: string[] = [];
  /** The names that held an array or `null`, which replaces all that a URL has under them. */
  readonly cleared: string[] = [];
  /** The names in `cleared` that held `null`. */
  readonly nulls: string[] = [];
  /** The keys that have no rule, if the caller asked for them. */
  readonly unknown: DataKey[] | undefined;
  /** The names of the keys that lost to another with the same name. */
  readonly duplicates: string[] = [];
  private readonly policy: Policy;
  private readonly table: RuleTable;
  /** The keys that are made of subscripts. They are read last, since a plain key that gives the same name wins. */
  private readonly subscriptKeys: (() => void)[] = [];
  /** The names that have a value, from when those keys are read. */
  private taken: Set<string> | undefined = undefined;
  /** The length of all the names at which the walk has ended. */
  private namesLength = 0;

  constructor(policy: Policy, listsUnknown: boolean) {
    this.policy = policy;
    this.table = policy.rules;
    this.unknown = listsUnknown ? [] : undefined;
  }

  addRoot(name: string, value: object | null, patterns: readonly NestedPattern[]): void {
    if (value === null) this.clear(name, value);
    if (value === null || this.lookInto(name, value, patterns, 1)) this.roots.push(name);
  }

  addSubscriptKeys(): void {
    if (this.subscriptKeys.length === 0) return;
    const withValue = this.table.sorted.filter(({ slot }) => this.values[slot] !== undefined);
    this.taken = new Set([...withValue, ...this.matched].map(({ name }) => name));
    for (const add of this.subscriptKeys) add();
  }

  /**
   * Says whether any rule leads into the value.
   * @param patterns - those that lead under `name`
   * @param level - that of the keys in the value
   */
  private lookInto(name: string, value: object, patterns: readonly NestedPattern[], level: number): boolean {
    const namedKeys = this.table.bracketed.keysUnder(name);
    const isWalked = patterns.length > 0 && isWalkable(value);
    // qs reads `t[]=a` as an array under `t`.
    const rule = namedKeys.has('') ? this.table.named(`${name}[]`) : undefined;
    if (!isWalked && !(namedKeys.size > 0 && isContainer(value)) && !(rule?.isArray && isList(value))) return false;
    if (listFor(rule, value)) {
      this.cleared.push(name);
      if (rule?.isArray) {
        this.setValue(rule.name, rule, value);
        return true;
      }
    }
    for (const [key, child] of namedKeys) {
      if (key === 'length' && Array.isArray(value)) continue;
      this.addKey(child, value, key, patternsUnder(child, name, patterns), level);
    }
    if (!isWalked && !this.unknown && !isPlain(value)) return true;
    for (const key of namesIn(value)) {
      if (namedKeys.size > 0 && namedKeys.has(key)) continue;
      if (isWalked) checkLevel(level, patterns[0]!.name);
      const isSubscripts = isSubscriptsOnly(key);
      const child = childName(name, key);
      const leading = isWalked ? patternsUnder(child, name, patterns) : [];
      if (isSubscripts && (leading.length > 0 || (isPlain(value) && this.hasRuleAtOrUnder(child)))) {
        this.subscriptKeys.push(() => this.addKey(child, value, key, leading, level));
      } else if (leading.length > 0) this.addKey(child, value, key, leading, level);
      else this.unknown?.push({ name: child, parent: value, key, level });
    }
    return true;
  }

  /**
   * Walks a plain object under patterns that match at any depth, when no rule names any of its keys. Most steps of a
   * deep walk are of this kind, and need no name matched.
   */
  private walkBranch(
    name: string,
    value: Record<string, unknown>,
    patterns: readonly NestedPattern[],
    level: number,
  ): void {
    const { namesLength } = this;
    for (const key of Object.keys(value)) {
      checkLevel(level, patterns[0]!.name);
      if (isSubscriptsOnly(key)) this.subscriptKeys.push(() => this.addKey(name + key, value, key, patterns, level));
      else this.addValue(`${name}[${key}]`, value, key, value[key], patterns, level);
    }
    if (this.namesLength === namesLength) this.countName(name);
  }

  private hasRuleAtOrUnder(name: string): boolean {
    const { table } = this;
    return (
      (table.named(name) ?? table.arrayRuleForSubscript(name)) !== undefined || table.bracketed.keysUnder(name).size > 0
    );
  }

  /** @param patterns - those that lead to `name`, or under it */
  private addKey(name: string, parent: object, key: string, patterns: readonly NestedPattern[], level: number): void {
    this.addValue(name, parent, key, readerFor(parent)(parent, key, false), patterns, level);
  }

  /** @param first - the value of the key, or the first of them in `URLSearchParams` */
  private addValue(
    name: string,
    parent: object,
    key: string,
    first: unknown,
    patterns: readonly NestedPattern[],
    level: number,
  ): void {
    const { table, namesLength } = this;
    if (isKeyedByName(first) && this.isOnlyWalked(name, patterns)) {
      return this.walkBranch(name, first, patterns, level + 1);
    }
    const rule =
      table.named(name) ?? (this.taken && table.arrayRuleForSubscript(name)) ?? this.patternFor(name, patterns);
    const value = rule?.isArray && isSearchParams(parent) ? readerFor(parent)(parent, key, true) : first;
    const isLookedInto =
      typeof value === 'object' &&
      value !== null &&
      !(rule && isLeafValue(rule, value)) &&
      this.lookInto(name, value, patterns, level + 1);
    if (patterns.length > 0 && this.namesLength === namesLength) this.countName(name);
    if (value === undefined || isLookedInto) return;
    if (typeof value === 'object') {
      const hasRulesUnder = patterns.length > 0 || table.bracketed.keysUnder(name).size > 0;
      if (hasRulesUnder && (value === null || listFor(rule, value))) this.clear(name, value);
      if (hasRulesUnder && value === null && !rule) return;
    }
    // A rule that cannot take the value will refuse it, as it would a flat one.
    if (rule) this.setValue(name, rule, value);
    else this.unknown?.push({ name, parent, key, level });
  }

  /** Whether all that an object under this name can meet is patterns that lead into each of its keys. */
  private isOnlyWalked(name: string, patterns: readonly NestedPattern[]): boolean {
    const { table } = this;
    for (const { before } of patterns) if (before.length > name.length + 1) return false;
    return (
      patterns.length > 0 && !table.hasObjectPatterns && !(table.bracketed.hasNames && this.hasRuleAtOrUnder(name))
    );
  }

  /** For a name at which the walk ends. One long key may stand over thousands of children, whose names repeat it. */
  private countName(name: string): void {
    checkLength((this.namesLength += name.length), NAMES_IN_DATA);
  }

  private clear(name: string, value: unknown): void {
    this.cleared.push(name);
    if (value === null) this.nulls.push(name);
  }

  private setValue(name: string, rule: AnyRule, value: unknown): void {
    if (this.taken?.has(name) || (rule.isArray && this.taken?.has(rule.name))) this.duplicates.push(name);
    else if (!rule.isArray && rule.isPattern) this.matched.push(new MatchedName(name, value, rule, this.policy));
    else if (rule.name === name) this.values[rule.slot] = value;
    else for (const element of listOf(value) ?? [value]) ((this.values[rule.slot] ??= []) as unknown[]).push(element);
    this.taken?.add(name);
  }

  /** The most specific pattern applies, but only to a name that one of `leading` matches. */
  private patternFor(name: string, leading: readonly NestedPattern[]): AnyRule | undefined {
    const rule = leading.length > 0 ? this.table.patternForDataKey(name) : undefined;
    return rule && leading.some((each) => each.name === rule.name || matches(name, each)) ? rule : undefined;
  }
}

function isKeyedByName(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && tagOf(value) === undefined && isPlain(value) && !(0 in value);
}

/** Whether the walk ends at this object. */
function isLeafValue(rule: AnyRule, value: object): boolean {
  if (rule.style.takesObjects || !isContainer(value)) return true;
  return rule.isArray ? sparseListOf(value) !== undefined : (rule.isPattern || rule.isCheckbox) && isFlatList(value);
}

function listFor(rule: AnyRule | undefined, value: object): Iterable<unknown> | undefined {
  return rule?.isArray ? sparseListOf(value) : nestedListOf(value);
}
