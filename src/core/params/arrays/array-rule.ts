import { invalidValue } from '../../errors';
import { DECLINED, writeEscaped, writePacked } from '../../percent/writer';
import { type Pairs, rawValueOf, withBracketsEscaped, withRawValue } from '../../uri/query';
import type { Call } from '../call';
import { CompiledRule, type RuleSetting, type Shortener } from '../rule';
import { elementsInData } from './data-elements';
import { ElementReader, readInAnyBrackets } from './element-reader';
import { KeptElements } from './kept-elements';
import { ListShortener } from './list-shortener';
import { ArrayRoom } from './room';
import { type ArraySyntax, loneElement, type RawList } from './syntax';
import { type ElementSink, fitElements, fitsAsWritten } from './url-elements';

/** What an array rule is compiled from, besides the rule for each element. */
type ArraySetting = Pick<CompiledArrayRule, 'syntax' | 'arrayWidth' | 'maxItems'>;

/** The rule for an array. Its widths count over all the pairs of its name. */
export class CompiledArrayRule extends CompiledRule<string[]> {
  readonly spansPairs = true;
  readonly syntax: ArraySyntax;
  readonly arrayWidth: number;
  readonly maxItems: number;

  constructor(setting: RuleSetting, { syntax, arrayWidth, maxItems }: ArraySetting) {
    super(setting);
    this.syntax = syntax;
    this.arrayWidth = arrayWidth;
    this.maxItems = maxItems;
  }

  fit(call: Call, value: unknown): string[] | undefined {
    const elements = new KeptElements(this);
    elements.addAll(elementsInData(call, this, value));
    const { expected, texts } = elements;
    if (expected !== undefined) return this.refuse(call, eachElement(expected));
    return this.#survives(call, elements) && (texts.length > 0 || this.syntax.holdsEmpty) ? texts : undefined;
  }

  /** Every element of a value in `data` that is not empty. One that cannot arrive whole is an error. */
  wholeElementsOf(call: Call, value: unknown): string[] {
    const elements = new KeptElements(this, new ArrayRoom(Infinity, Infinity));
    elements.addAll(elementsInData(call, this, value));
    const { texts, isCut } = elements;
    const isWhole = !isCut && !texts.some((text) => this.lacksCharacter(text));
    const expected = elements.expected ?? (isWhole ? undefined : super.describeLimits());
    if (expected !== undefined) throw invalidValue(this.name, eachElement(expected));
    for (const text of texts) this.addChangeIfLacking(call, text);
    return texts.filter((text) => text !== '');
  }

  write(position: number, kept: string[]): number {
    const { syntax, table, escaping } = this;
    // An array with no elements is written as one with an empty one is.
    for (let index = 0; index < Math.max(kept.length, 1); index++) {
      position = writeEscaped(
        writePacked(position, syntax.prefixAt(index)),
        kept[index] ?? '',
        table,
        escaping.charset,
      );
    }
    return this.#close(position);
  }

  put(call: Call, position: number, value: unknown): number {
    const isPlain = this.plainSide !== undefined && Array.isArray(value) && elementsInData(call, this, value) === value;
    const end = isPlain ? this.#putPlain(call, position, value) : DECLINED;
    return end === DECLINED ? this.fitAndWrite(call, position, value) : end;
  }

  decode(call: Call, values: readonly string[], query: string): unknown[] | undefined {
    const texts: string[] = [];
    let hasBadBytes = false;
    const sink: ElementSink = {
      keep: ({ raw }, kept) => {
        hasBadBytes ||= this.keepsBadBytes(call, raw, kept);
        texts.push(kept);
      },
    };
    if (!fitsAsWritten(call, this, values, sink)) {
      [texts.length, hasBadBytes] = [0, false];
      if (!this.#survivesInUrl(call, fitElements(call, this, values, sink))) return undefined;
    }
    if (hasBadBytes) this.replaceBadBytes(call);
    return texts.map((text) => this.decodeKept(call, text, query));
  }

  /** Brings the pairs at `indexes` within the widths, in place. If they fit as written, they keep their bytes. */
  rewrite(call: Call, pairs: Pairs, indexes: readonly number[]): void {
    const { escapeBrackets } = call.policy;
    const given = indexes.map((index) => (escapeBrackets ? this.#escapeBrackets(pairs[index]!) : pairs[index]!));
    const values = given.map(rawValueOf);
    const fitted = fitsAsWritten(call, this, values) ? values : this.#fitValues(call, values);
    if (!fitted && this.mustArrive) return;
    for (const [position, pair] of given.entries()) {
      const raw = fitted?.[position];
      pairs[indexes[position]!] =
        raw === values[position] ? pair : raw === undefined ? undefined : withRawValue(pair, raw);
    }
  }

  goesWhole(): boolean {
    return this.isWholeOrNothing;
  }

  shortenerOf(call: Call, raw: string): Shortener {
    return new ListShortener(call, this, raw);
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

  newRoom(): ArrayRoom {
    return new ArrayRoom(this.arrayWidth - this.syntax.overhead, this.maxItems);
  }

  listIn(raw: string): RawList {
    return this.style.holdsNoComma ? readInAnyBrackets(raw, this.syntax) : this.syntax.read(raw);
  }

  readerOf(call: Call, list: RawList): ElementReader {
    return new ElementReader(call, list, this.style.holdsNoComma === true);
  }

  #putPlain(call: Call, start: number, values: readonly unknown[]): number {
    const { syntax, width } = this;
    const { separator, gap } = syntax;
    const room = this.newRoom();
    let position = start;
    let isCut = false;
    for (let index = 0; index < values.length; index++) {
      const text = values[index];
      if (typeof text !== 'string' || (separator !== undefined && text.includes(separator))) return DECLINED;
      const end = this.writePlain(position, syntax.prefixAt(index), text);
      if (end === DECLINED) return DECLINED;
      const hasRoom = room.take(text.length < width ? text.length : width, gap);
      isCut ||= !hasRoom || text.length > width;
      if (!hasRoom) break;
      position = end;
    }
    if (position === start || (isCut && this.isWholeOrNothing)) return DECLINED;
    if (isCut) call.addChange('truncated', this.name);
    return this.#close(position);
  }

  #close(position: number): number {
    const { suffix } = this.syntax;
    return suffix ? writePacked(position, suffix) : position;
  }

  /** The value that each pair is left with; `undefined` for one that goes, and in place of all if the array does. */
  #fitValues(call: Call, values: readonly string[]): (string | undefined)[] | undefined {
    const { syntax } = this;
    const fitted: (string | undefined)[] = [];
    const pieces: string[] = [];
    let hasBadBytes = false;
    const elements = fitElements(call, this, values, {
      keep: ({ raw, separator }, kept, text) => {
        const spelling = text === undefined || this.keepsSpelling(raw, text, kept) ? raw : this.escape(kept);
        hasBadBytes ||= spelling !== raw && this.keepsBadBytes(call, raw, kept);
        if (pieces.length > 0) pieces.push(separator);
        pieces.push(spelling);
      },
      endPair(list, position) {
        const stays = pieces.length > 0 || list.elements === '' || (values.length === 1 && syntax.holdsEmpty);
        const value = stays ? syntax.print(list, pieces.splice(0).join('')) : '';
        // A pair that came empty stays, and one that has become so goes.
        fitted.push(value === '' && values[position] !== '' ? undefined : value);
      },
    });
    if (!this.#survivesInUrl(call, elements)) return undefined;
    if (hasBadBytes) call.addChange('replaced', this.name);
    return fitted;
  }

  #survivesInUrl(call: Call, elements: KeptElements): boolean {
    if (elements.expected === undefined) return this.#survives(call, elements);
    this.leaveOut(call, 'invalid', eachElement(elements.expected));
    return false;
  }

  /** Adds what the elements lost to the call's changes, and says whether the array stays. */
  #survives(call: Call, { texts, isCut, isFull }: KeptElements): boolean {
    if (this.isWholeOrNothing && (isCut || isFull || texts.some((text) => this.lacksCharacter(text)))) {
      this.leaveOut(call, 'omitted');
      return false;
    }
    if (!call.changes) return true;
    if (isCut) call.addChange(this.style.loss, this.name);
    if (isFull) call.addChange('truncated', this.name);
    for (const text of texts) this.addChangeIfLacking(call, text);
    return true;
  }

  #escapeBrackets(pair: string): string {
    const escaped = withBracketsEscaped(pair);
    const [raw, escapedRaw] = [rawValueOf(pair), rawValueOf(escaped)];
    if (escapedRaw === raw || this.listIn(raw).open !== '') return escaped;
    // "[a%5D" is one element, and must still be read as one when its brackets match.
    return withRawValue(escaped, this.syntax.print(loneElement(escapedRaw), escapedRaw));
  }
}

function eachElement(expected: string): string {
  return `an array in which each element is ${expected}`;
}
