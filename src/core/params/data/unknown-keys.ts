// The keys of `data` that no rule takes. Each is ignored, written or refused.

import { ParamEncoderError } from '../../errors';
import { checkLength } from '../../input/arguments';
import { isUndefinedAt, readOneOrMany } from '../../input/record';
import { quotedName, shortName } from '../../strings';
import type { Call } from '../call/call';
import { NAMES_IN_DATA, WrittenKey } from './matched-name';
import { checkLevel, childName, type DataKey, isFlatList, isSubscriptsOnly, isWalkable, nestedListOf } from './nesting';

/** The names that a link's options let into `data` without a rule. */
export interface OptionNames {
  has(name: string): boolean;
  /** Whether one of them is nested under this name. */
  hasUnder(name: string): boolean;
  /** Whether `null` removes a parameter of any name. */
  readonly takesAnyNull: boolean;
}

export class UnknownKeys {
  /** Those that are written: the nested ones, and those of `data` itself. */
  readonly nested: WrittenKey[] = [];
  readonly flat: WrittenKey[] = [];
  /** The names that held an array of objects, which replaces all that a URL has under them. */
  readonly cleared: string[] = [];
  /** The names that are left out, if anything listens. */
  private readonly ignored: string[] = [];
  private readonly call: Call;
  private readonly optionNames: OptionNames | undefined;
  private namesLength = 0;

  constructor(call: Call, optionNames: OptionNames | undefined) {
    this.call = call;
    this.optionNames = optionNames;
  }

  /** @param isParentWritten - whether the key is inside a value that is being written */
  add(entry: DataKey, isParentWritten = false): void {
    const { call, optionNames } = this;
    const { name, parent, key } = entry;
    const isWritten = isParentWritten || call.policy.unknownKeys === 'write' || optionNames?.has(name) === true;
    const leadsToName = isWritten || optionNames?.hasUnder(name) === true;
    if (!leadsToName && !optionNames?.takesAnyNull) return this.leaveOut(entry);

    const value = readOneOrMany(parent, key);
    const isObject = typeof value === 'object' && value !== null;
    if (leadsToName && isObject && isWalkable(value) && !isFlatList(value)) this.addChildren(entry, value, isWritten);
    else if (isWritten || value === null) this.write(entry, value);
    else this.leaveOut(entry);
  }

  ignore(name: string): void {
    if (this.call.changes) this.ignored.push(name);
  }

  reportIgnored(): void {
    for (const name of this.ignored) this.call.addChange('ignored', name);
  }

  private addChildren({ name, level }: DataKey, parent: object, isWritten: boolean): void {
    if (isWritten && nestedListOf(parent)) this.cleared.push(name);
    // Of two keys that give one name the later is written, and that should be the plain one.
    const keys = Object.keys(parent).sort((a, b) => Number(isSubscriptsOnly(b)) - Number(isSubscriptsOnly(a)));
    if (keys.length > 0) checkLevel(level + 1, shortName(name));
    for (const key of keys) this.add({ name: childName(name, key), parent, key, level: level + 1 }, isWritten);
  }

  private write({ name, level }: DataKey, value: unknown): void {
    const { policy } = this.call;
    checkLength((this.namesLength += name.length), NAMES_IN_DATA);
    if (value === undefined) return;
    const rule = policy.rules.forName(name);
    // In a URL this name would be that of another field, such as `Q` for the rule `q` under ignoreCase.
    if (rule && (rule.isArray || !rule.isPattern)) return this.ignore(name);
    (level === 0 ? this.flat : this.nested).push(new WrittenKey(name, value, rule, policy));
  }

  private leaveOut({ name, parent, key }: DataKey): void {
    const { call } = this;
    const { unknownKeys } = call.policy;
    if (unknownKeys === 'throw') {
      if (readOneOrMany(parent, key) !== undefined) throw unknownKey(call, name);
      return;
    }
    this.ignore(name);
    if (call.warnOfKey && unknownKeys === undefined && !isUndefinedAt(parent, key)) call.warnOfKey(name);
  }
}

function unknownKey({ policy }: Call, name: string): ParamEncoderError {
  const nearest = policy.rules.nearestTo(name);
  const hint = nearest === undefined ? 'and there are no rules' : `and the nearest is ${quotedName(nearest)}`;
  const message = `The key ${quotedName(name)} must have a rule under unknownKeys: 'throw', ${hint}`;
  return new ParamEncoderError('INVALID_VALUE', message, { field: shortName(name) });
}
