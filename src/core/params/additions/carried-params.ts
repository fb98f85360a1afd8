import { splitQuery } from '../../uri/query';
import type { RequestQuery } from '../call/request-query';
import { ChangeList } from '../changes/change-list';
import type { AddedParams } from './added-params';
import { type CarriedGroup, carriedGroupsOf, type Piece } from './carried-groups';
import { type Selection, Selections } from './selections';

/** The most characters in all the carried pairs of a link, each with an `&` but the first. */
const MOST_CARRIED = 2000 + '&'.length;

interface CarriedSelection extends Selection {
  readonly groups: readonly CarriedGroup[];
}

/** `carryParams` in one request. */
export class CarriedParams {
  readonly #groups: readonly CarriedGroup[];
  readonly #maxSpace: number;
  #totalLength = 0;
  readonly #selections = new Selections<CarriedSelection>();

  /** `undefined` if there is nothing to carry. */
  static of(request: { readonly clientQuery: RequestQuery }, params: AddedParams): CarriedParams | undefined {
    const query = params.carryParams && request.clientQuery;
    if (!query?.text) return undefined;
    const carried = query.once(params.fixed, () => new CarriedParams(carriedGroupsOf(query, params), MOST_CARRIED));
    return carried.#groups.length > 0 ? carried : undefined;
  }

  private constructor(groups: readonly CarriedGroup[], maxSpace: number) {
    this.#groups = groups;
    this.#maxSpace = maxSpace;
    groups.forEach(({ names, length }, index) => {
      for (const name of names) this.#selections.index.add(name, index);
      this.#totalLength += length;
    });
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
  select(names: Iterable<string>, pairs: readonly (string | undefined)[], space: number): CarriedSelection {
    const colliding = this.#selections.index.findAll(names);
    const selection = this.#within(
      colliding,
      this.#totalLength > MOST_CARRIED ? this.#lengthCarriedBefore(colliding, pairs) : 0,
    );
    return selection.text.length < space ? selection : this.#choose(colliding, space);
  }

  /** As `select` with any amount of space. `undefined` if the result depends on the pairs that the link has. */
  selectAll(names: Iterable<string>): CarriedSelection | undefined {
    const colliding = this.#selections.index.findAll(names);
    return colliding.length > 0 && this.#totalLength > MOST_CARRIED ? undefined : this.#within(colliding, 0);
  }

  #within(colliding: readonly number[], used: number): CarriedSelection {
    return this.#selections.without(colliding, () => this.#choose(colliding, this.#maxSpace - used), used);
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

  #choose(colliding: readonly number[], space: number): CarriedSelection {
    const isLeftOut = colliding.length > 0 ? new Set(colliding) : undefined;
    const candidates = this.#groups.filter((_, index) => !isLeftOut?.has(index));
    if (this.#totalLength > space) candidates.sort(shortestFirst);
    const changes = new ChangeList();
    const groups: CarriedGroup[] = [];
    const pieces: Piece[] = [];
    let isInOrder = true;
    for (const group of candidates) {
      const fits = group.length === 0 || group.length <= space;
      for (const kind of fits ? group.changes : (['shortened'] as const)) changes.add(kind, group.field);
      if (!fits || group.length === 0) continue;
      space -= group.length;
      groups.push(group);
      for (const piece of group.pieces) {
        isInOrder &&= pieces.length === 0 || pieces[pieces.length - 1]!.position < piece.position;
        pieces.push(piece);
      }
    }
    if (!isInOrder) pieces.sort((a, b) => a.position - b.position);
    return { groups, text: pieces.map(({ text }) => text).join('&'), changes: changes.all };
  }
}

/** The order in which carried parameters get space, so that a long `utm_content` cannot cost the visitor's `lang`. */
export function shortestFirst(a: CarriedGroup, b: CarriedGroup): number {
  return a.length - b.length;
}
