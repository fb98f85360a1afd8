// The keys of `data` that no rule takes. Each is ignored, written or refused.

import { ParamEncoderError } from '../../errors';
import { checkLength } from '../../input/arguments';
import { isRecord, readOneOrMany, storedValueAt } from '../../input/record';
import { isPlain } from '../../input/values';
import { quotedName, shortName } from '../../strings';
import type { Call } from '../call/call';
import type { BracketedNames } from '../names/bracketed-names';
import type { ReservedNames } from '../names/reserved-names';
import { NAMES_IN_DATA, WrittenKey } from './matched-name';
import { checkLevel, childName, type DataKey, isFlatList, isSubscriptsOnly, isWalkable, nestedListOf } from './nesting';

/** The names that a link's options let into `data` without a rule. */
export interface OptionNames {
  has(name: string): boolean;
  /** Whether one of them is nested under this name. */
  hasUnder(name: string): boolean;
  /** The names in `addParams`, which are read as those of rules are: a getter of a class counts. */
  readonly fixedNames: BracketedNames;
  /** The names in `addParams`, and their parents. Each may be a key of `data` itself. */
  readonly fixedKeys: readonly string[];
  readonly reserved: ReservedNames;
}

export class UnknownKeys {
  /** The keys that are written: the nested ones, and those of `data` itself. */
  readonly nested: WrittenKey[] = [];
  readonly flat: WrittenKey[] = [];
  /** The names that held an array of objects, which replaces all that a URL has under them. */
  readonly cleared: string[] = [];
  /** The names that are left out, if anything listens. */
  private readonly ignored: string[] = [];
  private readonly call: Call;
  private readonly optionNames: OptionNames | undefined;
  private namesLength = 0;
  private leastLength = -'&'.length;
  private nestedNames: Set<string> | undefined = undefined;
  /** Set if `null` removes a parameter of any name: the objects that have been searched for one. */
  private readonly searched: Set<object> | undefined;

  constructor(call: Call, optionNames: OptionNames | undefined) {
    this.call = call;
    this.searched = call.nullRemovesAnyName ? new Set() : undefined;
    this.optionNames = optionNames;
  }

  /** @param isParentWritten - whether the key is inside a value that is being written */
  add(entry: DataKey, isParentWritten = false): void {
    const { call, optionNames } = this;
    const { name, parent, key } = entry;
    const isWritten = isParentWritten || call.unknownKeys === 'write' || optionNames?.has(name) === true;
    if (!isWritten && !optionNames?.hasUnder(name)) return this.addOther(entry);

    const value = readOneOrMany(parent, key);
    const isObject = typeof value === 'object' && value !== null;
    if (isObject && isWalkable(value) && !isFlatList(value)) {
      this.addChildren(entry, value, Object.keys(value), isWritten);
    } else if (isWritten || value === null) this.write(entry, value);
    else if (isObject && isFlatList(value) && optionNames!.has(`${name}[]`)) {
      this.write({ ...entry, name: `${name}[]` }, value);
    } else if (isObject && isRecord(value) && optionNames!.fixedNames.keysUnder(name).size > 0) {
      this.addChildren(entry, value, [...optionNames!.fixedNames.keysUnder(name).keys()], false);
    } else this.leaveOut(entry);
  }

  ignore(name: string): void {
    if (this.call.changes) this.ignored.push(name);
  }

  reportIgnored(): void {
    for (const name of this.ignored) this.call.addChange('ignored', name);
  }

  /** For a key that no option names. Its getter is not called. */
  private addOther(entry: DataKey): void {
    const { searched } = this;
    const value = searched && storedValueAt(entry.parent, entry.key);
    if (value === null) return this.write(entry, value);
    if (typeof value !== 'object' || !isPlain(value) || searched!.has(value)) return this.leaveOut(entry);
    searched!.add(value);
    this.addChildren(entry, value, Object.keys(value), false);
  }

  private addChildren({ name, level }: DataKey, parent: object, keys: string[], isWritten: boolean): void {
    if (isWritten && nestedListOf(parent)) this.cleared.push(name);
    if (keys.length > 0) checkLevel(level + 1, shortName(name));
    // Of two keys that give one name the first is written, and that should be the plain one.
    keys.sort((a, b) => Number(isSubscriptsOnly(a)) - Number(isSubscriptsOnly(b)));
    for (const key of keys) this.add({ name: childName(name, key), parent, key, level: level + 1 }, isWritten);
  }

  private write({ name, level }: DataKey, value: unknown): void {
    const { policy } = this.call;
    checkLength((this.namesLength += name.length), NAMES_IN_DATA);
    if (value === undefined) return;
    const rule = policy.rules.forName(name);
    // A receiver would take this for a field that has a rule: `Q` for `q` under ignoreCase, or `q[]`.
    if (rule && (rule.isArray || !rule.isPattern)) return this.ignore(name);
    if (policy.rules.isSubscriptOfValue(name) || (level > 0 && this.nestedNames?.has(name))) return this.ignore(name);
    if (level > 0) (this.nestedNames ??= new Set()).add(name);
    const written = new WrittenKey(name, value, rule, policy);
    // However it is written, a key takes its name, and two characters for each value. Millions would fill a small heap.
    checkLength((this.leastLength += name.length + 2 * written.elements.length), 'The query for the keys with no rule');
    (level === 0 ? this.flat : this.nested).push(written);
  }

  private leaveOut({ name, parent, key }: DataKey): void {
    const { call } = this;
    const { unknownKeys } = call;
    if (unknownKeys === 'throw') {
      if (readOneOrMany(parent, key) !== undefined) throw unknownKey(call, name);
      return;
    }
    this.ignore(name);
    if (call.warnOfKey && unknownKeys === undefined && storedValueAt(parent, key) !== undefined) call.warnOfKey(name);
  }
}

function unknownKey({ policy }: Call, name: string): ParamEncoderError {
  const nearest = policy.rules.nearestTo(name);
  const hint = nearest === undefined ? 'and there are no rules' : `and the nearest is ${quotedName(nearest)}`;
  const message = `The key ${quotedName(name)} must have a rule under unknownKeys: 'throw', ${hint}`;
  return new ParamEncoderError('INVALID_VALUE', message, { field: shortName(name) });
}
