import { invalidValue } from '../../../errors';
import { DECLINED } from '../../../percent/writer';
import { type Pairs, rawValueOf, withBracketsEscaped, withRawValue } from '../../../uri/query';
import { closeList, writeList } from '../../formats/write-list';
import type { RuleContext } from '../context';
import { CompiledRule, type RuleConfig, type Shortener } from '../rule';
import { elementsInData } from './data-elements';
import { ElementReader, readList } from './element-reader';
import { KeptElements } from './kept-elements';
import { ListShortener } from './list-shortener';
import { ArrayCapacity, capacityOf } from './array-limits';
import { type ArraySyntax, loneElement } from '../../formats/syntax';
import { type ElementFilter, type ElementSink, fitElements, fitsAsWritten } from './url-elements';

/** What an array rule is compiled from, besides the rule for each element. */
type ArrayConfig = Pick<CompiledArrayRule, 'syntax' | 'arrayWidth' | 'maxItems' | 'hasDefault'>;

/** The rule for an array. Its widths count over all the pairs of its name. */
export class CompiledArrayRule extends CompiledRule<string[]> {
  readonly isArray = true;
  readonly syntax: ArraySyntax;
  readonly arrayWidth: number;
  readonly maxItems: number;
  readonly hasDefault: boolean;

  constructor(config: RuleConfig, { syntax, arrayWidth, maxItems, hasDefault }: ArrayConfig) {
    super(config);
    this.syntax = syntax;
    this.arrayWidth = arrayWidth;
    this.maxItems = maxItems;
    this.hasDefault = hasDefault;
  }

  decodeDefault(): unknown[] {
    return [];
  }

  fit(context: RuleContext, value: unknown): string[] | undefined {
    const elements = new KeptElements(this);
    elements.addAll(elementsInData(context, this, value));
    const { expected, texts } = elements;
    if (expected !== undefined) return this.refuse(context, eachElement(expected));
    const writesEmpty = this.syntax.allowsEmpty && !this.hasDefault;
    return this.#isKept(context, elements) && (texts.length > 0 || writesEmpty) ? texts : undefined;
  }

  /** Every element of a value in `data` that is not empty. Throws for one that cannot be sent unchanged. */
  wholeElementsOf(context: RuleContext, value: unknown): string[] {
    const elements = new KeptElements(this, new ArrayCapacity(Infinity, Infinity));
    elements.addAll(elementsInData(context, this, value));
    const { texts, isCut } = elements;
    const isWhole = !isCut && !texts.some((text) => this.hasUnencodable(text));
    const expected = elements.expected ?? (isWhole ? undefined : super.describeLimits());
    if (expected !== undefined) throw invalidValue(this.name, eachElement(expected));
    for (const text of texts) this.reportUnencodable(context, text);
    return texts.filter((text) => text !== '');
  }

  write(position: number, kept: string[]): number {
    return writeList(position, kept, this.syntax, this.escaping);
  }

  put(context: RuleContext, position: number, value: unknown): number {
    const isPlain = this.plainSide !== undefined && Array.isArray(value);
    const end = isPlain ? this.#putPlain(context, position, value) : DECLINED;
    return end === DECLINED ? this.fitAndWrite(context, position, value) : end;
  }

  decode(context: RuleContext, values: readonly string[], query: string): unknown[] | undefined {
    return this.readElements(context, values)?.texts.map((text) => this.decodeKept(context, text, query));
  }

  /** The elements that `decode` keeps, as text and, with a `filter`, as they are written. `undefined` if the array is skipped. */
  readElements(
    context: RuleContext,
    values: readonly string[],
    filter?: ElementFilter,
  ): { texts: string[]; raws: string[] } | undefined {
    const texts: string[] = [];
    const raws: string[] = [];
    let hasBadBytes = false;
    const sink: ElementSink = {
      filter,
      keep: ({ raw }, kept) => {
        hasBadBytes ||= this.keepsBadBytes(context, raw, kept);
        texts.push(kept);
        if (filter) raws.push(raw);
      },
    };
    if (!fitsAsWritten(context, this, values, sink)) {
      [texts.length, raws.length, hasBadBytes] = [0, 0, false];
      if (!this.#isKeptInUrl(context, fitElements(context, this, values, sink))) return undefined;
    }
    if (hasBadBytes) this.replaceBadBytes(context);
    return { texts, raws };
  }

  /** Brings the pairs at `indexes` within the widths, in place. If they fit as written, they keep their bytes. */
  rewrite(context: RuleContext, pairs: Pairs, indexes: readonly number[]): void {
    const { escapeBrackets } = this;
    const given = indexes.map((index) => (escapeBrackets ? this.#escapeBrackets(pairs[index]!) : pairs[index]!));
    const values = given.map(rawValueOf);
    const fitted = fitsAsWritten(context, this, values) ? values : this.#fitValues(context, values);
    if (!fitted && this.isKeptUnfit(context)) return;
    for (const [position, pair] of given.entries()) {
      const raw = fitted?.[position];
      pairs[indexes[position]!] =
        raw === values[position] ? pair : raw === undefined ? undefined : withRawValue(pair, raw);
    }
  }

  isBlank(context: RuleContext, values: readonly string[]): boolean {
    return values.every((raw) => {
      const element = new ElementReader(context, this, readList(this, raw));
      while (element.next()) if (context.unescape(element.raw).trim() !== '') return false;
      return true;
    });
  }

  isRemovedWhole(): boolean {
    return this.overflow !== 'truncate';
  }

  shortenerOf(context: RuleContext, raw: string): Shortener {
    return new ListShortener(context, this, raw);
  }

  override describeLimits(): string {
    const ofElement = super.describeLimits();
    const limits = [
      this.maxItems !== Infinity && `of at most ${this.maxItems} elements`,
      this.arrayWidth !== Infinity && `at most ${this.meter.describe(this.arrayWidth)} wide`,
      ofElement && `in which each element is ${ofElement}`,
    ];
    return `an array ${limits.filter(Boolean).join(', ')}`;
  }

  #putPlain(context: RuleContext, start: number, values: readonly unknown[]): number {
    const { syntax, width } = this;
    const { separator, gap } = syntax;
    const capacity = capacityOf(this);
    let position = start;
    let isCut = false;
    for (let index = 0; index < values.length; index++) {
      const text = values[index];
      if (typeof text !== 'string' || (separator !== undefined && text.includes(separator))) return DECLINED;
      if (context.requestListOf(this.name, text)) return DECLINED;
      const end = this.writePlain(position, syntax.prefixAt(index), text);
      if (end === DECLINED) return DECLINED;
      const fits = capacity.take(text.length < width ? text.length : width, gap);
      isCut ||= !fits || text.length > width;
      if (!fits) break;
      position = end;
    }
    if (position === start || (isCut && this.overflow !== 'truncate')) return DECLINED;
    if (isCut) context.addChange('truncated', this.name);
    return closeList(position, syntax);
  }

  /** The value that each pair is left with; `undefined` for one that is removed, or in place of all if the array is. */
  #fitValues(context: RuleContext, values: readonly string[]): (string | undefined)[] | undefined {
    const { syntax } = this;
    const fitted: (string | undefined)[] = [];
    const pieces: string[] = [];
    let [hasBadBytes, hasElement] = [false, false];
    const elements = fitElements(context, this, values, {
      keep: ({ raw, separator }, kept, text) => {
        const written = text === undefined || this.keepsEncoding(raw, text, kept) ? raw : this.escape(kept);
        hasBadBytes ||= written !== raw && this.keepsBadBytes(context, raw, kept);
        if (pieces.length > 0) pieces.push(separator);
        pieces.push(written);
        hasElement = true;
      },
      endPair(list, position) {
        const isKept = pieces.length > 0 || list.elements === '' || (values.length === 1 && syntax.allowsEmpty);
        const value = isKept ? syntax.print(list, pieces.splice(0).join('')) : '';
        // A pair that came empty is kept, and one that has become empty is removed.
        fitted.push(value === '' && values[position] !== '' ? undefined : value);
      },
    });
    const isEmptied = !hasElement && (elements.isFull || elements.isCut);
    if (this.isRequired && isEmptied) return this.leaveOut(context, 'omitted');
    if (!this.#isKeptInUrl(context, elements)) return undefined;
    if (hasBadBytes) context.addChange('replaced', this.name);
    return fitted;
  }

  #isKeptInUrl(context: RuleContext, elements: KeptElements): boolean {
    if (elements.expected === undefined) return this.#isKept(context, elements);
    this.leaveOut(context, 'invalid', eachElement(elements.expected));
    return false;
  }

  /** Adds what the elements lost to the call's changes, and says whether the array is kept. */
  #isKept(context: RuleContext, { texts, isCut, isFull }: KeptElements): boolean {
    if (this.overflow !== 'truncate' && (isCut || isFull || texts.some((text) => this.hasUnencodable(text)))) {
      this.leaveOut(context, 'omitted');
      return false;
    }
    if (!context.changes) return true;
    if (isCut) context.addChange(this.style.loss, this.name);
    if (isFull) context.addChange('truncated', this.name);
    for (const text of texts) this.reportUnencodable(context, text);
    return true;
  }

  #escapeBrackets(pair: string): string {
    const escaped = withBracketsEscaped(pair);
    const [raw, escapedRaw] = [rawValueOf(pair), rawValueOf(escaped)];
    if (escapedRaw === raw || readList(this, raw).open !== '') return escaped;
    // "[a%5D" is one element, and must still be read as one when its brackets match.
    return withRawValue(escaped, this.syntax.print(loneElement(escapedRaw), escapedRaw));
  }
}

export function eachElement(expected: string): string {
  return `an array in which each element is ${expected}`;
}
