import { escapedByte } from '../../percent/decode';
import { unitAt } from '../../strings';

const [PERCENT, PLUS] = [0x25, 0x2b];

/** Rules out most pairs of a query by their first character, before their name is decoded. */
export class FirstCharFilter {
  /** Marks the ASCII characters that a name may start with. */
  readonly #marks = new Uint8Array(0x80);

  /** In either letter case. */
  add(name: string): void {
    const first = name.charAt(0).toLowerCase();
    for (const character of first + first.toUpperCase()) if (character < '\x80') this.#marks[unitAt(character, 0)] = 1;
    if (first === ' ') this.#marks[PLUS] = 1;
  }

  allow(pair: string): boolean {
    const unit = pair === '' ? 0 : unitAt(pair, 0);
    const escaped = unit === PERCENT ? escapedByte(pair, 0) : -1;
    const first = escaped === -1 ? unit : escaped;
    return first >= 0x80 || this.#marks[first] === 1;
  }
}
