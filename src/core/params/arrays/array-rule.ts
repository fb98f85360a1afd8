import { elementsOf } from '../../input/values';
import { type Pairs, rawValueOf, withRawValue } from '../../uri/query';
import type { Call } from '../call';
import { Rule, type RuleSetting, type Spelt } from '../rule';
import type { RawElement, RawList } from './array-format';
import { type ArraySetting, ElementList } from './element-list';

/** An element in a URL. `kept` is what the rule keeps of it, once that is known. */
interface Element extends RawElement, Spelt {
  kept: string | undefined;
}

type List = RawList<Element>;

/** The rule for an array. Its widths count over all the pairs of its name. */
export class ArrayRule extends Rule<string[]> {
  readonly spansPairs = true;
  readonly #array: ArraySetting;

  constructor(setting: RuleSetting, array: ArraySetting) {
    super(setting);
    this.#array = array;
  }

  fit(call: Call, value: unknown): string[] | undefined {
    const elements = new ElementList(this, this.#array);
    elements.addAll(elementsOf(value), this.#array.format.gap);
    if (elements.expected) return this.refuse(call, `an array in which each element is ${elements.expected}`);
    return this.#stands(call, elements) ? elements.kept : undefined;
  }

  write(position: number, kept: string[]): number {
    return this.#array.format.write(position, kept);
  }

  decode(call: Call, pairs: readonly string[], query: string): unknown[] | undefined {
    const values = pairs.map(rawValueOf);
    const lists = values.map((raw) => this.#read(raw));
    const fits = this.#allFitAsWritten(values, lists);
    if (!fits && !this.#fitLists(call, lists)) return undefined;
    const decoded: unknown[] = [];
    for (const { elements } of lists) {
      for (const element of elements) {
        const kept = fits ? this.style.read(element.text) : element.kept;
        if (typeof kept !== 'string') continue;
        this.noteBadBytes(call, element.raw, kept);
        decoded.push(this.style.decode(kept, query));
      }
    }
    return decoded;
  }

  /** Brings the pairs at `indexes` within the widths, in place. If they fit as written, they keep their bytes. */
  rewrite(call: Call, pairs: Pairs, indexes: readonly number[]): void {
    if (call.policy.escapeBrackets) for (const index of indexes) pairs[index] = withBracketsEscaped(pairs[index]!);
    const values = indexes.map((index) => rawValueOf(pairs[index]!));
    const lists = values.map((raw) => this.#read(raw));
    if (this.#allFitAsWritten(values, lists)) return;
    const stands = this.#fitLists(call, lists);
    for (const [position, index] of indexes.entries()) {
      if (stands && values[position] === '') continue;
      const raw = stands ? this.#print(call, lists[position]!, lists.length === 1) : undefined;
      pairs[index] = raw === undefined ? undefined : withRawValue(pairs[index]!, raw);
    }
  }

  giveWay(call: Call, raw: string, room: number): string | undefined {
    const { format } = this.#array;
    const list = this.#read(raw);
    let count = list.elements.length;
    for (let over = format.join(list).length - room; over > 0 && count > 0;) {
      const last = list.elements[--count]!;
      over -= last.separator.length + last.raw.length;
    }
    if (count === 0 || (count === 1 && list.elements[0]!.raw === '')) return undefined;
    if (count < list.elements.length) call.note('shortened', this.name);
    return format.join({ ...list, elements: list.elements.slice(0, count) });
  }

  #read(value: string): List {
    const { open, close, elements } = this.#array.format.split(value);
    const read = ({ separator, raw }: RawElement): Element => ({
      separator,
      raw,
      text: this.unescape(raw),
      kept: undefined,
    });
    return { open, close, elements: elements.map(read) };
  }

  #allFitAsWritten(values: readonly string[], lists: readonly List[]): boolean {
    const { format, arrayWidth } = this.#array;
    let width = format.overhead - 1;
    for (const { elements } of lists) {
      for (const element of elements) {
        if (!this.fitsAsWritten(element)) return false;
        width += this.meter.measureWritten(element.raw, element.text, this.width) + 1;
      }
    }
    return (format.widthAsSent?.(values, width) ?? width) <= arrayWidth;
  }

  /** Sets what is kept of each element, and says whether the array stays at all. */
  #fitLists(call: Call, lists: readonly List[]): boolean {
    const fitted = new ElementList(this, this.#array);
    for (const element of lists.flatMap(({ elements }) => elements)) {
      element.kept = fitted.add(element.text, 1);
      if (fitted.isClosed) break;
    }
    if (fitted.expected) call.note('invalid', this.name);
    return !fitted.expected && this.#stands(call, fitted);
  }

  /** Reports what the elements lost, and says whether the array stays. */
  #stands(call: Call, { kept, isCut, isFull }: ElementList): boolean {
    if (this.isWholeOrNothing && (isCut || isFull)) {
      call.note('omitted', this.name);
      return false;
    }
    if (isCut) call.note(this.style.loss, this.name);
    if (isFull) call.note('truncated', this.name);
    if (call.changes) for (const element of kept) this.noteLacking(call, element);
    return true;
  }

  /** The value of a pair with what is kept of its elements. `undefined` if it lost the last, and goes. */
  #print(call: Call, list: List, isOnlyPair: boolean): string | undefined {
    const elements = list.elements.flatMap((element) =>
      element.kept === undefined ? [] : { ...element, raw: this.respell(call, element, element.kept) },
    );
    if (elements.length === 0 && list.elements.length > 0 && !isOnlyPair) return undefined;
    return this.#array.format.join({ ...list, elements }) || undefined;
  }
}

function withBracketsEscaped(pair: string): string {
  const raw = rawValueOf(pair);
  if (!raw.startsWith('[') || !raw.endsWith(']')) return pair;
  return withRawValue(pair, raw.replaceAll('[', '%5B').replaceAll(']', '%5D'));
}
