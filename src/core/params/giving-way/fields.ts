import { type Pairs, rawNameOf, rawValueOf, withRawValue } from '../../uri/query';
import type { Call } from '../call';
import { GroupList, listNameOf, PairGroups } from '../pair-groups';
import type { CompiledRule, Shortener } from '../rule';
import type { RuledPairs } from '../ruled-pairs';

/** More values than 16 KB can hold, and few enough that two million of them cost no more memory. */
const MOST_REMEMBERED = 8192;

/** One value in a query, known by the index of its first pair: a pair, an array, or a list that goes together. */
export type Field = number;

/** The fields of a query that may give way, and the room that each is granted. Every length counts a pair's `&`. */
export class Fields {
  /** From the lowest priority up. */
  readonly byPriority: GroupList[];
  readonly groups: PairGroups;
  private readonly call: Call;
  private readonly pairs: RuledPairs['pairs'];
  private readonly rules: RuledPairs['rules'];
  private readonly shorteners = new Map<number, Shortener>();
  private readonly granted: Int32Array;
  private readonly frames: Int32Array;
  private readonly wholeFlags: Uint8Array;

  constructor(call: Call, { pairs, rules }: RuledPairs) {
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

  goesWhole(field: Field): boolean {
    return this.wholeFlags[field] === 1;
  }

  /** The length of the most that can stay of a field in `room`; 0 if nothing can. */
  lengthIn(field: Field, room: number): number {
    if (room >= this.lengthOf(field)) return this.lengthOf(field);
    if (room <= 0 || this.goesWhole(field)) return 0;
    let [index, used] = [field, 0];
    for (; used + this.pairLength(index) <= room; index = this.groups.after(index)) used += this.pairLength(index);
    const frame = this.frameOf(index);
    const valueRoom = room - used - frame;
    const value = valueRoom > 0 ? this.shortenerOf(index).lengthIn(valueRoom) : 0;
    return value === 0 ? used : used + frame + value;
  }

  /** A field has no room until it is granted some. */
  grant(field: Field, room: number): void {
    this.granted[field] = room;
  }

  /** The pairs with each field cut to its room. Only this adds to the call's changes. */
  cut(): Pairs {
    const pairs: Pairs = this.pairs.slice();
    for (const level of this.byPriority) {
      for (const field of level.all) {
        let room = this.granted[field]!;
        if (room >= this.lengthOf(field)) continue;
        if (this.goesWhole(field)) room = 0;
        for (let index = field; index !== -1; index = this.groups.after(index)) {
          if (room < this.pairLength(index)) pairs[index] = this.cutPair(index, room);
          room -= this.pairLength(index);
        }
      }
    }
    return pairs;
  }

  private cutPair(index: number, room: number): string | undefined {
    const [rule, pair] = [this.rules[index]!, this.pairs[index]!];
    const valueRoom = room > 0 ? room - this.frameOf(index) : 0;
    const raw = valueRoom > 0 ? this.shortenerOf(index).cutTo(valueRoom) : undefined;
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
      if (rule.goesWhole(this.call, this.pairs[index]!)) this.wholeFlags[index] = 1;
      level.add(index, this.pairLength(index), this.groupKeyOf(rule, index));
    }
    return [...levels].sort(([a], [b]) => a - b).map(([, level]) => level);
  }

  /** Part of `ids=1&ids=2` would pass for the whole list, so values that go whole go together. */
  private groupKeyOf(rule: CompiledRule, index: number): CompiledRule | string | undefined {
    if (rule.spansPairs) return rule;
    const { policy, plusIsSpace } = this.call;
    return this.goesWhole(index)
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
