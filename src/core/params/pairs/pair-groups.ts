/**
 * The pairs of a query, in groups that count together. A group is known by the index of its first pair.
 * A query may have two million pairs, which is too many to make an object for each.
 */
export class PairGroups {
  private readonly sizes: Int32Array;
  private readonly lasts: Int32Array;
  /** 0 after the last pair of a group. */
  private readonly nexts: Int32Array;

  constructor(pairCount: number) {
    this.sizes = new Int32Array(pairCount);
    this.lasts = new Int32Array(pairCount);
    this.nexts = new Int32Array(pairCount);
  }

  /** Adds the pair at `index` to the end of a group, which it starts if the two are the same. */
  add(group: number, index: number, size: number): void {
    if (group !== index) this.nexts[this.lasts[group]!] = index;
    this.lasts[group] = index;
    this.sizes[group]! += size;
  }

  sizeOf(group: number): number {
    return this.sizes[group]!;
  }

  lastOf(group: number): number {
    return this.lasts[group]!;
  }

  /** The pair after this one in its group, or -1. */
  after(index: number): number {
    return this.nexts[index] || -1;
  }
}

/** Some of the groups of a query. */
export class GroupList {
  /** In the order of their first pairs, until they are sorted. */
  readonly all: number[] = [];
  private readonly groups: PairGroups;
  private readonly byKey = new Map<unknown, number>();

  constructor(groups: PairGroups) {
    this.groups = groups;
  }

  /** Pairs that have the same `key` make one group. A pair with none is a group alone. */
  add(index: number, size: number, key: unknown): void {
    const group = key === undefined ? undefined : this.byKey.get(key);
    if (group === undefined) this.all.push(index);
    if (group === undefined && key !== undefined) this.byKey.set(key, index);
    this.groups.add(group ?? index, index, size);
  }

  /** Of equal ones, the one that ends last comes first. */
  sortLargestFirst(): number[] {
    const { groups } = this;
    return this.all.sort((a, b) => groups.sizeOf(b) - groups.sizeOf(a) || groups.lastOf(b) - groups.lastOf(a));
  }
}
