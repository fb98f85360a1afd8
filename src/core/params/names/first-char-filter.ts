import { unitAt } from '../../strings';

/** Rules out most pairs of a query by their first character, before their name is decoded. */
export class FirstCharFilter {
  /** Marks the ASCII characters that a pair may start with. */
  readonly #marks = new Uint8Array(0x80);

  constructor() {
    // An escape or a "+" may stand for any character.
    this.#mark('%+');
  }

  /** In either letter case. */
  add(name: string): void {
    const initial = name.charAt(0).toLowerCase();
    this.#mark(initial + initial.toUpperCase());
  }

  allow(pair: string): boolean {
    const initial = pair === '' ? 0 : unitAt(pair, 0);
    return initial >= 0x80 || this.#marks[initial] === 1;
  }

  #mark(characters: string): void {
    for (const character of characters) if (character < '\x80') this.#marks[unitAt(character, 0)] = 1;
  }
}
