// Finds the parameters of a request that `carryParams` names, and writes them under the rules of a link.

import { addToGroup } from '../../groups';
import { indexOfUnencodable } from '../../percent/charset';
import { indexOfBadBytes } from '../../percent/decode';
import { percentEncode } from '../../percent/encode';
import { compareText } from '../../strings';
import { decodeQueryText, nameOf, rawNameOf, rawValueOf } from '../../uri/query';
import { Call } from '../call/call';
import { elementsIn, type RequestQuery } from '../call/request-query';
import { printField } from '../data/read-data';
import { listNameOf } from '../names/subscripts';
import type { Policy } from '../policy/policy';
import { signatureTest } from '../policy/signatures';
import type { CompiledArrayRule } from '../rules/arrays/array-rule';
import type { AnyRule } from '../rules/compile-rule';
import type { Change, ChangeKind } from '../types';
import type { AddedParams } from './added-params';

/** Twice the pairs that Node's default 16 KB of headers can hold. A million of them would fill a small heap. */
const MOST_CANDIDATES = 16_384;

/** One pair or one array, and the position that it has in the request. */
export interface Piece {
  readonly text: string;
  readonly position: number;
}

/** The pairs of one name or one list in the request, written under a link's rules. They are added all or none. */
export interface CarriedGroup {
  /** The name or pattern in `carryParams`, which is the `field` of its changes. */
  readonly field: string;
  readonly names: readonly string[];
  /** None if the group is skipped. */
  readonly pieces: readonly Piece[];
  /** With an `&` for each piece. */
  readonly length: number;
  readonly changes: readonly ChangeKind[];
}

/** A name in the request that `carryParams` matches. */
interface CarriedName {
  readonly name: string;
  readonly field: string;
  readonly rule: AnyRule | undefined;
  /** The same for all the names of one list. */
  readonly list: string;
}

/** A pair that has such a name. */
interface Candidate extends Omit<CarriedName, 'list'> {
  readonly pair: string;
  readonly position: number;
}

/** What a link under these options may carry of the query, in the order of the request, or sorted under `sortParams`. */
export function carriedGroupsOf(query: RequestQuery, params: AddedParams): CarriedGroup[] {
  const { policy, reserved } = params;
  const { pairs } = query;
  const lists = new Map<string, Candidate[]>();
  let count = 0;
  let lastRawName: string | undefined;
  let found: CarriedName | undefined;
  for (let position = 0; position < pairs.length; position++) {
    const pair = pairs[position]!;
    const rawName = rawNameOf(pair);
    if (rawName !== lastRawName) {
      found = readName(decodeQueryText((lastRawName = rawName), query.policy.charset), params);
    }
    if (!found) continue;
    if (++count > MOST_CANDIDATES) return skippedGroupsOf(query, params);
    addToGroup(lists, found.list, { pair, position, name: found.name, field: found.field, rule: found.rule });
  }

  const isSignature = signatureTest(pairs, policy, query.policy);
  const groups: CarriedGroup[] = [];
  for (const key of policy.sortParams ? [...lists.keys()].sort(compareText) : lists.keys()) {
    const list = lists.get(key)!;
    if (list.some(({ pair, name }) => reserved.bars(name) || isSignature(pair))) continue;
    groups.push(plainGroupOf(list) ?? writeGroup(list, query.policy, policy));
  }
  return groups;
}

/** The fast path, for one pair that has no rule and nothing to escape in any format or charset. */
function plainGroupOf(list: readonly Candidate[]): CarriedGroup | undefined {
  const { pair, position, name, field, rule } = list[0]!;
  if (list.length > 1 || rule || !/^[\w.-]+=[\w.-]*$/.test(pair)) return undefined;
  return { field, names: [name], pieces: [{ text: pair, position }], length: pair.length + '&'.length, changes: [] };
}

/** For each name or pattern that matches a pair, a group that adds nothing and reports that it did not fit. */
function skippedGroupsOf({ pairs, policy }: RequestQuery, params: AddedParams): CarriedGroup[] {
  const fields = new Set<string | undefined>();
  for (const pair of pairs) fields.add(readName(nameOf(pair, policy.charset), params)?.field);
  return [...fields]
    .filter((field) => field !== undefined)
    .map((field) => ({ field, names: [], pieces: [], length: 0, changes: ['shortened'] }));
}

/** `tag[]` is carried as part of `tag`. It is skipped if `tag` has a single-value rule, since it would bypass that rule. */
function readName(name: string, { carryParams, policy: { rules } }: AddedParams): CarriedName | undefined {
  const field = carryParams!.findWithSubscript(name);
  if (field === undefined || rules.isSubscriptOfValue(name)) return undefined;
  return { name, field, rule: rules.forName(name), list: listNameOf(rules.keyOf(name)) };
}

function namesOf(list: readonly Candidate[]): string[] {
  return [...new Set(list.map(({ name }) => name))];
}

/** @param source - the rules that the request is read under */
function writeGroup(list: readonly Candidate[], source: Policy, policy: Policy): CarriedGroup {
  const trial = Call.trial(policy);
  const arrays = new Set<CompiledArrayRule>();
  const pieces: Piece[] = [];
  let isAllDefault = true;
  for (const candidate of list) {
    const { pair, position, rule } = candidate;
    if (indexOfBadBytes(pair, source.charset) !== -1) {
      trial.addChange(rule?.overflow === 'truncate' && !hasBadName(pair, source) ? 'replaced' : 'invalid');
    }
    if (rule?.isArray && arrays.has(rule)) continue;
    if (rule?.isArray) arrays.add(rule);
    const written = rule?.isArray ? writeArray(trial, rule, list, source) : writePair(trial, candidate, source);
    if (written) pieces.push({ text: written.text, position });
    isAllDefault &&= written?.isDefault ?? true;
    if (trial.changes!.all.some(isRefusal)) break;
  }
  const refusals = trial.changes!.all.filter(isRefusal);
  const kept = refusals.length > 0 || isAllDefault ? [] : pieces;
  return {
    field: list[0]!.field,
    names: namesOf(list),
    pieces: kept,
    length: kept.reduce((sum, { text }) => sum + text.length + '&'.length, 0),
    changes: (refusals.length > 0 ? refusals : trial.changes!.all).map(({ kind }) => kind),
  };
}

function isRefusal({ kind }: Change): boolean {
  return kind === 'invalid' || kind === 'omitted';
}

function hasBadName(pair: string, source: Policy): boolean {
  return indexOfBadBytes(rawNameOf(pair), source.charset) !== -1;
}

interface Written {
  readonly text: string;
  readonly isDefault: boolean;
}

function writePair(trial: Call, { pair, name, rule: given }: Candidate, source: Policy): Written | undefined {
  const { policy } = trial;
  const rule = given && !given.isArray ? given : policy.wholeText;
  if (indexOfUnencodable(name, policy.charset) !== -1) return trial.addChange('omitted');
  const rawName = percentEncode(rule.isPattern ? name : rule.name, policy.nameEscaping.alphabet, policy.charset);
  if (!pair.includes('=')) return { text: rawName, isDefault: false };
  const kept = rule.fitValue(trial, decodeQueryText(rawValueOf(pair), source.charset));
  return kept === undefined
    ? undefined
    : { text: `${rawName}=${rule.escape(kept)}`, isDefault: kept === rule.defaultText };
}

function writeArray(
  trial: Call,
  rule: CompiledArrayRule,
  list: readonly Candidate[],
  source: Policy,
): Written | undefined {
  const own = list.filter((each) => each.rule === rule);
  if (own.every(({ pair }) => !pair.includes('='))) return writePair(trial, own[0]!, source);
  const sourceRule = source.rules.forName(own[0]!.name);
  const elements = own.flatMap(({ pair }) =>
    elementsIn(sourceRule?.isArray ? sourceRule : rule, rawValueOf(pair), source.charset),
  );
  const text = printField(trial, rule, elements);
  return text === undefined ? undefined : { text, isDefault: false };
}
