import { ALPHABETS } from '../../percent/alphabet';
import { percentEncodeKeepingEscapes } from '../../percent/encode';
import { joinQuery, nameOf, type Pairs } from '../../uri/query';
import { Call } from '../call/call';
import { withRules } from '../call/pairs-with-rules';
import type { RequestQuery } from '../call/request-query';
import { ChangeList } from '../changes/change-list';
import type { ReservedNames } from '../names/reserved-names';
import { withinWidths } from '../pipeline/apply-rules';
import type { Policy } from '../policy/policy';
import type { AddedParams } from './added-params';
import { type Selection, Selections } from './selections';

interface ForwardedSelection extends Selection {
  readonly hasSignature: boolean;
}

/** `carry: 'all'`: the whole query of a request, ready to be appended to links. */
export class ForwardedParams {
  /** As the client sent it. */
  readonly query: string;
  readonly #reserved: ReservedNames;
  readonly #pairs: string[] = [];
  readonly #policy: Policy;
  readonly #selections = new Selections<ForwardedSelection>();

  static of(query: RequestQuery, params: AddedParams): ForwardedParams {
    return query.once(params.reserved, () => new ForwardedParams(query, params));
  }

  private constructor({ text, pairs, policy }: RequestQuery, { reserved, policy: ofLink }: AddedParams) {
    this.query = text;
    this.#reserved = reserved;
    this.#policy = ofLink;
    for (const given of pairs) {
      const pair = percentEncodeKeepingEscapes(given, ALPHABETS.link);
      const name = nameOf(pair, policy.charset);
      if (!reserved.bars(name)) this.#selections.index.add(name, this.#pairs.push(pair) - 1);
    }
  }

  /** The pairs whose name collides with none of these. */
  without(names: Iterable<string>): readonly string[] {
    return this.#except(this.#selections.index.findAll(names));
  }

  /** The pairs of `without`, as `write` returns them for a link that needs no shortening. */
  select(names: Iterable<string>): ForwardedSelection {
    const colliding = this.#selections.index.findAll(names);
    return this.#selections.without(colliding, () => {
      const pairs = this.#except(colliding);
      const call = new Call(this.#policy, new ChangeList(), { maxLength: Infinity });
      const text = joinQuery(this.write(call, pairs)) ?? '';
      return { text, changes: call.changes!.all, hasSignature: this.#policy.signatures.areIn(pairs) };
    });
  }

  /** The pairs as they are sent. They get the rules, like those that a URL came with. */
  write(call: Call, pairs: Readonly<Pairs>): Readonly<Pairs> {
    const fitted = withinWidths(call, withRules(call, pairs)) ?? pairs;
    if (this.#reserved.isEmpty) return fitted;
    const escaped = fitted.map((pair) => pair && this.#reserved.escapeHiddenIn(pair));
    // An escape is wider, so the rules are applied again.
    return escaped.every((pair, index) => pair === fitted[index]) ? fitted : this.write(call, escaped);
  }

  #except(colliding: readonly number[]): readonly string[] {
    if (colliding.length === 0) return this.#pairs;
    const pairs: Pairs = this.#pairs.slice();
    for (const index of colliding) pairs[index] = undefined;
    return pairs.filter((pair) => pair !== undefined);
  }
}
