// The steps of `editUrl` that copy parameters from the current request. A `ParamEncoder` has no request, so a page's
// script that imports only that does not get this file.

import { appendPair, rawNameOf } from '../../uri/query';
import { type CarriedGroup, carriedGroupsOf } from '../additions/carried-query';
import { type Cargo, Carrier } from '../additions/carrier';
import { ForwardedQuery } from '../additions/forwarded-query';
import type { LinkParams } from '../additions/link-params';
import { withRules } from '../call/pairs-with-rules';
import type { RequestQuery } from '../call/request-query';
import type { Updates } from '../data/updates';
import { printUrl } from '../pairs/query-place';
import type { FromRequest } from './additions';
import { withinWidths } from './apply-rules';
import type { Draft } from './draft';

/** `carryParams`, for one URL. They get only the space that is left when all else is done. */
export class Carrying implements FromRequest {
  readonly takesAnyNull = false;
  private readonly carrier: Carrier;
  private readonly hasSpace: boolean;
  private names: readonly string[] = [];

  /**
   * `undefined` if there is nothing to carry.
   * @param hasSpace - `false` leaves every parameter out, and reports it as not fitting
   */
  static of(
    params: LinkParams,
    request: { readonly clientQuery: RequestQuery },
    hasSpace = true,
  ): Carrying | undefined {
    const query = params.carryParams && request.clientQuery;
    const carrier = query?.text ? query.once(params, () => new Carrier(carriedGroupsOf(query, params))) : undefined;
    return carrier && !carrier.isEmpty ? new Carrying(carrier, hasSpace) : undefined;
  }

  private constructor(carrier: Carrier, hasSpace: boolean) {
    this.carrier = carrier;
    this.hasSpace = hasSpace;
  }

  wouldAdd(draft: Draft, updates: Updates): boolean {
    this.beforeShortening(draft, updates);
    return this.cargoFor(draft).text !== '';
  }

  beforeShortening(draft: Draft, updates: Updates): void {
    this.names = namesOf(draft, updates);
  }

  afterShortening(draft: Draft): readonly CarriedGroup[] {
    const { groups, text, changes } = this.cargoFor(draft);
    for (const { kind, field } of changes) draft.call.addChange(kind, field);
    if (text !== '') draft.append([text]);
    return groups;
  }

  private cargoFor(draft: Draft): Cargo {
    return this.carrier.cargoFor(this.names, draft.pairs, this.hasSpace ? spaceLeftIn(draft) : 0);
  }
}

/** `carry: 'all'`, for one URL. The forwarded pairs are treated like those that the URL came with. */
export class Forwarding implements FromRequest {
  readonly takesAnyNull = true;
  private readonly params: LinkParams;
  private readonly query: RequestQuery | undefined;
  private hasSignature = false;

  constructor(params: LinkParams, query: RequestQuery | undefined) {
    this.params = params;
    this.query = query;
  }

  wouldAdd(draft: Draft, updates: Updates): boolean {
    return this.pairsFor(draft, updates).length > 0;
  }

  beforeShortening(draft: Draft, updates: Updates): void {
    const { call } = draft;
    const pairs = this.pairsFor(draft, updates);
    this.hasSignature = call.policy.signatures.areIn(pairs);
    if (pairs.length > 0) draft.append(withinWidths(call, withRules(call, pairs)) ?? pairs);
  }

  afterShortening({ call, url }: Draft): readonly CarriedGroup[] {
    if (this.hasSignature && call.policy.placeOfQuery(url).query !== this.query!.text) {
      call.addChange('signatureBroken');
    }
    return [];
  }

  private pairsFor(draft: Draft, updates: Updates): readonly string[] {
    const { query, params } = this;
    if (!query) return [];
    return query
      .once(ForwardedQuery, () => new ForwardedQuery(query))
      .without([...namesOf(draft, updates), ...params.reservedNames]);
  }
}

/** The names that the URL has, and those that `data` has removed. */
function namesOf({ call, pairs, original }: Draft, { texts, cleared }: Updates): string[] {
  const names = [...texts.keys(), ...cleared];
  if (original.length > 0) for (const pair of pairs) if (pair) names.push(call.unescape(rawNameOf(pair)));
  return names;
}

/** How many characters of `maxLength` are left for more pairs, if each is counted with an `&`. */
function spaceLeftIn({ call, place, pairs }: Draft): number {
  if (call.maxLength === Infinity) return Infinity;
  // The first pair may use up a "?" or an "&" that is there already, or need a route before it.
  const withOneMore = pairs.slice();
  appendPair(withOneMore, 'x');
  return call.maxLength - call.lengthOf(printUrl(place, withOneMore)) + '&x'.length;
}
