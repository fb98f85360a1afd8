import type { Call } from '../call/call';
import { atOrUnder, withoutSubscript } from '../names/subscripts';
import type { AnyRule } from '../rules/compile-rule';
import { MatchedName, WrittenKey } from './matched-name';
import type { DataFields, printField } from './read-data';

const NO_NAMES: readonly string[] = [];

/** What `data` does to the parameters of a URL. Each is known by the `key` of its field. */
export class Updates {
  /** In name order: one pair or more for each. `undefined` removes the parameter. */
  readonly texts = new Map<string, string | undefined>();
  /** The names that held `null` or a list, which replaces all that a URL has under them. */
  cleared: readonly string[] = NO_NAMES;
  /** The names in `cleared` that held `null`. */
  nulls: readonly string[] = NO_NAMES;
  /** Whether any of `texts` is a pair to set. */
  setsAny = false;
  /** The keys in `texts` that `name[]` and `name[7]` belong to. */
  private owners: Set<string | undefined> | undefined = undefined;
  /** Whether a key is at or under a name that held an array or `null`: for a pair with a rule, and for any pair. */
  private clearsWithRule: ((key: string) => boolean) | undefined = undefined;
  private clearsAny: ((key: string) => boolean) | undefined = undefined;
  /** Whether a pair with no rule can be replaced. If not, its name need not be decoded. */
  private replacesAnyName = false;

  static read(call: Call, { rules, values, nested, unknown }: DataFields, print: typeof printField): Updates {
    const updates = new Updates();
    const cleared = unknown ? [...unknown.cleared] : undefined;
    let nulls: string[] | undefined;
    for (let index = 0; index < rules.length; index++) {
      const rule = rules[index]!;
      const value = values[index];
      if (value === undefined) continue;
      updates.set(rule.key, print(call, rule, value));
      if (!(rule instanceof MatchedName) || !rule.ownsSubscripts) continue;
      (updates.owners ??= new Set()).add(rule.key);
      updates.replacesAnyName ||= rule instanceof WrittenKey;
      if (rule instanceof WrittenKey && (rule.isList || value === null)) cleared!.push(rule.name);
      if (rule instanceof WrittenKey && value === null) (nulls ??= []).push(rule.name);
    }
    unknown?.reportIgnored();
    const table = call.policy.rules;
    const clears = (names: readonly string[] | undefined): ((key: string) => boolean) | undefined =>
      names?.length ? atOrUnder(names.map((name) => table.keyOf(name))) : undefined;
    if (!nested && !cleared) return updates;
    updates.cleared = (cleared ?? []).concat(nested?.cleared ?? []);
    updates.nulls = (nulls ?? []).concat(nested?.nulls ?? []);
    updates.clearsWithRule = clears(nested?.cleared);
    updates.clearsAny = clears(call.unknownKeys === 'write' ? updates.cleared : cleared);
    updates.replacesAnyName ||= updates.clearsAny !== undefined;
    return updates;
  }

  get isEmpty(): boolean {
    return this.texts.size === 0 && !this.clearsWithRule && !this.clearsAny;
  }

  /** Whether `data` removes a field, or leaves one out as its default. */
  get removesAny(): boolean {
    return this.cleared.length > 0 || [...this.texts.values()].includes(undefined);
  }

  /** The key of the update that replaces or removes a pair of the URL, if one does. */
  keyReplacing({ policy, plusIsSpace }: Call, pair: string, rule: AnyRule | undefined): string | undefined {
    if (!rule && (!this.replacesAnyName || pair === '')) return undefined;
    const key = policy.rules.fieldKeyOf(pair, rule, plusIsSpace);
    if (this.texts.has(key)) return key;
    if (this.owners && rule?.isPattern !== false && this.owners.has(withoutSubscript(key))) {
      return withoutSubscript(key);
    }
    return (rule && this.clearsWithRule?.(key)) || this.clearsAny?.(key) ? key : undefined;
  }

  private set(key: string, text: string | undefined): void {
    // Under ignoreCase, two keys that a pattern matches may be one name.
    const earlier = this.texts.get(key);
    this.setsAny ||= text !== undefined;
    this.texts.set(key, earlier && text ? `${earlier}&${text}` : (text ?? earlier));
  }
}

export const NO_UPDATES = new Updates();
