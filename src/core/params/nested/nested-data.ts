// Objects and arrays in `data`, which stand for names with brackets: `{ f: { a: 1 } }` for `f[a]`.

import { invalidValue } from '../../errors';
import { isRecord, isSearchParams, namesIn, readerFor } from '../../input/record';
import { isDate, isList, isPlain, listOf } from '../../input/values';
import type { AnyRule } from '../compile-rule';
import { MatchedName } from '../matched-name';
import { matches } from '../name-pattern';
import type { Policy } from '../policy';
import type { RuleTable } from '../rule-table';
import { type NestedPattern, patternsUnder } from './bracketed-names';

/** Deeper than any real filter, and what ends a cycle. */
const MOST_LEVELS = 20;
/** qs makes an object of a list that is longer. */
const QS_ARRAY_LIMIT = 20;

/** `undefined` if `data` has nothing nested that a rule or a pattern leads into. */
export function readNested(policy: Policy, data: object, listsIgnored: boolean): NestedData | undefined {
  if (isSearchParams(data)) return undefined;
  const read = readerFor(data);
  const table = policy.rules;
  let nested: NestedData | undefined;
  for (const root of table.bracketed.roots) {
    if (table.named(root) ?? table.patternAdmitting(root) ?? table.arrayStoodForBy(root)) continue;
    const value = read(data, root, false);
    if (typeof value === 'object') (nested ??= new NestedData(policy, listsIgnored)).addRoot(root, value);
  }
  return nested;
}

/** What one walk through `data` has found. */
export class NestedData {
  /** Those that have a rule of their own, by its `slot`. */
  readonly values: unknown[] = [];
  readonly matched: MatchedName[] = [];
  /** The keys of `data` that were looked into. */
  readonly roots: string[] = [];
  /** The names that held an array or `null`, which replaces all that a URL has under them. */
  readonly cleared: string[] = [];
  /** The names that have no rule, if anyone listens. */
  readonly ignored: string[] | undefined;
  private readonly policy: Policy;
  private readonly table: RuleTable;

  constructor(policy: Policy, listsIgnored: boolean) {
    this.policy = policy;
    this.table = policy.rules;
    this.ignored = listsIgnored ? [] : undefined;
  }

  addRoot(name: string, value: object | null): void {
    if (value === null) this.cleared.push(name);
    if (value === null || this.lookInto(name, value, this.table.bracketed.patternsInto(name), 1)) this.roots.push(name);
  }

  /**
   * Says whether any rule leads into the value.
   * @param patterns - those that lead under `name`
   * @param level - that of the keys in the value
   */
  private lookInto(name: string, value: object, patterns: readonly NestedPattern[], level: number): boolean {
    const spelt = this.table.bracketed.keysUnder(name);
    const isWalked = patterns.length > 0 && isWalkable(value);
    if (!isWalked && !(spelt.size > 0 && isContainer(value))) return false;
    // qs reads `t[]=a` as an array under `t`.
    const rule = spelt.has('') ? this.table.named(`${name}[]`) : undefined;
    if (listFor(rule, value)) {
      this.cleared.push(name);
      if (rule?.spansPairs) {
        this.values[rule.slot] = value;
        return true;
      }
    }
    for (const [key, child] of spelt) {
      if (key === 'length' && Array.isArray(value)) continue;
      this.addKey(child, value, key, patternsUnder(child, name, patterns), level);
    }
    if (!isWalked && !this.ignored) return true;
    for (const key of namesIn(value)) {
      if (spelt.size > 0 && spelt.has(key)) continue;
      if (level > MOST_LEVELS && isWalked) throw invalidValue(patterns[0]!.name, `at most ${MOST_LEVELS} levels deep`);
      const child = `${name}[${key}]`;
      const leading = isWalked ? patternsUnder(child, name, patterns) : [];
      if (leading.length > 0) this.addKey(child, value, key, leading, level);
      else this.ignored?.push(child);
    }
    return true;
  }

  /** @param patterns - those that lead to `name`, or under it */
  private addKey(name: string, parent: object, key: string, patterns: readonly NestedPattern[], level: number): void {
    const { table } = this;
    const rule = table.named(name) ?? this.patternFor(name, patterns);
    const value = readerFor(parent)(parent, key, rule?.spansPairs ?? false);
    if (value === undefined) return;
    if (typeof value === 'object') {
      const isTaken = value === null || (rule !== undefined && takes(rule, value));
      if (!isTaken && this.lookInto(name, value, patterns, level + 1)) return;
      const hasRulesUnder = patterns.length > 0 || table.bracketed.keysUnder(name).size > 0;
      if (hasRulesUnder && (value === null || listFor(rule, value))) this.cleared.push(name);
      if (hasRulesUnder && value === null && !rule) return;
    }
    // A rule that cannot take the value will refuse it, as it would a flat one.
    if (!rule) this.ignored?.push(name);
    else if (rule.spansPairs || !rule.isPattern) this.values[rule.slot] = value;
    else this.matched.push(new MatchedName(name, value, rule, this.policy));
  }

  /** The most specific pattern applies, but only to a name that one of `leading` matches. */
  private patternFor(name: string, leading: readonly NestedPattern[]): AnyRule | undefined {
    const rule = leading.length > 0 ? this.table.patternAdmitting(name) : undefined;
    return rule && leading.some((each) => each.name === rule.name || matches(name, each)) ? rule : undefined;
  }
}

/** Whether the walk ends at this object. */
function takes(rule: AnyRule, value: object): boolean {
  if (rule.style.takesObjects || !isContainer(value)) return true;
  const list = listFor(rule, value);
  if (rule.spansPairs || !list) return list !== undefined;
  return rule.isPattern && !Array.from(list).some(isContainer);
}

/** Unless an array rule asks for a list, `{ 0: 'a' }` sets one key, as `{ 1: 'a' }` does. */
function listFor(rule: AnyRule | undefined, value: object): Iterable<unknown> | undefined {
  const list = listOf(value);
  if (!list || isList(value) || rule?.spansPairs) return list;
  return Object.keys(value).length > QS_ARRAY_LIMIT ? list : undefined;
}

/** What a rule can read keys of. */
function isContainer(value: unknown): boolean {
  return Array.isArray(value) || (isRecord(value) && !isDate(value));
}

/** An instance of a class may hold what nobody meant to send, so a pattern stays out of it. */
function isWalkable(value: object): boolean {
  return Array.isArray(value) || isPlain(value);
}
