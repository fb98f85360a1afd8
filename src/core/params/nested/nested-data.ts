// Objects and arrays in `data`, which stand for names with brackets: `{ f: { a: 1 } }` for `f[a]`.

import { invalidValue } from '../../errors';
import { isRecord, isSearchParams, namesIn, readerFor } from '../../input/record';
import { isDate, isPlain, listOf } from '../../input/values';
import type { AnyRule } from '../compile-rule';
import { matches } from '../name-pattern';
import type { RuleTable } from '../rule-table';
import { mayMatchUnder, type NestedPattern } from './bracketed-names';

/** Deeper than any real filter, and what ends a cycle. */
const MOST_LEVELS = 20;

/** `undefined` if `data` has nothing nested that a rule or a pattern leads into. */
export function readNested(table: RuleTable, data: object, listsIgnored: boolean): NestedData | undefined {
  if (isSearchParams(data)) return undefined;
  const read = readerFor(data);
  let nested: NestedData | undefined;
  for (const root of table.bracketed.roots) {
    if (table.named(root) ?? table.patternAdmitting(root) ?? table.arrayStoodForBy(root)) continue;
    const value = read(data, root, false);
    if (typeof value === 'object') (nested ??= new NestedData(table, listsIgnored)).addRoot(root, value);
  }
  return nested;
}

/** What one walk through `data` has found. */
export class NestedData {
  /** By bracketed name. Each has a rule. */
  readonly values = new Map<string, unknown>();
  /** The keys of `data` that were looked into. */
  readonly roots = new Set<string>();
  /** The names that held an array or `null`, which replaces all that a URL has under them. */
  readonly cleared: string[] = [];
  /** The names that have no rule, if anyone listens. */
  readonly ignored: string[] | undefined;
  private readonly table: RuleTable;

  constructor(table: RuleTable, listsIgnored: boolean) {
    this.table = table;
    this.ignored = listsIgnored ? [] : undefined;
  }

  addRoot(name: string, value: object | null): void {
    if (value === null) this.cleared.push(name);
    if (value === null || this.lookInto(name, value, this.table.bracketed.patternsInto(name), 1)) this.roots.add(name);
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
    if (listOf(value)) {
      this.cleared.push(name);
      // qs reads `t[]=a` as an array under `t`.
      if (spelt.has('') && this.table.named(`${name}[]`)?.spansPairs) {
        this.values.set(`${name}[]`, value);
        return true;
      }
    }
    for (const key of spelt) {
      if (key !== 'length' || !Array.isArray(value)) this.addKey(`${name}[${key}]`, value, key, patterns, level);
    }
    if (!isWalked && !this.ignored) return true;
    for (const key of namesIn(value)) {
      if (spelt.has(key)) continue;
      if (level > MOST_LEVELS && isWalked) throw invalidValue(patterns[0]!.name, `at most ${MOST_LEVELS} levels deep`);
      const child = `${name}[${key}]`;
      if (isWalked && patterns.some((each) => mayMatchUnder(child, each))) {
        this.addKey(child, value, key, patterns, level);
      } else this.ignored?.push(child);
    }
    return true;
  }

  private addKey(name: string, parent: object, key: string, outer: readonly NestedPattern[], level: number): void {
    const { table } = this;
    const rule = table.named(name) ?? (matchesAny(name, outer) ? table.patternAdmitting(name) : undefined);
    const value = readerFor(parent)(parent, key, rule?.spansPairs ?? false);
    if (value === undefined) return;
    if (typeof value === 'object') {
      const patterns = outer.filter((pattern) => mayMatchUnder(name, pattern));
      const isTaken = value === null || (rule !== undefined && takes(rule, value));
      if (!isTaken && this.lookInto(name, value, patterns, level + 1)) return;
      const hasRulesUnder = patterns.length > 0 || table.bracketed.keysUnder(name).size > 0;
      if (hasRulesUnder && (value === null || listOf(value))) this.cleared.push(name);
      if (hasRulesUnder && value === null && !rule) return;
    }
    // A rule that cannot take the value will refuse it, as it would a flat one.
    if (rule) this.values.set(name, value);
    else this.ignored?.push(name);
  }
}

function matchesAny(name: string, patterns: readonly NestedPattern[]): boolean {
  return patterns.some((pattern) => matches(name, pattern));
}

/** Whether the walk ends at this object. */
function takes(rule: AnyRule, value: object): boolean {
  if (rule.style.takesObjects || !isContainer(value)) return true;
  const list = listOf(value);
  if (rule.spansPairs || !list) return list !== undefined;
  return rule.isPattern && !Array.from(list).some(isContainer);
}

/** What a rule can read keys of. */
function isContainer(value: unknown): boolean {
  return Array.isArray(value) || (isRecord(value) && !isDate(value));
}

/** An instance of a class may hold what nobody meant to send, so a pattern stays out of it. */
function isWalkable(value: object): boolean {
  return Array.isArray(value) || isPlain(value);
}
