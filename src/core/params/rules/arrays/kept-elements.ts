import { WELL_FORMED } from '../rule';
import { INVALID } from '../../styles/style';
import { type ArrayCapacity, type ArrayLimits, capacityOf } from './array-limits';

/** Cuts the elements of one array, and keeps them for as long as they fit. */
export class KeptElements {
  /** Those that `add` has kept, unescaped. */
  readonly texts: string[] = [];
  /** An element lost some of its text, or all. */
  isCut = false;
  /** An element did not fit, so it is dropped with all after it. */
  isFull = false;
  /** What the first invalid element should have been. */
  expected: string | undefined = undefined;
  private readonly rule: ArrayLimits;
  private readonly capacity: ArrayCapacity;

  constructor(rule: ArrayLimits, capacity: ArrayCapacity = capacityOf(rule)) {
    this.rule = rule;
    this.capacity = capacity;
  }

  /** No later element is to be read. */
  get isClosed(): boolean {
    return this.isFull || this.expected !== undefined;
  }

  addAll(values: Iterable<unknown>): void {
    const { gap } = this.rule.syntax;
    for (const value of values) if (this.add(value, gap) === undefined && this.isClosed) return;
  }

  /** Fits an element that stands `gap` after the last, and gives what is kept of it. */
  add(value: unknown, gap: number): string | undefined {
    const { style, meter, syntax } = this.rule;
    const isNone = value === undefined || value === null || (value === '' && !syntax.allowsEmpty);
    const text = isNone ? undefined : style.read(value);
    if (typeof text !== 'string') return text === INVALID ? this.refuse(style.expected(value)) : undefined;
    if (syntax.separator !== undefined && text.includes(syntax.separator)) {
      return this.refuse(`free of "${syntax.separator}", at which it would arrive as two`);
    }

    const kept = style.fit(text);
    if (this.rule.overflow === 'throw' && kept?.isWellFormed() === false) return this.refuse(WELL_FORMED);
    const isSkipped = kept === undefined || (kept === '' && !syntax.allowsEmpty);
    const { widthLeft } = this.capacity;
    if (!isSkipped && !this.reserve(widthLeft === Infinity ? 0 : meter.measure(kept, widthLeft), gap)) {
      return undefined;
    }
    this.isCut ||= kept !== text;
    if (isSkipped) return undefined;
    this.texts.push(kept);
    return kept;
  }

  /** Counts an element of this width, and says whether it fits. */
  reserve(width: number, gap: number): boolean {
    this.isFull = !this.capacity.take(width, gap);
    return !this.isFull;
  }

  private refuse(expected: string): undefined {
    this.expected = expected;
  }
}
