// Writes a field that a page has read, so that the next request reads the same.

import { Call } from '../params/call/call';
import { printKept } from '../params/data/read-data';
import { writeList } from '../params/formats/write-list';
import type { Policy } from '../params/policy/policy';
import type { AnyRule } from '../params/rules/compile-rule';
import { createAlphabet } from '../percent/alphabet';
import { UTF8 } from '../percent/charset';
import { percentEncode } from '../percent/encode';
import { finish, start } from '../percent/writer';
import { rawValueOf, splitQuery } from '../uri/query';
import { type Field, readField } from './read-field';

/** What a client may send unescaped in a query. */
const AS_SENT = /* @__PURE__ */ createAlphabet("!$%'()*+,-./:;=?@[\\]^_`{|}~");

/**
 * The pairs of a field, in our own encoding. A visitor's encoding may be narrower (`a+b` for `a%20b`), or may have bytes
 * that are no character. Then the request's bytes are kept. `undefined` if neither is read back as the field.
 */
export function writeField(policy: Policy, field: Field): string | undefined {
  const written = printTexts(field);
  if (isSurelyReadBack(field)) return written;
  const isReadBack = (text: string): boolean => {
    const texts = readBack(policy, field.rule, text)?.texts;
    return texts?.length === field.texts.length && texts.every((each, index) => each === field.texts[index]);
  };
  return isReadBack(written) ? written : withRequestBytes(policy, field).find(isReadBack);
}

/** The pairs of a field in our own encoding, whatever their width. */
export function printTexts({ rule, texts }: Pick<Field, 'rule' | 'texts'>): string {
  return printKept(rule, rule.isArray ? texts : texts[0]);
}

/** What the next request reads from these pairs. */
export function readBack(policy: Policy, rule: AnyRule, text: string): Field | undefined {
  return readField(Call.trial(policy), rule, splitQuery(text).map(rawValueOf), []);
}

function isSurelyReadBack({ rule, texts }: Field): boolean {
  if (rule.isArray && (rule.arrayWidth !== Infinity || texts.length > rule.maxItems)) return false;
  const fits = (text: string): boolean => text !== '' && text.length <= rule.width;
  return rule.meter.countsLength && rule.escaping.charset === UTF8 && texts.every(fits);
}

/** The ways to write a field with the request's bytes: in the rule's format, a pair for each element, or as it came. */
function withRequestBytes({ nameEscaping, charset }: Policy, { rule, raws, values = raws }: Field): string[] {
  const rawName = percentEncode(rule.name, nameEscaping.alphabet, charset);
  const apart = [raws, values].map((all) =>
    all.map((raw) => `${rawName}=${percentEncode(raw, AS_SENT, charset)}`).join('&'),
  );
  if (!rule.isArray) return apart;
  const { separator } = rule.syntax;
  const elements = separator === undefined ? raws : [raws.join(separator === ' ' ? '+' : separator)];
  return [finish(writeList(start(), elements, rule.syntax, { alphabet: AS_SENT, charset }), '&'.length), ...apart];
}
