import { invalidOption } from '../errors';
import { isBlank } from '../input/values';
import { Call } from '../params/call/call';
import type { Policy } from '../params/policy/policy';
import { ArrayCapacity } from '../params/rules/arrays/array-limits';
import type { CompiledArrayRule } from '../params/rules/arrays/array-rule';
import { KeptElements } from '../params/rules/arrays/kept-elements';
import type { AnyRule } from '../params/rules/compile-rule';
import { quotedName } from '../strings';
import { printValue } from './link-fields';
import type { LinkChange } from './page';
import type { Field } from './read-field';
import { readBack, writeField } from './write-field';

export const NO_CHANGE: LinkChange = {};

/** What `toggle` changes in a link. It adds to `call` what the value loses to its rule. */
export function toggled(call: Call, rule: AnyRule, field: Field | undefined, value: unknown): LinkChange {
  const set = (to: unknown): LinkChange => ({ data: { [rule.name]: to } });
  const current = rule.isArray ? undefined : (field?.texts[0] ?? rule.defaultText);
  if (rule.isCheckbox && !rule.isArray) return set(current === undefined || !rule.style.decode(current, ''));
  if (value === undefined || value === null) {
    throw invalidOption(`toggle needs a value for ${quotedName(rule.name)}: only a BOOLEAN takes none`, rule.name);
  }
  if (rule.isArray) return toggledInList(call, rule, field ?? { rule, texts: [], raws: [] }, value);
  if (current === undefined) return set(value);
  const isEqual = equalsValue(rule, value, asHeld(call.policy, rule, value));
  if (!isEqual(current)) return set(value);
  return rule.isRequired ? NO_CHANGE : set(null);
}

function toggledInList(call: Call, rule: CompiledArrayRule, { texts, raws }: Field, value: unknown): LinkChange {
  const held = asHeld(call.policy, rule, [value]);
  const isEqual = equalsValue(rule, value, held);
  const isKept = texts.map((text) => !isEqual(text));
  const isAdded = isKept.every(Boolean);
  if (isAdded && !held) {
    // As in `url`, a bad element throws or is reported. A good one is just too wide for the list.
    if (isBadElement(rule, value)) rule.fit(call, [value]);
    return NO_CHANGE;
  }

  const list: Field = isAdded
    ? { rule, texts: [...texts, ...held!.texts], raws: [...raws, ...held!.raws] }
    : { rule, texts: texts.filter((_, index) => isKept[index]), raws: raws.filter((_, index) => isKept[index]) };
  if (rule.isRequired && isBlank(list.texts)) return NO_CHANGE;
  if (list.texts.join() === '') return { written: { rule, text: undefined } };
  const text = writeField(call.policy, list);
  if (text !== undefined && isAdded) rule.fit(call, [value]);
  return text === undefined ? NO_CHANGE : { written: { rule, text } };
}

function isBadElement(rule: CompiledArrayRule, value: unknown): boolean {
  const elements = new KeptElements(rule, new ArrayCapacity(Infinity, Infinity));
  elements.addAll([value]);
  return elements.expected !== undefined || elements.isCut || elements.texts.some((text) => rule.hasUnencodable(text));
}

/** What the next request would read if a link had only this value. */
function asHeld(policy: Policy, rule: AnyRule, value: unknown): Field | undefined {
  const text = printValue(Call.trial(policy), rule, value);
  const field = text === undefined ? undefined : readBack(policy, rule, text);
  return field?.texts.length ? field : undefined;
}

/** Tests whether a text that was read equals the value, whole or as a link would cut it. `10.50` equals `10.5`. */
function equalsValue({ style }: AnyRule, value: unknown, held: Field | undefined): (text: string) => boolean {
  const comparable = (text: string): unknown => (style.decode(text, '') as object).valueOf();
  const forms = [style.read(value), ...(held?.texts ?? [])].filter((form) => typeof form === 'string').map(comparable);
  return (text) => forms.includes(comparable(text));
}
