import type { RuleSetting } from '../rule';
import { INVALID } from '../styles/style';
import type { ArrayFormat } from './array-format';

/** What an array rule is compiled from, besides the rule for each element. */
export interface ArraySetting {
  readonly format: ArrayFormat;
  readonly arrayWidth: number;
}

/** Takes the elements of one array, for as long as they fit. */
export class ElementList {
  readonly kept: string[] = [];
  /** An element lost some of its text. */
  isCut = false;
  /** An element had no room, so it is dropped with all after it. */
  isFull = false;
  /** What the first invalid element should have been. */
  expected: string | undefined;
  private readonly rule: RuleSetting;
  private room: number;
  private count = 0;

  constructor(rule: RuleSetting, { format, arrayWidth }: ArraySetting) {
    this.rule = rule;
    this.room = arrayWidth - format.overhead;
  }

  /** No later element is to be read. */
  get isClosed(): boolean {
    return this.isFull || this.expected !== undefined;
  }

  addAll(values: Iterable<unknown>, gap: number): void {
    for (const value of values) if (this.add(value, gap) === undefined && this.isClosed) return;
  }

  /** Fits an element that stands `gap` after the last, and gives what is kept of it. */
  add(value: unknown, gap: number): string | undefined {
    const { style, meter } = this.rule;
    const text = value === undefined || value === null ? undefined : style.read(value);
    if (text === INVALID) this.expected = style.expected(value);
    if (typeof text !== 'string') return undefined;
    const kept = style.fit(text)!;
    if (!this.takeRoom(meter.measure(kept, this.room), gap)) return undefined;
    this.isCut ||= kept !== text;
    this.kept.push(kept);
    return kept;
  }

  /** Counts an element of this width, and says whether it fits. */
  takeRoom(width: number, gap: number): boolean {
    this.room -= this.count++ === 0 ? width : gap + width;
    this.isFull = this.room < 0;
    return !this.isFull;
  }
}
