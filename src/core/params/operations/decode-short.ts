// The fast path of `decode`. It takes a value only if that needs no change, and hands any other to its rule.

import { UTF8 } from '../../percent/charset';
import type { Call } from '../call/call';
import { MAX_PAIRS, ScannedQuery } from '../pairs/query-scanner';
import { rawValueFor } from '../policy/rule-table';
import type { CompiledArrayRule } from '../rules/arrays/array-rule';
import type { AnyRule } from '../rules/compile-rule';
import { DecodedFields } from './decoded-fields';

/** Among this many, comparing each name is quicker than making a string to look up. */
const FEW_RULES = 32;

/** For each pair, the next one that has the same rule, or 0. */
const nextPairs = new Int16Array(MAX_PAIRS);
/** For each field that was found: its first pair, and its last so far. */
const [firstPairs, lastPairs] = [new Int16Array(MAX_PAIRS), new Int16Array(MAX_PAIRS)];

/** Returns `undefined` to leave the whole query to the general path. A browser's build has that alone. */
export const decodeShortQuery: ((call: Call, text: string) => DecodedFields | undefined) | undefined = (call, text) => {
  const query = call.charset === UTF8 ? ScannedQuery.scan(text, call.plusIsSpace) : undefined;
  if (!query) return undefined;
  const rules = findFields(call, query);
  const decoded = new DecodedFields(call.policy.rules);
  for (let field = 0; field < rules.length; field++) {
    const rule = rules[field]!;
    const value =
      decodeUnchanged(rule, query, firstPairs[field]!) ??
      rule.decode(call, rawValues(rule, query, firstPairs[field]!), text);
    decoded.set(rule, value);
  }
  return decoded;
};

/** The rules that the query has pairs for, in the order of their first. */
function findFields({ policy, plusIsSpace }: Call, query: ScannedQuery): AnyRule[] {
  const { rules: table } = policy;
  const { sorted } = table;
  const comparesBytes = sorted.length <= FEW_RULES && !table.ignoresCase;
  const rules: AnyRule[] = [];
  let last = 0;
  for (let pair = 0; pair < query.count; pair++) {
    let rule: AnyRule | undefined;
    if (comparesBytes && query.hasPlainName(pair)) {
      const index = query.indexOfName(pair, sorted, last);
      if (index !== -1) rule = sorted[(last = index)];
    } else rule = table.forPair(query.rawPair(pair), plusIsSpace);
    if (!rule || rule.isPattern) continue;
    let field = rules.length - 1;
    while (field >= 0 && rules[field] !== rule) field--;
    if (field === -1) firstPairs[(field = rules.push(rule) - 1)] = pair;
    else nextPairs[lastPairs[field]!] = pair;
    lastPairs[field] = pair;
    nextPairs[pair] = 0;
  }
  return rules;
}

function rawValues(rule: AnyRule, query: ScannedQuery, first: number): string[] {
  const values = [rawValueFor(rule, query.rawPair(first))];
  for (let pair = first; (pair = nextPairs[pair]!) !== 0;) values.push(rawValueFor(rule, query.rawPair(pair)));
  return values;
}

function decodeUnchanged(rule: AnyRule, query: ScannedQuery, first: number): unknown {
  if (rule.isArray) return decodeList(rule, query, first);
  return nextPairs[first] === 0 ? decodeValue(rule, query.value(first)) : undefined;
}

function decodeValue({ style }: AnyRule, text: string | undefined): unknown {
  return text === undefined || text === '' ? undefined : style.decodeUnchanged?.(text);
}

function decodeList(rule: CompiledArrayRule, query: ScannedQuery, first: number): unknown[] | undefined {
  const { syntax, arrayWidth } = rule;
  if (arrayWidth !== Infinity && !rule.meter.countsLength) return undefined;
  const elements: unknown[] = [];
  let width = syntax.overhead - 1;
  for (let pair = first; pair !== -1; pair = nextPairs[pair]! || -1) {
    const text = query.value(pair);
    if (text === undefined) return undefined;
    const isEnclosed = syntax.suffix !== undefined;
    if (isEnclosed && !query.isPlainList(pair)) return undefined;
    const separator = isEnclosed ? ',' : syntax.separator;
    const last = isEnclosed ? text.length - 1 : text.length;
    for (let start = isEnclosed ? 1 : 0, end; start <= last; start = end + 1) {
      end = separator === undefined ? -1 : text.indexOf(separator, start);
      if (end === -1) end = last;
      const element = decodeValue(rule, text.slice(start, end));
      if (element === undefined) return undefined;
      elements.push(element);
      width += end - start + 1;
    }
  }
  return width <= arrayWidth && elements.length <= rule.maxItems ? elements : undefined;
}
