import { type Pairs, rawNameOf, rawValueOf, withRawValue } from '../../uri/query';
import type { Call } from '../call/call';
import { listNameOf } from '../names/subscripts';
import { GroupList, PairGroups } from '../pairs/pair-groups';
import type { CompiledRule, Shortener } from '../rules/rule';
import type { PairsWithRules } from '../call/pairs-with-rules';

/** More values than 256 KB of query can hold, and few enough to fit in a small heap. */
const MOST_REMEMBERED = 32_768;

/** One value in a query, known by the index of its first pair: a pair, an array, or a list that is removed together. */
export type Field = number;

/** The fields of a query that may be shortened, and the space that each is granted. Every length counts a pair's `&`. */
export class Fields {
  /** From the lowest priority up. */
  readonly byPriority: GroupList[];
  readonly groups: PairGroups;
  private readonly call: Call;
  private readonly pairs: PairsWithRules['pairs'];
  private readonly rules: PairsWithRules['rules'];
  private readonly shorteners = new Map<number, Shortener>();
  private readonly granted: Int32Array;
  private readonly frames: Int32Array;
  private readonly wholeFlags: Uint8Array;

  constructor(call: Call, { pairs, rules }: PairsWithRules) {
    this.call = call;
    this.pairs = pairs;
    this.rules = rules;
    this.groups = new PairGroups(pairs.length);
    this.granted = new Int32Array(pairs.length);
    this.frames = new Int32Array(pairs.length);
    this.wholeFlags = new Uint8Array(pairs.length);
    this.byPriority = this.groupPairs();
  }

  lengthOf(field: Field): number {
    return this.groups.sizeOf(field);
  }

  /** Of all that follows its first `=`. */
  valueLengthOf(field: Field): number {
    return Math.max(0, this.lengthOf(field) - this.frameOf(field));
  }

  isRemovedWhole(field: Field): boolean {
    return this.wholeFlags[field] === 1;
  }

  /** The length of what can be kept of a field in `space`; 0 if nothing can. */
  lengthIn(field: Field, space: number): number {
    if (space >= this.lengthOf(field)) return this.lengthOf(field);
    if (space <= 0 || this.isRemovedWhole(field)) return 0;
    let [index, used] = [field, 0];
    for (; used + this.pairLength(index) <= space; index = this.groups.after(index)) used += this.pairLength(index);
    const frame = this.frameOf(index);
    const valueSpace = space - used - frame;
    const value = valueSpace > 0 ? this.shortenerOf(index).lengthIn(valueSpace) : 0;
    return value === 0 ? used : used + frame + value;
  }

  /** A field has no space until it is granted some. */
  grant(field: Field, space: number): void {
    this.granted[field] = space;
  }

  /** The pairs with each field cut to its space. Only this adds to the call's changes. */
  cut(): Pairs {
    const pairs: Pairs = this.pairs.slice();
    for (const level of this.byPriority) {
      for (const field of level.all) {
        let space = this.granted[field]!;
        if (space >= this.lengthOf(field)) continue;
        if (this.isRemovedWhole(field)) space = 0;
        for (let index = field; index !== -1; index = this.groups.after(index)) {
          if (space < this.pairLength(index)) pairs[index] = this.cutPair(index, space);
          space -= this.pairLength(index);
        }
      }
    }
    return pairs;
  }

  private cutPair(index: number, space: number): string | undefined {
    const [rule, pair] = [this.rules[index]!, this.pairs[index]!];
    const valueSpace = space > 0 ? space - this.frameOf(index) : 0;
    const raw = valueSpace > 0 ? this.shortenerOf(index).cutTo(valueSpace) : undefined;
    return raw === undefined ? this.call.addChange('shortened', rule.name) : withRawValue(pair, raw);
  }

  private shortenerOf(index: number): Shortener {
    let shortener = this.shorteners.get(index);
    if (shortener) return shortener;
    shortener = this.rules[index]!.shortenerOf(this.call, rawValueOf(this.pairs[index]!));
    if (this.shorteners.size < MOST_REMEMBERED) this.shorteners.set(index, shortener);
    return shortener;
  }

  private groupPairs(): GroupList[] {
    const levels = new Map<number, GroupList>();
    for (let index = 0; index < this.pairs.length; index++) {
      const rule = this.rules[index];
      if (!rule || this.pairs[index] === undefined || rule.priority === Infinity) continue;
      let level = levels.get(rule.priority);
      if (!level) levels.set(rule.priority, (level = new GroupList(this.groups)));
      if (rule.isRemovedWhole(this.call, this.pairs[index]!)) this.wholeFlags[index] = 1;
      level.add(index, this.pairLength(index), this.groupKeyOf(rule, index));
    }
    return [...levels].sort(([a], [b]) => a - b).map(([, level]) => level);
  }

  /** Part of `ids=1&ids=2` would pass for the whole list, so values that cannot be cut are removed together. */
  private groupKeyOf(rule: CompiledRule, index: number): CompiledRule | string | undefined {
    if (rule.isArray) return rule;
    const { policy, plusIsSpace } = this.call;
    return this.isRemovedWhole(index)
      ? listNameOf(policy.rules.keyOfRaw(rawNameOf(this.pairs[index]!), plusIsSpace))
      : undefined;
  }

  private pairLength(index: number): number {
    return this.call.lengthOf(this.pairs[index]!) + '&'.length;
  }

  /** What a pair takes besides its value. */
  private frameOf(index: number): number {
    return (this.frames[index] ||= this.call.lengthOf(rawNameOf(this.pairs[index]!)) + '&='.length);
  }
}
