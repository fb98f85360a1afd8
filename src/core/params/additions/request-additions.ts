// A `ParamEncoder` has no request, so a page's script that imports only that does not get this file.

import { appendPair, rawNameOf } from '../../uri/query';
import type { Call } from '../call/call';
import type { DataFields } from '../data/read-data';
import type { Updates } from '../data/updates';
import { printUrl } from '../pairs/query-place';
import type { Draft } from '../pipeline/draft';
import type { AddedParams } from './added-params';
import type { CarriedParams } from './carried-params';
import type { ForwardedParams } from './forwarded-params';
import { appended, changedNamesIn, isSigned, NewAdditions, NONE } from './new-additions';

/** The fixed values, and then `carryParams`. Those get only the space that is left when all else is done. */
export class CarriedAdditions extends NewAdditions {
  private readonly carried: CarriedParams;
  /** The names that no carried one may collide with. `undefined` if the URL gets none. */
  private takenNames: readonly string[] | undefined = undefined;

  constructor(params: AddedParams, carried: CarriedParams) {
    super(params);
    this.carried = carried;
  }

  override appendTo(call: Call, link: string, hasQuery: boolean, fields: DataFields | undefined): string | undefined {
    const start = super.appendTo(call, link, hasQuery, fields);
    const selection = start === undefined ? undefined : this.carried.selectAll(fields ? changedNamesIn(fields) : NONE);
    const url = selection && appended(call, start!, hasQuery || start !== link, selection.text);
    if (url === undefined) return undefined;
    call.addChanges(selection!.changes);
    this.addedCarried = selection!.groups;
    return url;
  }

  override beforeShortening(draft: Draft, updates: Updates): void {
    super.beforeShortening(draft, updates);
    if (!draft.takesParameters()) return;
    const names = namesOf(draft, updates);
    if (!isSigned(draft, updates)) this.takenNames = names;
    else if (this.carried.select(names, draft.pairs, spaceLeftIn(draft)).text !== '') draft.call.addChange('signed');
  }

  afterShortening(draft: Draft): void {
    if (!this.takenNames) return;
    const { groups, text, changes } = this.carried.select(this.takenNames, draft.pairs, spaceLeftIn(draft));
    draft.call.addChanges(changes);
    if (text !== '') draft.append([text]);
    this.addedCarried = groups;
  }
}

/** The fixed values, and then `carry: 'all'`. The forwarded pairs are treated like those that the URL came with. */
export class ForwardedAdditions extends NewAdditions {
  private readonly forwarded: ForwardedParams;
  private hasSignature = false;

  constructor(params: AddedParams, forwarded: ForwardedParams) {
    super(params);
    this.forwarded = forwarded;
  }

  override appendTo(call: Call, link: string, hasQuery: boolean, fields: DataFields | undefined): string | undefined {
    const start = super.appendTo(call, link, hasQuery, fields);
    if (start === undefined) return undefined;
    const { text, changes, hasSignature } = this.forwarded.select(fields ? changedNamesIn(fields) : NONE);
    const url = appended(call, start, hasQuery || start !== link, text);
    if (url === undefined) return undefined;
    call.addChanges(changes);
    if (hasSignature) this.checkSignature(call, url);
    return url;
  }

  override beforeShortening(draft: Draft, updates: Updates): void {
    super.beforeShortening(draft, updates);
    const { call } = draft;
    const pairs = draft.takesParameters() ? this.forwarded.without(namesOf(draft, updates)) : NONE;
    if (pairs.length === 0) return;
    if (isSigned(draft, updates)) return call.addChange('signed');
    this.hasSignature = call.policy.signatures.areIn(pairs);
    draft.append(this.forwarded.write(call, pairs));
  }

  afterShortening({ call, url }: Draft): void {
    if (this.hasSignature) this.checkSignature(call, url);
  }

  private checkSignature(call: Call, url: string): void {
    if (call.policy.placeOfQuery(url).query !== this.forwarded.query) call.addChange('signatureBroken');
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
