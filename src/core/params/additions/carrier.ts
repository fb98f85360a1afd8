import { splitQuery } from '../../uri/query';
import { ChangeList } from '../changes/change-list';
import { NameIndex } from '../names/name-index';
import type { Change } from '../types';
import type { CarriedGroup } from './carried-query';

/** The most characters in all the carried pairs of a link, each with an `&` but the first. */
const MOST_CARRIED = 2000 + '&'.length;

/** What one link carries. */
export interface Cargo {
  readonly groups: readonly CarriedGroup[];
  /** Their pairs, in the request's order; `''` if there are none. */
  readonly text: string;
  readonly changes: readonly Change[];
}

/** Chooses what each link carries of one request. Most links of a page get the same, which is worked out once. */
export class Carrier {
  readonly #groups: readonly CarriedGroup[];
  readonly #index = new NameIndex<number>();
  readonly #totalLength: number;
  readonly #cargoes = new Map<string, Cargo>();

  constructor(groups: readonly CarriedGroup[]) {
    this.#groups = groups;
    for (const [index, { names }] of groups.entries()) for (const name of names) this.#index.add(name, index);
    this.#totalLength = groups.reduce((sum, { length }) => sum + length, 0);
  }

  get isEmpty(): boolean {
    return this.#groups.length === 0;
  }

  /**
   * @param names - those that the link has, or that `data` has removed
   * @param pairs - those that the link has
   * @param space - how many characters may be added, each pair's `&` included
   */
  cargoFor(names: Iterable<string>, pairs: readonly (string | undefined)[], space: number): Cargo {
    const colliding = this.#index.findAll(names);
    const limit = MOST_CARRIED - (this.#totalLength > MOST_CARRIED ? this.#lengthCarriedBefore(colliding, pairs) : 0);
    const key = colliding.length === 0 ? '' : `${limit} ${colliding.join()}`;
    let cargo = this.#cargoes.get(key);
    if (!cargo) this.#cargoes.set(key, (cargo = this.#choose(colliding, limit)));
    return cargo.text.length < space ? cargo : this.#choose(colliding, Math.min(limit, space));
  }

  /** A link that is built again has its carried pairs already, and must not get another 2,000 characters of them. */
  #lengthCarriedBefore(colliding: readonly number[], pairs: readonly (string | undefined)[]): number {
    if (colliding.length === 0) return 0;
    const present = new Set(pairs);
    const groups = [...new Set(colliding)].map((index) => this.#groups[index]!);
    return groups.reduce(
      (sum, { pieces, length }) => sum + (present.has(splitQuery(pieces[0]?.text)[0] ?? '&') ? length : 0),
      0,
    );
  }

  #choose(colliding: readonly number[], space: number): Cargo {
    const isLeftOut = new Set(colliding);
    const changes = new ChangeList();
    const groups: CarriedGroup[] = [];
    for (const [index, group] of this.#groups.entries()) {
      if (isLeftOut.has(index)) continue;
      const fits = group.length === 0 || group.length <= space;
      for (const kind of fits ? group.changes : (['shortened'] as const)) changes.add(kind, group.field);
      if (!fits || group.length === 0) continue;
      space -= group.length;
      groups.push(group);
    }
    const pieces = groups.flatMap((group) => group.pieces).sort((a, b) => a.position - b.position);
    return { groups, text: pieces.map(({ text }) => text).join('&'), changes: changes.all };
  }
}
