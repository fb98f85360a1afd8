import { NameIndex } from '../names/name-index';
import type { Change } from '../types';

/** What one link gets from the request. */
export interface Selection {
  /** Its pairs, in the request's order; `''` if there are none. */
  readonly text: string;
  readonly changes: readonly Change[];
}

/** Most links of a page get the same from the request, so each selection is made once. */
export class Selections<Kind extends Selection> {
  /** The candidates, by their position. */
  readonly index = new NameIndex<number>();
  /** For a link that collides with no candidate. */
  #whole: Kind | undefined;
  #others: Map<string, Kind> | undefined;

  /** @param variant - tells apart the selections that leave out the same candidates */
  without(colliding: readonly number[], make: () => Kind, variant = 0): Kind {
    if (colliding.length === 0) return (this.#whole ??= make());
    const key = `${variant} ${colliding.join()}`;
    const known = (this.#others ??= new Map<string, Kind>()).get(key);
    return known ?? this.#others.set(key, make()).get(key)!;
  }
}
