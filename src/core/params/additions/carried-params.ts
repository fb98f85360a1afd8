import { splitQuery } from '../../uri/query';
import type { RequestQuery } from '../call/request-query';
import { ChangeList } from '../changes/change-list';
import { NameIndex } from '../names/name-index';
import type { Change } from '../types';
import type { AddedParams } from './added-params';
import { type CarriedGroup, carriedGroupsOf } from './carried-groups';

/** The most characters in all the carried pairs of a link, each with an `&` but the first. */
const MOST_CARRIED = 2000 + '&'.length;

/** What one link carries. */
interface Selection {
  readonly groups: readonly CarriedGroup[];
  /** The pairs of the groups, in the request's order; `''` if there are none. */
  readonly text: string;
  readonly changes: readonly Change[];
}

/** `carryParams` in one request. Most links of a page carry the same, which is worked out once. */
export class CarriedParams {
  readonly #groups: readonly CarriedGroup[];
  readonly #maxSpace: number;
  readonly #index = new NameIndex<number>();
  readonly #totalLength: number;
  readonly #selections = new Map<string, Selection>();

  /** `undefined` if there is nothing to carry. */
  static of(request: { readonly clientQuery: RequestQuery }, params: AddedParams): CarriedParams | undefined {
    const query = params.carryParams && request.clientQuery;
    if (!query?.text) return undefined;
    const carried = query.once(params.fixed, () => new CarriedParams(carriedGroupsOf(query, params), MOST_CARRIED));
    return carried.#groups.length > 0 ? carried : undefined;
  }

  private constructor(groups: readonly CarriedGroup[], maxSpace: number) {
    // The shortest get the space first, so that a long `utm_content` cannot cost the visitor's `lang`.
    this.#groups = groups.toSorted((a, b) => a.length - b.length);
    this.#maxSpace = maxSpace;
    for (const [index, { names }] of this.#groups.entries()) for (const name of names) this.#index.add(name, index);
    this.#totalLength = groups.reduce((sum, { length }) => sum + length, 0);
  }

  /** A copy that leaves every parameter out, and reports it as not fitting. */
  withNoSpace(): CarriedParams {
    return new CarriedParams(this.#groups, 0);
  }

  /**
   * @param names - the names that the link has, or that `data` has removed
   * @param pairs - the pairs that the link has
   * @param space - how many characters may be added, each pair's `&` included
   */
  select(names: Iterable<string>, pairs: readonly (string | undefined)[], space: number): Selection {
    const colliding = this.#index.findAll(names);
    const limit = this.#maxSpace - (this.#totalLength > MOST_CARRIED ? this.#lengthCarriedBefore(colliding, pairs) : 0);
    const key = colliding.length === 0 ? '' : `${limit} ${colliding.join()}`;
    let selection = this.#selections.get(key);
    if (!selection) this.#selections.set(key, (selection = this.#choose(colliding, limit)));
    return selection.text.length < space ? selection : this.#choose(colliding, space);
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

  #choose(colliding: readonly number[], space: number): Selection {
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
