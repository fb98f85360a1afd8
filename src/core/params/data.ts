// The `data` that `encode` and `buildUrl` take.

import { checkRecord, isSearchParams, namesIn, type Reader, readerFor } from '../input/record';
import { compareText } from '../strings';
import type { ArrayRule } from './arrays/array-rule';
import { elementsInData } from './arrays/data-elements';
import type { Call } from './call';
import type { AnyRule } from './compile-rule';
import { MatchedName } from './matched-name';
import type { Rule } from './rule';
import type { RuleTable } from './rule-table';

/** What `data` sets, in name order. */
export interface Fields {
  readonly rules: readonly Pick<Rule, 'key' | 'write'>[];
  /** What each rule kept. `undefined` where `data` has no value, and `null` where its value leaves the field out. */
  readonly kept: readonly unknown[];
}

/** Reading runs the user's getters, so all of it is done before the writer starts. */
export function fitData(call: Call, given: unknown): Fields {
  const data = checkRecord(given, 'The data');
  const table = call.policy.rules;
  const rules = table.admitsByPattern ? withMatchedNames(table, data) : table.sorted;
  const read = readerFor(data);
  const kept = new Array<unknown>(rules.length);
  let standIns: Map<ArrayRule, unknown[]> | undefined;
  for (let index = 0; index < rules.length; index++) {
    const rule = rules[index]!;
    let value = read(data, rule.name, rule.takesList);
    if (rule.spansPairs && (value === undefined || isSearchParams(data))) {
      value = joinValues(
        call,
        rule,
        (value as unknown[] | undefined) ?? (standIns ??= standInsOf(table, data, read)).get(rule),
      );
    }
    kept[index] = value === undefined || value === null ? value : (rule.fit(call, value) ?? null);
  }
  if (call.changes) noteIgnored(call, data, read);
  return { rules, kept };
}

function withMatchedNames(table: RuleTable, data: object): (AnyRule | MatchedName)[] {
  const rules: (AnyRule | MatchedName)[] = table.sorted.slice();
  for (const name of new Set(namesIn(data))) {
    const pattern = table.patternAdmitting(name);
    if (pattern) rules.push(new MatchedName(name, table.keyOf(name), pattern));
  }
  return rules.sort((a, b) => compareText(a.name, b.name));
}

/** The values of keys such as `t[]` and `t[0]`, which is how `req.query` may hold the array `t`. */
function standInsOf(table: RuleTable, data: object, read: Reader): Map<ArrayRule, unknown[]> {
  const standIns = new Map<ArrayRule, unknown[]>();
  const inOrder = isSearchParams(data) ? [...data.values()] : undefined;
  for (const [position, name] of namesIn(data).entries()) {
    const rule = table.arrayStoodForBy(name);
    const value = rule && (inOrder ? inOrder[position] : read(data, name, false));
    if (rule && value !== undefined && !standIns.get(rule)?.push(value)) standIns.set(rule, [value]);
  }
  return standIns;
}

/** One array of the values that came apart, each of which may be a list itself. */
function joinValues(call: Call, rule: ArrayRule, values: readonly unknown[] | undefined): unknown {
  if (!values || values.length === 1) return values?.[0];
  return values.flatMap((value) => [...elementsInData(call, rule, value)]);
}

function noteIgnored(call: Call, data: object, read: Reader): void {
  const { rules } = call.policy;
  for (const name of namesIn(data)) {
    if (rules.named(name) || rules.patternAdmitting(name)) continue;
    const array = rules.arrayStoodForBy(name);
    if (!array || read(data, array.name, false) !== undefined) call.note('ignored', name);
  }
}
