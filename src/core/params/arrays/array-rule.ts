import { DECLINED, writeEscaped, writePacked } from '../../percent/writer';
import { type Pairs, rawValueOf, withBracketsEscaped, withRawValue } from '../../uri/query';
import type { Call } from '../call';
import { CompiledRule, type RuleSetting } from '../rule';
import { elementsInData } from './data-elements';
import { ElementList } from './element-list';
import { type Element, type ArraySyntax, type List, loneElement, splitAtCommas } from './syntax';

/** What an array rule is compiled from, besides the rule for each element. */
type ArraySetting = Pick<CompiledArrayRule, 'syntax' | 'arrayWidth' | 'maxItems'>;

/** The rule for an array. Its widths count over all the pairs of its name. */
export class CompiledArrayRule extends CompiledRule<string[]> {
  readonly spansPairs = true;
  readonly takesList = true;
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
    const elements = new ElementList(this);
    elements.addAll(elementsInData(call, this, value));
    const { expected, kept } = elements;
    if (expected !== undefined) return this.refuse(call, `an array in which each element is ${expected}`);
    return this.#survives(call, elements) && (kept.length > 0 || this.syntax.holdsEmpty) ? kept : undefined;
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
    const lists = values.map((raw) => this.#read(raw));
    const fits = this.#allFitAsWritten(values, lists);
    if (!fits && !this.#fitLists(call, lists)) return undefined;
    const decoded: unknown[] = [];
    for (const { elements } of lists) {
      for (const element of elements) {
        const kept = fits ? this.#wholeTextOf(element) : element.kept;
        if (kept === undefined) continue;
        this.addChangeIfBadBytes(call, element.raw, kept);
        decoded.push(this.style.decode(kept, query));
      }
    }
    return decoded;
  }

  /** Brings the pairs at `indexes` within the widths, in place. If they fit as written, they keep their bytes. */
  rewrite(call: Call, pairs: Pairs, indexes: readonly number[]): void {
    if (call.policy.escapeBrackets) for (const index of indexes) pairs[index] = this.#escapeBrackets(pairs[index]!);
    const values = indexes.map((index) => rawValueOf(pairs[index]!));
    const lists = values.map((raw) => this.#read(raw));
    if (this.#allFitAsWritten(values, lists)) return;
    const survives = this.#fitLists(call, lists);
    for (const [position, index] of indexes.entries()) {
      if (survives && values[position] === '') continue;
      const raw = survives ? this.#print(call, lists[position]!, lists.length === 1) : undefined;
      pairs[index] = raw === undefined ? undefined : withRawValue(pairs[index]!, raw);
    }
  }

  giveWay(call: Call, raw: string, room: number): string | undefined {
    const { syntax } = this;
    const list = this.#split(raw);
    const elements = list.elements.slice();
    let over = call.lengthOf(syntax.join(list)) - room;
    while (elements.length > 0 && (over > 0 || (!syntax.holdsEmpty && elements.at(-1)!.raw === ''))) {
      const last = elements.pop()!;
      over -= last.separator.length + call.lengthOf(last.raw);
    }
    if (elements.length === 0 || (elements.length === 1 && elements[0]!.raw === '')) return undefined;
    if (elements.length < list.elements.length) call.addChange('shortened', this.name);
    return syntax.join({ ...list, elements });
  }

  /** The elements of a raw value, unescaped and uncut; `undefined` unless it is written as a list. */
  textsIn(raw: string): string[] | undefined {
    const { open, elements } = this.#read(raw);
    return open === '' && elements.length < 2 ? undefined : elements.map(({ text }) => text);
  }

  #putPlain(call: Call, start: number, values: readonly unknown[]): number {
    const { syntax, width } = this;
    const { separator, gap } = syntax;
    const elements = new ElementList(this);
    let position = start;
    for (let index = 0; index < values.length; index++) {
      const text = values[index];
      if (typeof text !== 'string' || (separator !== undefined && text.includes(separator))) return DECLINED;
      const end = this.writePlain(position, syntax.prefixAt(index), text);
      if (end === DECLINED) return DECLINED;
      if (!elements.takeRoom(text.length < width ? text.length : width, gap)) break;
      elements.isCut ||= text.length > width;
      position = end;
    }
    if (position === start) return DECLINED;
    return this.#survives(call, elements) ? this.#close(position) : start;
  }

  #close(position: number): number {
    const { suffix } = this.syntax;
    return suffix ? writePacked(position, suffix) : position;
  }

  #split(raw: string): List {
    return this.style.holdsNoComma ? splitAtCommas(raw, this.syntax) : this.syntax.split(raw);
  }

  #read(value: string): List {
    const list = this.#split(value);
    for (const element of list.elements) element.text = this.unescape(element.raw);
    return list;
  }

  /** Of a valid element. `undefined` if it stands for none, as a blank number does. */
  #wholeTextOf(element: Element): string | undefined {
    const text = this.style.read(element.text) as string | undefined;
    return text === '' && !this.syntax.holdsEmpty ? undefined : text;
  }

  #widthOf({ raw, text }: Element): number {
    return this.meter.measureWritten(raw, text, this.width);
  }

  /** The gap between two pairs is one wide in every unit. */
  #gapBefore({ separator }: Element, isFirstOfPair: boolean): number {
    return this.meter.unit === 'encoded' && !isFirstOfPair ? separator.length : 1;
  }

  #allFitAsWritten(values: readonly string[], lists: readonly List[]): boolean {
    const { syntax } = this;
    let width = syntax.overhead - 1;
    let count = 0;
    for (const { elements } of lists) {
      for (const element of elements) {
        if (!this.fitsAsWritten(element)) return false;
        width += this.#gapBefore(element, element === elements[0]) + this.#widthOf(element);
        if (this.maxItems !== Infinity && this.#wholeTextOf(element) !== undefined) count++;
      }
    }
    return count <= this.maxItems && (syntax.widthAsSent?.(values, width) ?? width) <= this.arrayWidth;
  }

  /** Sets what is kept of each element, and says whether the array stays at all. */
  #fitLists(call: Call, lists: readonly List[]): boolean {
    const fitted = new ElementList(this);
    for (const { elements } of lists) {
      let isFirstOfPair = true;
      for (const element of elements) {
        if (fitted.isClosed) break;
        const gap = this.#gapBefore(element, isFirstOfPair);
        element.stays = !this.syntax.isWrittenAnew && this.fitsAsWritten(element);
        const kept = element.stays ? this.#wholeTextOf(element) : fitted.add(element.text, gap);
        if (kept === undefined || (element.stays && !fitted.takeRoom(this.#widthOf(element), gap))) continue;
        element.kept = kept;
        isFirstOfPair = false;
      }
    }
    if (fitted.expected === undefined) return this.#survives(call, fitted);
    call.addChange('invalid', this.name);
    return false;
  }

  /** Reports what the elements lost, and says whether the array stays. */
  #survives(call: Call, { kept, isCut, isFull }: ElementList): boolean {
    if (this.isWholeOrNothing && (isCut || isFull || kept.some((element) => this.lacksCharacter(element)))) {
      call.addChange('omitted', this.name);
      return false;
    }
    if (!call.changes) return true;
    if (isCut) call.addChange(this.style.loss, this.name);
    if (isFull) call.addChange('truncated', this.name);
    for (const element of kept) this.addChangeIfLacking(call, element);
    return true;
  }

  /** The value of a pair with what is kept of its elements. `undefined` if it lost the last, and goes. */
  #print(call: Call, list: List, isOnlyPair: boolean): string | undefined {
    const elements = list.elements.flatMap((element) => {
      if (element.kept === undefined) return [];
      return element.stays ? element : { ...element, raw: this.respell(call, element, element.kept) };
    });
    const mayBeEmpty = list.elements.length === 0 || (isOnlyPair && this.syntax.holdsEmpty);
    return elements.length === 0 && !mayBeEmpty ? undefined : this.syntax.join({ ...list, elements }) || undefined;
  }

  #escapeBrackets(pair: string): string {
    const escaped = withBracketsEscaped(pair);
    const raw = rawValueOf(pair);
    if (rawValueOf(escaped) === raw || this.#split(raw).open !== '') return escaped;
    // "[a%5D" is one element, and must still be read as one when its brackets match.
    return withRawValue(escaped, this.syntax.join(loneElement(rawValueOf(escaped))));
  }
}
