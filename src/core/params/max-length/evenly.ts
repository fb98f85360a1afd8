// giveWay: 'evenly'. A `limit` here is a length that values are held to, as they are written.

import { binarySearchMax } from '../../search';
import type { GroupList } from '../pairs/pair-groups';
import type { Field, Fields } from './fields';

/** Even an empty value is longer than this, so at this limit every field is removed. */
const NOTHING = -1;

/** Grants `space` to the fields of one priority, and gives how much of it they use. */
export function shareEvenly(fields: Fields, { all: level }: GroupList, space: number): number {
  if (space <= 0) return 0;
  const share = new EvenShare(fields, level, space);
  const limit = share.holdToOneLimit(level, NOTHING);
  const lost = level.filter((field) => share.isLost(field));
  if (lost.length > 0) {
    share.readmit(lost, limit);
    // A field that is still removed may be what forced the limit down.
    share.holdToOneLimit(
      level.filter((field) => !share.isLost(field)),
      limit,
    );
  }
  return space - share.left;
}

/** Space that is handed out in steps. No step takes from a field what it has. */
class EvenShare {
  left: number;
  private readonly fields: Fields;
  /** What each field uses so far. */
  private readonly lengths: Int32Array;

  constructor(fields: Fields, level: readonly Field[], space: number) {
    this.fields = fields;
    this.left = space;
    this.lengths = new Int32Array(level.at(-1)! + 1);
  }

  isLost(field: Field): boolean {
    return this.lengths[field] === 0;
  }

  /** Grows `some` to the greatest limit at which all of them fit, and gives that. They fit at `from`. */
  holdToOneLimit(some: readonly Field[], from: number): number {
    const longest = some.reduce((most, field) => Math.max(most, this.fields.valueLengthOf(field)), 0);
    const limit = this.fitAt(some, longest)
      ? longest
      : binarySearchMax(from, longest, (each) => this.fitAt(some, each));
    if (limit > from) for (const field of some) this.grow(field, limit);
    return limit;
  }

  /** Brings back each removed field that still fits, at the least limit at which it can exist. None can at `from`. */
  readmit(lost: readonly Field[], from: number): void {
    const leastLimits = new Int32Array(this.lengths.length);
    const hopeful = lost.filter((field) => (leastLimits[field] = this.leastLimitOf(field, from)) !== NOTHING);
    const { groups } = this.fields;
    hopeful.sort((a, b) => leastLimits[a]! - leastLimits[b]! || groups.lastOf(a) - groups.lastOf(b));
    for (const field of hopeful) this.grow(field, leastLimits[field]!);
  }

  /** `NOTHING` if what is left is too little for it. */
  private leastLimitOf(field: Field, from: number): number {
    const valueLength = this.fields.valueLengthOf(field);
    const most = valueLength - Math.max(0, this.fields.lengthOf(field) - this.left);
    if (most <= from) return NOTHING;
    const isCuttable = !this.fields.isRemovedWhole(field);
    // Text mostly exists as soon as it has any space, which saves the search.
    if (isCuttable && this.lengthAt(field, from + 1) > 0) return from + 1;
    if (this.lengthAt(field, most) === 0) return NOTHING;
    return isCuttable ? binarySearchMax(from, most, (each) => this.lengthAt(field, each) === 0) + 1 : most;
  }

  private fitAt(some: readonly Field[], limit: number): boolean {
    // No field uses more than its space, and adding that up cuts nothing.
    return (
      this.fitAll(some, (field) => this.spaceAt(field, limit)) ||
      this.fitAll(some, (field) => this.lengthAt(field, limit))
    );
  }

  private fitAll(some: readonly Field[], lengthOf: (field: Field) => number): boolean {
    let { left } = this;
    return some.every((field) => (left -= Math.max(0, lengthOf(field) - this.lengths[field]!)) >= 0);
  }

  private grow(field: Field, limit: number): void {
    const growth = this.growthAt(field, limit);
    if (growth === 0 || growth > this.left) return;
    this.left -= growth;
    this.lengths[field]! += growth;
    this.fields.grant(field, this.spaceAt(field, limit));
  }

  private growthAt(field: Field, limit: number): number {
    return Math.max(0, this.lengthAt(field, limit) - this.lengths[field]!);
  }

  private lengthAt(field: Field, limit: number): number {
    return this.fields.lengthIn(field, this.spaceAt(field, limit));
  }

  private spaceAt(field: Field, limit: number): number {
    return this.fields.lengthOf(field) - Math.max(0, this.fields.valueLengthOf(field) - limit);
  }
}
