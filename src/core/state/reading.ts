import type { Call } from '../params/call/call';
import { DecodedFields } from '../params/operations/decoded-fields';
import type { AnyRule } from '../params/rules/compile-rule';
import type { Decoded } from '../params/types';
import { splitQuery } from '../uri/query';
import { type Field, readField } from './read-field';
import { queryOf } from './source';

/** A page's query, read under its rules. */
export interface Reading {
  readonly values: Decoded;
  readonly invalid: Record<string, string[]>;
  /** By the `slot` of their rule. */
  readonly fields: readonly (Field | undefined)[];
  /** All the raw pairs, among them those that only a pattern matches. */
  readonly pairs: readonly string[];
}

/** @param source - what `decode` takes */
export function readQuery(call: Call, source: unknown): Reading {
  const { rules } = call.policy;
  const skipped: (string[] | undefined)[] = [];
  const skippedOf = ({ slot }: AnyRule): string[] => (skipped[slot] ??= []);
  const query = queryOf(call, source, (rule) => skippedOf(rule).push(''));
  const pairs = splitQuery(query);
  const fields = new Array<Field | undefined>(rules.sorted.length);
  const decoded = new DecodedFields(rules);
  for (const { rule, values } of rules.valuesIn(pairs, true)) {
    const field = (fields[rule.slot] = readField(call, rule, values, skippedOf(rule)));
    const elements = field?.texts.map((text) => rule.decodeKept(call, text, query));
    decoded.set(rule, rule.isArray ? elements : elements?.[0]);
  }
  const invalid = rules.sorted
    .filter(({ slot }) => skipped[slot]?.length)
    .map((rule) => [rule.name, skippedOf(rule)] as const);
  return { values: decoded.complete(), invalid: Object.fromEntries(invalid), fields, pairs };
}
