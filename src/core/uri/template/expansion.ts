import { checkLength } from '../../input/arguments';
import { binarySearchMax } from '../../search';

export const EXPANSION = 'An expanded template';

const CHUNK_LENGTH = 4096;

/** Where the values start that could change the structure of the URL. There may be millions, so none has an object. */
class Origins {
  /** Ascending. */
  private readonly offsets: number[] = [];
  /** The variable of those values, once for each run of them, and the offset at which the run starts. */
  private readonly names: string[] = [];
  private readonly nameOffsets: number[] = [];

  add(offset: number, name: string): void {
    // If several variables start at one offset, an error names the first.
    if (offset === this.offsets.at(-1)) return;
    this.offsets.push(offset);
    if (name === this.names.at(-1)) return;
    this.names.push(name);
    this.nameOffsets.push(offset);
  }

  variableBetween(first: number, last: number): string | undefined {
    const { offsets } = this;
    const origin = offsets[binarySearchMax(-1, offsets.length, (index) => offsets[index]! < first) + 1];
    if (origin === undefined || origin > last) return undefined;
    return this.names[this.nameOffsets.findLastIndex((offset) => offset <= origin)];
  }
}

/** A template's result for some values. */
export class Expansion {
  /** V8 keeps a node for each concatenation, so the recent text is copied into one string when it gets long. */
  private earlier = '';
  private recent = '';
  private length = 0;
  private firstOrigin = -1;
  private origins: Origins | undefined;
  private readonly write: (expansion: Expansion) => void;

  /** @param write - adds the pieces. Few results need their origins, so it is called again when one does. */
  constructor(write: (expansion: Expansion) => void, origins?: Origins) {
    this.origins = origins;
    this.write = write;
    write(this);
  }

  get text(): string {
    return this.earlier + this.recent;
  }

  /** @param name - the variable that the text comes from, if it could change the structure of the URL */
  add(text: string, name?: string): void {
    if (name !== undefined) {
      if (this.firstOrigin === -1) this.firstOrigin = this.length;
      this.origins?.add(this.length, name);
    }
    const { length } = text;
    if (length === 0) return;
    const before = this.length;
    checkLength((this.length += length), EXPANSION);
    this.recent += text;
    if ((before % CHUNK_LENGTH) + length < CHUNK_LENGTH) return;
    this.earlier += ` ${this.recent}`.slice(1);
    this.recent = '';
  }

  /** The first variable that has a value starting at an offset from `first` to `last`. */
  variableBetween(first: number, last: number): string | undefined {
    if (this.firstOrigin === -1 || last < this.firstOrigin) return undefined;
    this.origins ??= new Expansion(this.write, new Origins()).origins!;
    return this.origins.variableBetween(first, last);
  }
}
