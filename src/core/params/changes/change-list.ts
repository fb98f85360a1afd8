import type { Change, ChangeKind } from '../types';

/** Up to this many changes, comparing each with each is cheaper than a table. */
const FEW = 12;

/** Each change once, in the order of its first. A query of two million pairs may cause a change for each. */
export class ChangeList {
  readonly all: Change[] = [];
  /** The fields of each kind, once there are many changes. */
  private known: Map<ChangeKind, Set<string | undefined>> | undefined = undefined;

  add(kind: ChangeKind, field: string | undefined): void {
    if (this.has(kind, field)) return;
    this.all.push(field === undefined ? { kind } : { kind, field });
    if (this.known) this.fieldsOf(kind).add(field);
  }

  /** Forgets all but the first `count`. */
  keepFirst(count: number): void {
    this.all.length = count;
    this.known = undefined;
  }

  has(kind: ChangeKind, field: string | undefined): boolean {
    const { all } = this;
    if (all.length <= FEW) {
      for (const change of all) if (change.kind === kind && change.field === field) return true;
      return false;
    }
    if (!this.known) {
      this.known = new Map();
      for (const change of all) this.fieldsOf(change.kind).add(change.field);
    }
    return this.fieldsOf(kind).has(field);
  }

  private fieldsOf(kind: ChangeKind): Set<string | undefined> {
    return this.known!.get(kind) ?? this.known!.set(kind, new Set()).get(kind)!;
  }
}
