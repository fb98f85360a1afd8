import { checkLength } from '../../input/arguments';
import { binarySearchMax } from '../../search';

export const EXPANSION = 'An expanded template';

const CHUNK_LENGTH = 4096;

/** A template's result while it is being built. It may have millions of values, so it keeps no object for each. */
export class Expansion {
  /** V8 keeps a node for each concatenation, so the recent text is copied into one string when it gets long. */
  private earlier = '';
  private recent = '';
  /** Ascending: the start offset of each value that could change the structure of the URL. */
  private readonly origins: number[] = [];
  /** The variable of those values, once for each run of them, and the offset at which the run starts. */
  private readonly names: string[] = [];
  private readonly nameOffsets: number[] = [];
  private lastOrigin = -1;
  private lastName: string | undefined = undefined;

  get text(): string {
    return this.earlier + this.recent;
  }

  /** @param name - the variable that the text comes from, if it could change the structure of the URL */
  add(text: string, name?: string): void {
    const offset = this.earlier.length + this.recent.length;
    // If several variables start at one offset, an error names the first.
    if (name !== undefined && offset !== this.lastOrigin) this.addOrigin(offset, name);
    checkLength(offset + text.length, EXPANSION);
    this.recent += text;
    if (this.recent.length < CHUNK_LENGTH) return;
    this.earlier += ` ${this.recent}`.slice(1);
    this.recent = '';
  }

  /** The first variable that has a value starting at an offset from `first` to `last`. */
  variableBetween(first: number, last: number): string | undefined {
    const { origins } = this;
    const origin = origins[binarySearchMax(-1, origins.length, (index) => origins[index]! < first) + 1];
    if (origin === undefined || origin > last) return undefined;
    return this.names[this.nameOffsets.findLastIndex((offset) => offset <= origin)];
  }

  private addOrigin(offset: number, name: string): void {
    this.origins.push((this.lastOrigin = offset));
    if (name === this.lastName) return;
    this.names.push((this.lastName = name));
    this.nameOffsets.push(offset);
  }
}
