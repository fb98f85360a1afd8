// The `data` that `encode` and `buildUrl` take.

import { addToGroup } from '../../groups';
import { checkLength } from '../../input/arguments';
import { checkRecord, isSearchParams, namesIn, type Reader, readerFor } from '../../input/record';
import { finish, start } from '../../percent/writer';
import { compareText } from '../../strings';
import type { CompiledArrayRule } from '../rules/arrays/array-rule';
import { elementsInAll } from '../rules/arrays/data-elements';
import type { Call } from '../call/call';
import type { AnyRule } from '../rules/compile-rule';
import { MatchedName, NAMES_IN_DATA } from './matched-name';
import { type NestedData, readNested } from './nested-data';
import type { Policy } from '../policy/policy';
import type { CompiledRule } from '../rules/rule';
import type { RuleTable } from '../policy/rule-table';

type DataRule = Pick<CompiledRule, 'key' | 'fit' | 'write' | 'put'>;

/** The fields of `data` that have a rule, in name order, and the value that it has for each. */
export interface DataFields {
  readonly data: object;
  readonly nested: NestedData | undefined;
  readonly rules: readonly DataRule[];
  readonly values: readonly unknown[];
}

/** Reading runs the user's getters, so all of it is done before the writer starts. */
export function readData(call: Call, given: unknown): DataFields {
  const data = checkRecord(given, 'The data');
  const read = readerFor(data);
  const table = call.policy.rules;
  const nested = table.bracketed.roots.size > 0 ? readNested(call.policy, data, call.changes !== undefined) : undefined;
  const rules = table.hasDataPatterns ? withMatchedNames(call.policy, data, nested) : table.sorted;
  const values = new Array<unknown>(rules.length);
  let subscriptValues: Map<CompiledArrayRule, unknown[]> | undefined;
  for (let index = 0; index < rules.length; index++) {
    const rule = rules[index]!;
    if (rule instanceof MatchedName) {
      values[index] = rule.value;
      continue;
    }
    let value = read(data, rule.name, rule.isArray || rule.isCheckbox);
    if (rule.isArray && (value === undefined || isSearchParams(data))) {
      const apart =
        (value as unknown[] | undefined) ?? (subscriptValues ??= subscriptValuesOf(table, data, read)).get(rule);
      value = apart && joinValues(call, rule, apart);
    }
    values[index] = value === undefined ? nested?.values[rule.slot] : value;
  }
  return { data, nested, rules, values };
}

/** The pair or pairs for a value; `undefined` if it leaves the field out. */
export function printField(call: Call, rule: DataRule, value: unknown): string | undefined {
  const kept = value === undefined || value === null ? undefined : rule.fit(call, value);
  return kept === undefined ? undefined : finish(rule.write(start(), kept), '&'.length);
}

function withMatchedNames(policy: Policy, data: object, nested: NestedData | undefined): (AnyRule | MatchedName)[] {
  const rules = [...policy.rules.sorted, ...(nested?.matched ?? [])];
  for (const name of isSearchParams(data) ? new Set(namesIn(data)) : namesIn(data)) {
    const pattern = policy.rules.patternForDataKey(name);
    const value = pattern && readerFor(data)(data, name, !pattern.style.takesObjects);
    if (pattern && value !== undefined) rules.push(new MatchedName(name, value, pattern, policy));
  }
  const lengthOfNames = (rule: AnyRule | MatchedName): number =>
    rule instanceof MatchedName ? rule.name.length * rule.elements.length : 0;
  checkLength(
    rules.reduce((sum, rule) => sum + lengthOfNames(rule), 0),
    NAMES_IN_DATA,
  );
  // Of two with one name the later is kept, so a flat key wins over a nested one.
  return rules.sort((a, b) => compareText(a.name, b.name)).filter(({ name }, index) => name !== rules[index + 1]?.name);
}

/** The values of keys such as `t[]` and `t[0]`, which is how `req.query` may hold the array `t`. */
function subscriptValuesOf(table: RuleTable, data: object, read: Reader): Map<CompiledArrayRule, unknown[]> {
  const subscriptValues = new Map<CompiledArrayRule, unknown[]>();
  const inOrder = isSearchParams(data) ? [...data.values()] : undefined;
  for (const [position, name] of namesIn(data).entries()) {
    const rule = table.arrayRuleForSubscript(name);
    const value = rule && (inOrder ? inOrder[position] : read(data, name, false));
    if (rule && value !== undefined) addToGroup(subscriptValues, rule, value);
  }
  return subscriptValues;
}

/** One array of the values that came apart, each of which may be a list itself. */
function joinValues(call: Call, rule: CompiledArrayRule, values: readonly unknown[]): unknown {
  return values.length === 1 ? values[0] : elementsInAll(call, rule, values);
}

export function addIgnoredKeys(call: Call, { data, nested }: DataFields): void {
  if (!call.changes) return;
  const { rules } = call.policy;
  for (const name of namesIn(data)) {
    if (rules.named(name) || rules.patternForDataKey(name) || nested?.roots.includes(name)) continue;
    const array = rules.arrayRuleForSubscript(name);
    if (!array || readerFor(data)(data, array.name, false) !== undefined) call.addChange('ignored', name);
  }
  if (nested) for (const name of nested.ignored!) call.addChange('ignored', name);
}
