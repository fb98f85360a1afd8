// The `data` that `encode` and `buildUrl` take.

import { addToGroup } from '../../groups';
import { checkLength } from '../../input/arguments';
import {
  checkedReaderFor,
  distinctNamesIn,
  isSearchParams,
  namesIn,
  type Reader,
  readerFor,
  readOneOrMany,
  readSearchParam,
  storedValueAt,
} from '../../input/record';
import { percentEncode } from '../../percent/encode';
import { finish, start } from '../../percent/writer';
import { compareText } from '../../strings';
import type { Call } from '../call/call';
import type { ReservedNames } from '../names/reserved-names';
import { withoutSubscript } from '../names/subscripts';
import type { Policy } from '../policy/policy';
import type { RuleTable } from '../policy/rule-table';
import type { CompiledArrayRule } from '../rules/arrays/array-rule';
import { elementsInAll } from '../rules/arrays/data-elements';
import type { AnyRule } from '../rules/compile-rule';
import type { CompiledRule } from '../rules/rule';
import { CompiledValueRule } from '../rules/value-rule';
import { MatchedName, NAMES_IN_DATA } from './matched-name';
import { type NestedData, readNested } from './nested-data';
import { type OptionNames, UnknownKeys } from './unknown-keys';

/** What writes one field of `data`: its rule, or its name under a pattern. */
export type FieldWriter = Pick<CompiledRule, 'name' | 'key' | 'fit' | 'write' | 'put'>;

/** The fields that `data` may set, in name order, and the value that it has for each. */
export interface DataFields {
  readonly rules: readonly FieldWriter[];
  readonly values: readonly unknown[];
  readonly nested: NestedData | undefined;
  readonly unknown: UnknownKeys | undefined;
}

const NO_KEYS: readonly string[] = [];

/**
 * Reading runs the user's getters, so all of it is done before the writer starts.
 * @param skippedKeys - keys with no rule that the caller has dealt with
 */
export function readData(call: Call, given: unknown, optionNames?: OptionNames, skippedKeys = NO_KEYS): DataFields {
  const read = checkedReaderFor(given, 'The data');
  const data = given as object;
  const { policy } = call;
  const table = policy.rules;
  const listsUnknown =
    (call.changes ?? call.warnOfKey ?? optionNames) !== undefined || (call.unknownKeys ?? 'ignore') !== 'ignore';
  const nested =
    table.bracketed.roots.size > 0 ? readNested(policy, data, { listsUnknown, withPatterns: true }) : undefined;
  const keys = listsUnknown || table.hasDataPatterns ? keysOf(data, skippedKeys) : NO_KEYS;
  const unknown = listsUnknown ? readUnknownKeys(call, data, keys, nested, optionNames) : undefined;
  const rules =
    table.hasDataPatterns || unknown
      ? withMatchedNames(call, data, keys, nested, unknown, (optionNames ?? table).reserved)
      : table.sorted;
  return { rules, values: valuesFor(call, data, rules, nested, read), nested, unknown };
}

/** The value that `data` has for each field: under its own key, under keys such as `t[]`, or nested. */
export function valuesFor(
  call: Call,
  data: object,
  rules: readonly (AnyRule | MatchedName)[],
  nested: NestedData | undefined,
  read: Reader = readerFor(data),
): unknown[] {
  const values = new Array<unknown>(rules.length);
  let subscriptValues: Map<CompiledArrayRule, unknown[]> | undefined;
  for (let index = 0; index < rules.length; index++) {
    const rule = rules[index]!;
    if (rule instanceof MatchedName) {
      values[index] = rule.value;
      continue;
    }
    let value = read(data, rule.name, rule.isArray || rule.isCheckbox);
    if (rule.isArray && (value === undefined || read === readSearchParam)) {
      const apart =
        (value as unknown[] | undefined) ??
        (subscriptValues ??= subscriptValuesOf(call.policy.rules, data, read)).get(rule);
      value = apart && joinValues(call, rule, apart);
    }
    values[index] = value === undefined ? nested?.values[rule.slot] : value;
  }
  return values;
}

/** A new array of the names under which `data` replaces all that a URL has. */
export function clearedNamesIn({ nested, unknown }: DataFields): string[] {
  return nested || unknown ? (nested?.cleared ?? []).concat(unknown?.cleared ?? []) : [];
}

/** The pair or pairs for a value; `undefined` if it leaves the field out. */
export function printField(call: Call, rule: FieldWriter, value: unknown): string | undefined {
  const kept = value === undefined || value === null ? undefined : rule.fit(call, value);
  return kept === undefined ? undefined : printKept(rule, kept);
}

/** The pair or pairs for what a rule has kept of a value. */
export function printKept(rule: FieldWriter, kept: unknown): string {
  return rule instanceof CompiledValueRule ? rule.print(kept as string) : finish(rule.write(start(), kept), '&'.length);
}

/** A pair that holds the place of a field in a URL. Anywhere else its value, a NUL, has been escaped. */
export function placeholderFor({ nameEscaping }: Policy, { name }: AnyRule): string {
  return `${percentEncode(name, nameEscaping.alphabet, nameEscaping.charset)}=\0`;
}

function keysOf(data: object, skipped: readonly string[]): readonly string[] {
  const keys = distinctNamesIn(data);
  // Nunjucks marks the object that holds the keyword arguments of a call.
  if (keys.includes('__keywords') && storedValueAt(data, '__keywords') === true) skipped = [...skipped, '__keywords'];
  return skipped.length === 0 ? keys : keys.filter((key) => !skipped.includes(key));
}

/** The keys that no rule takes. `undefined` if `data` has none, as is usual. */
function readUnknownKeys(
  call: Call,
  data: object,
  keys: readonly string[],
  nested: NestedData | undefined,
  optionNames: OptionNames | undefined,
): UnknownKeys | undefined {
  const { rules } = call.policy;
  if (!nested && !optionNames?.fixedKeys.length && rules.namesAll(keys)) return undefined;
  let found: UnknownKeys | undefined;
  const unknown = (): UnknownKeys => (found ??= new UnknownKeys(call, optionNames));
  for (const name of keys) {
    if (rules.named(name) || rules.patternForDataKey(name) || nested?.roots.includes(name)) continue;
    const array = rules.arrayRuleForSubscript(name);
    if (!array) unknown().add({ name, parent: data, key: name, level: 0 });
    else if (call.changes && readerFor(data)(data, array.name, false) !== undefined) unknown().ignore(name);
  }
  for (const name of optionNames?.fixedKeys ?? []) {
    const isInherited = name in data && !Object.hasOwn(data, name) && readerFor(data)(data, name, false) !== undefined;
    if (isInherited && !rules.named(name) && !nested?.roots.includes(name)) {
      unknown().add({ name, parent: data, key: name, level: 0 });
    }
  }
  if (!nested) return found;
  for (const entry of nested.unknown!) unknown().add(entry);
  for (const name of nested.duplicates) unknown().ignore(name);
  return found;
}

function withMatchedNames(
  call: Call,
  data: object,
  keys: readonly string[],
  nested: NestedData | undefined,
  unknown: UnknownKeys | undefined,
  reserved: ReservedNames,
): readonly (AnyRule | MatchedName)[] {
  const { policy } = call;
  const found = nested?.matched ?? [];
  const matched = unknown ? found.concat(unknown.nested, unknown.flat) : found;
  for (const name of policy.rules.hasDataPatterns ? keys : NO_KEYS) {
    const pattern = policy.rules.patternForDataKey(name);
    const value =
      pattern && (pattern.style.takesObjects ? readerFor(data)(data, name, false) : readOneOrMany(data, name));
    if (pattern && value !== undefined) matched.push(new MatchedName(name, value, pattern, policy));
  }
  if (matched.length === 0) return policy.rules.sorted;
  let namesLength = 0;
  // A name of one letter counts as two, so that there are never more pairs than the longest URL can hold.
  for (const { name, elements } of matched) namesLength += Math.max(name.length, 2) * elements.length;
  checkLength(namesLength, NAMES_IN_DATA);
  const written = withoutOldElements(call, withoutAliases(call, matched, reserved));
  const rules = ([] as (AnyRule | MatchedName)[]).concat(policy.rules.sorted, written);
  // Of two with one name the later is kept, so a flat key wins over a nested one.
  return rules.sort((a, b) => compareText(a.name, b.name)).filter(({ name }, index) => name !== rules[index + 1]?.name);
}

/** `data` may be a visitor's query, in which `dry.run` must not replace a fixed or required `dry_run`. */
function withoutAliases(call: Call, matched: readonly MatchedName[], reserved: ReservedNames): readonly MatchedName[] {
  if (reserved.isEmpty) return matched;
  return withoutIgnored(call, matched, ({ name, value }) => value !== null && reserved.hasPhpAlias(name));
}

/** In `{ ...req.query, t: [3] }`, the new list replaces a key `t[]` of the request. */
function withoutOldElements(call: Call, matched: readonly MatchedName[]): readonly MatchedName[] {
  if (!matched.some((each) => each.ownsSubscripts && each.name.endsWith(']'))) return matched;
  const owners = new Set<string | undefined>(matched.filter((each) => each.ownsSubscripts).map(({ name }) => name));
  return withoutIgnored(call, matched, ({ name }) => owners.has(withoutSubscript(name)));
}

function withoutIgnored(
  call: Call,
  matched: readonly MatchedName[],
  isIgnored: (each: MatchedName) => boolean,
): readonly MatchedName[] {
  return matched.filter((each) => {
    if (!isIgnored(each)) return true;
    call.addChange('ignored', each.name);
    return false;
  });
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
