import { isBlank } from '../input/values';
import type { AddedParams } from '../params/additions/added-params';
import type { Call } from '../params/call/call';
import { MatchedName, WrittenKey } from '../params/data/matched-name';
import { clearedNamesIn, type DataFields, type FieldWriter, printKept } from '../params/data/read-data';
import { atOrUnder } from '../params/names/subscripts';
import type { AnyRule } from '../params/rules/compile-rule';
import type { LinkChange, Page } from './page';
import type { Field } from './read-field';
import { printTexts, writeField } from './write-field';

/** Stands for the value of a field that a link has as the page read it. */
const UNCHANGED = Symbol('unchanged');
/** Stands for the value of the field in `LinkChange.written`. */
export const WRITTEN = Symbol('written');

/** Decides which of a page's fields a link keeps, changes or resets, and prints them. */
export class LinkFields {
  private readonly page: Page;
  /** The pairs of each field that was read, by the `slot` of its rule. */
  private readonly texts: (string | undefined)[] = [];

  constructor(page: Page) {
    this.page = page;
  }

  /**
   * Fills in the fields that `given` leaves.
   * @param accepted - `given`, without the fields that a fixed value overrides
   */
  merge(given: DataFields, accepted: DataFields, { written }: LinkChange, added: AddedParams): DataFields {
    const { resetOnChange, reading } = this.page;
    const cleared = clearedNamesIn(given);
    const isCleared = cleared.length > 0 ? atOrUnder(cleared) : undefined;
    const isCarried = (name: string): boolean =>
      added.isCarriedKey(name) || (added.hasUnder(name) && !given.nested?.cleared.includes(name));
    const resetsOthers = (writer: FieldWriter): boolean =>
      writer instanceof WrittenKey ? !isCarried(writer.name) : !resetOnChange.includes(writer.name);
    const resets =
      (written !== undefined && !resetOnChange.includes(written.rule.name)) ||
      cleared.some((name) => !isCarried(name) && !resetOnChange.includes(name)) ||
      given.rules.some((writer, index) => given.values[index] !== undefined && resetsOthers(writer));

    const values = given.rules.map((writer, index) => {
      if (writer instanceof MatchedName || given.values[index] !== undefined) return accepted.values[index];
      const rule = writer as AnyRule;
      // As in `data`, an empty list or a blank value does not replace a fixed value.
      const isFixed = added.fixed.has(rule.key);
      if (rule.name === written?.rule.name) return isFixed && written.text === undefined ? undefined : WRITTEN;
      if (isCleared?.(rule.name) || (resets && resetOnChange.includes(rule.name))) return null;
      const texts = reading.fields[rule.slot]?.texts ?? defaultTextsOf(rule);
      return !texts || (isFixed && isBlank(texts)) ? undefined : UNCHANGED;
    });
    return { ...given, values };
  }

  print(call: Call, writer: FieldWriter, value: unknown, change: LinkChange, given?: DataFields): string | undefined {
    const rule = writer instanceof MatchedName ? undefined : (writer as AnyRule);
    let text: string | undefined;
    if (value === UNCHANGED) text = this.textOf(call, rule!);
    else text = value === WRITTEN ? change.written!.text : printValue(call, writer, value);
    if (text !== undefined || !rule || !this.page.keepDefaults) return text;
    const isInput = change.isForForm && given?.values[given.rules.indexOf(writer)] === null;
    const texts = isInput ? undefined : defaultTextsOf(rule);
    return texts && printTexts({ rule, texts });
  }

  /** The pairs of a field as the page read it. A default and an empty list have none. */
  private textOf(call: Call, rule: AnyRule): string | undefined {
    const field = this.page.reading.fields[rule.slot];
    if (!field || field.texts.length === 0 || (!rule.isArray && field.texts[0] === rule.defaultText)) return undefined;
    return (this.texts[rule.slot] ??= writeField(call.policy, field)) ?? printWithLoss(call, field);
  }
}

/** As `printField`, but an empty list is left out in every format. */
export function printValue(call: Call, writer: FieldWriter, value: unknown): string | undefined {
  const kept = value === null ? undefined : writer.fit(call, value);
  return kept === undefined || (Array.isArray(kept) && kept.length === 0) ? undefined : printKept(writer, kept);
}

/** For a field that no link can hold, such as text that the charset lacks. The loss is reported, and never throws. */
function printWithLoss(call: Call, field: Field): string | undefined {
  const { rule, texts } = field;
  const text = printValue(call.with({ whenUnfit: 'skip' }), rule, rule.isArray ? texts : texts[0]);
  return text === undefined && rule.isRequired ? printTexts(field) : text;
}

function defaultTextsOf(rule: AnyRule): string[] | undefined {
  if (!rule.hasDefault) return undefined;
  return rule.isArray ? [] : [rule.defaultText!];
}
