import { ALPHABETS } from '../../percent/alphabet';
import { percentEncodeKeepingEscapes } from '../../percent/encode';
import { nameOf, type Pairs } from '../../uri/query';
import type { RequestQuery } from '../call/request-query';
import { NameIndex } from '../names/name-index';
import type { AddedParams } from './added-params';

/** `carry: 'all'`: the whole query of a request, ready to be appended to links. */
export class ForwardedParams {
  /** As the client sent it. */
  readonly query: string;
  readonly #pairs: string[] = [];
  readonly #index = new NameIndex<number>();

  static of(query: RequestQuery, params: AddedParams): ForwardedParams {
    return query.once(params.reserved, () => new ForwardedParams(query, params));
  }

  private constructor({ text, pairs, policy }: RequestQuery, { reserved }: AddedParams) {
    this.query = text;
    for (const given of pairs) {
      const pair = percentEncodeKeepingEscapes(given, ALPHABETS.link);
      const name = nameOf(pair, policy.charset);
      if (!reserved.find(name)) this.#index.add(name, this.#pairs.push(pair) - 1);
    }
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
