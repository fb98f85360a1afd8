// Two names collide if a receiver might take them for one field: `AMOUNT[]`, `amount[x]` and `[amount]` all collide
// with `amount`, but `f[color]` does not collide with `f[size]`.

import { binarySearchMax } from '../../search';
import { compareText } from '../../strings';

/** Names that agree this deep count as colliding, which bounds the work for a name of thousands of brackets. */
const MOST_PARTS = 32;

/**
 * Items by name, found by the names that collide with theirs. A request may have a million names, which is too many
 * for a tree, so the names are sorted and searched.
 */
export class NameIndex<Item> {
  #keys: string[] = [];
  #items: Item[] = [];
  #isSorted = true;
  #hasNestedKeys = false;
  /** A bit for the first character of each key, modulo 32. */
  #initials = 0;

  add(name: string, item: Item): void {
    const key = keyOf(name);
    this.#isSorted &&= this.#keys.length === 0 || this.#keys.at(-1)! <= key;
    this.#hasNestedKeys ||= key.includes('[');
    this.#initials |= 1 << key.charCodeAt(0);
    this.#keys.push(key);
    this.#items.push(item);
  }

  /** One of the items whose name collides with this one. */
  find(name: string): Item | undefined {
    let first: number | undefined;
    this.#visitRanges(name, (start) => (first ??= start));
    return first === undefined ? undefined : this.#items[first];
  }

  /** All the items whose name collides with one of these. Each is visited once, however often a name repeats. */
  findAll(names: Iterable<string>): Item[] {
    let ends: Map<number, number> | undefined;
    const addRange = (start: number, end: number): unknown =>
      (ends ??= new Map<number, number>()).set(start, Math.max(end, ends.get(start) ?? end));
    for (const name of names) this.#visitRanges(name, addRange);
    if (!ends) return [];
    const items: Item[] = [];
    let index = 0;
    for (const start of [...ends.keys()].sort((a, b) => a - b)) {
      const end = ends.get(start)!;
      for (index = Math.max(index, start); index < end; index++) items.push(this.#items[index]!);
    }
    return items;
  }

  /** The ranges of keys that collide with a name, if not empty: those of its parents, its own, and those under it. */
  #visitRanges(name: string, visit: (start: number, end: number) => unknown): void {
    if (!this.#mayCollide(name)) return;
    if (!this.#isSorted) this.#sort();
    const keys = this.#keys;
    const key = keyOf(name);
    for (let bracket = 0; bracket !== -1;) {
      bracket = key.indexOf('[', bracket + 1);
      const own = bracket === -1 ? key : key.slice(0, bracket);
      const start = this.#countBefore(own);
      if (start === keys.length || keys[start] !== own) continue;
      visit(start, binarySearchMax(start, keys.length, (index) => keys[index] === own) + 1);
    }
    if (!this.#hasNestedKeys) return;
    // "\" is the character after "[".
    const [start, end] = [this.#countBefore(`${key}[`), this.#countBefore(`${key}\\`)];
    if (start < end) visit(start, end);
  }

  /** Most names are ruled out by their first letter, whose bit is the same in upper and lower case. */
  #mayCollide(name: string): boolean {
    const first = name.charCodeAt(0) | 0x20;
    return first < 0x61 || first > 0x7a || (this.#initials & (1 << first)) !== 0;
  }

  #countBefore(key: string): number {
    const keys = this.#keys;
    return binarySearchMax(-1, keys.length, (index) => keys[index]! < key) + 1;
  }

  #sort(): void {
    const [keys, items] = [this.#keys, this.#items];
    const order = keys.map((_, index) => index).sort((a, b) => compareText(keys[a]!, keys[b]!));
    this.#keys = order.map((index) => keys[index]!);
    this.#items = order.map((index) => items[index]!);
    this.#isSorted = true;
  }
}

/** The parts of a name in lower case, with a `[` between them, and without the subscripts that are empty or numeric. */
function keyOf(name: string): string {
  const lowerCase = name.toLowerCase();
  if (!lowerCase.includes('[') && !lowerCase.includes(']')) return lowerCase;
  const parts: string[] = [];
  for (const [part] of lowerCase.matchAll(/[^[\]]+/g)) {
    if ((parts.length === 0 || /\D/.test(part)) && parts.push(part) === MOST_PARTS) break;
  }
  return parts.join('[');
}
