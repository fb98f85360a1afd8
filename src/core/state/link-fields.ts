import { isBlank } from '../input/values';
import type { AddedParams } from '../params/additions/added-params';
import type { Call } from '../params/call/call';
import { MatchedName, WrittenKey } from '../params/data/matched-name';
import { type DataFields, type FieldWriter, printKept } from '../params/data/read-data';
import { atOrUnder } from '../params/names/subscripts';
import type { AnyRule } from '../params/rules/compile-rule';
import type { LinkChange, Page } from './page';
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
    const cleared = [...(given.nested?.cleared ?? []), ...(given.unknown?.cleared ?? [])];
    const isCleared = cleared.length > 0 ? atOrUnder(cleared) : undefined;
    const resets =
      (written !== undefined && !resetOnChange.includes(written.rule.name)) ||
      cleared.some((name) => !added.isCarriedKey(name) && !resetOnChange.includes(name)) ||
      given.rules.some((writer, index) => given.values[index] !== undefined && this.resetsOthers(writer, added));

    const values = given.rules.map((writer, index) => {
      if (writer instanceof MatchedName || given.values[index] !== undefined) return accepted.values[index];
      const rule = writer as AnyRule;
      if (rule.name === written?.rule.name) return WRITTEN;
      if (isCleared?.(rule.name) || (resets && resetOnChange.includes(rule.name))) return null;
      const texts = reading.fields[rule.slot]?.texts ?? defaultTextsOf(rule);
      // As in `data`, a blank value does not replace a fixed one.
      return !texts || (added.fixed.has(rule.key) && isBlank(texts)) ? undefined : UNCHANGED;
    });
    return { ...given, values };
  }

  private resetsOthers(writer: FieldWriter, added: AddedParams): boolean {
    if (writer instanceof WrittenKey) return !added.isCarriedKey(writer.name);
    return !this.page.resetOnChange.includes(writer.name);
  }

  print(call: Call, writer: FieldWriter, value: unknown, change: LinkChange, given?: DataFields): string | undefined {
    const rule = writer instanceof MatchedName ? undefined : (writer as AnyRule);
    const text =
      value === UNCHANGED
        ? this.textOf(rule!)
        : value === WRITTEN
          ? change.written!.text
          : printValue(call, writer, value);
    if (text !== undefined || !rule || !this.page.keepDefaults) return text;
    const isInput = change.isForForm && given?.values[given.rules.indexOf(writer)] === null;
    const texts = isInput ? undefined : defaultTextsOf(rule);
    return texts && printTexts({ rule, texts });
  }

  /** The pairs of a field as the page read it. A default and an empty list have none. */
  private textOf(rule: AnyRule): string | undefined {
    const field = this.page.reading.fields[rule.slot];
    if (!field || field.texts.length === 0 || (!rule.isArray && field.texts[0] === rule.defaultText)) return undefined;
    return (this.texts[rule.slot] ??= writeField(this.page.policy, field) ?? printTexts(field));
  }
}

/** As `printField`, but an empty list is left out in every format. */
export function printValue(call: Call, writer: FieldWriter, value: unknown): string | undefined {
  const kept = value === null ? undefined : writer.fit(call, value);
  return kept === undefined || (Array.isArray(kept) && kept.length === 0) ? undefined : printKept(writer, kept);
}

function defaultTextsOf(rule: AnyRule): string[] | undefined {
  if (!rule.hasDefault) return undefined;
  return rule.isArray ? [] : [rule.defaultText!];
}
