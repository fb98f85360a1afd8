import type { Charset } from '../percent/charset';
import { unitAt } from '../strings';
import { nameOf } from '../uri/query';

/** Finds a value by the name of a raw pair. Most other pairs are ruled out by their first character, undecoded. */
export class NameTable<Value> {
  readonly #values = new Map<string, Value>();
  /** Marks the ASCII characters that a pair may start with. An escape or a `+` may stand for any of them. */
  readonly #initials = new Uint8Array(0x80);
  readonly #charset: Charset;
  readonly #ignoresCase: boolean;

  constructor(charset: Charset, { ignoresCase }: { ignoresCase: boolean }) {
    this.#charset = charset;
    this.#ignoresCase = ignoresCase;
    this.#allowInitials('%+');
  }

  set(name: string, value: Value): void {
    const key = this.#keyOf(name);
    this.#values.set(key, value);
    this.#allowInitials(key.charAt(0) + key.charAt(0).toUpperCase());
  }

  has(name: string): boolean {
    return this.#values.has(this.#keyOf(name));
  }

  values(): Value[] {
    return [...this.#values.values()];
  }

  forPair(pair: string): Value | undefined {
    if (pair === '') return undefined;
    const initial = unitAt(pair, 0);
    if (initial < 0x80 && this.#initials[initial] === 0) return undefined;
    return this.#values.get(this.#keyOf(nameOf(pair, this.#charset)));
  }

  #keyOf(name: string): string {
    return this.#ignoresCase ? name.toLowerCase() : name;
  }

  #allowInitials(characters: string): void {
    for (const byte of Buffer.from(characters)) if (byte < 0x80) this.#initials[byte] = 1;
  }
}
