// carry: 'all'

import { ALPHABETS } from '../../percent/alphabet';
import { percentEncodeKeepingEscapes } from '../../percent/encode';
import { nameOf, type Pairs } from '../../uri/query';
import type { RequestQuery } from '../call/request-query';
import { NameIndex } from '../names/name-index';

/** The whole query of a request, ready to be appended to a link. */
export class ForwardedQuery {
  readonly #pairs: readonly string[];
  readonly #index = new NameIndex<number>();

  constructor({ pairs, policy }: RequestQuery) {
    this.#pairs = pairs.map((pair) => percentEncodeKeepingEscapes(pair, ALPHABETS.link));
    for (const [index, pair] of this.#pairs.entries()) this.#index.add(nameOf(pair, policy.charset), index);
  }

  /** The pairs whose name collides with none of these. */
  without(names: Iterable<string>): readonly string[] {
    const colliding = this.#index.findAll(names);
    if (colliding.length === 0) return this.#pairs;
    const pairs: Pairs = this.#pairs.slice();
    for (const index of colliding) pairs[index] = undefined;
    return pairs.filter((pair) => pair !== undefined);
  }
}
