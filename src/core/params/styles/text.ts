import { TEXT_VALUE, textOf } from '../../input/values';
import { detached } from '../../strings';
import { cutText } from '../../text/cut';
import type { Meter } from '../../text/meter';
import { INVALID, type Style, type StyleSetting } from './style';

/** Text, which loses whole grapheme clusters. */
export class TextStyle implements Style {
  readonly loss = 'truncated';
  readonly sureLength: number;
  readonly #width: number;
  readonly #meter: Meter;
  readonly #sent: Meter;
  readonly #keepsEnd: boolean;

  constructor({ width, meter, sent }: StyleSetting, keeps: 'head' | 'tail') {
    this.sureLength = meter.sureLength(width);
    this.#width = width;
    this.#meter = meter;
    this.#sent = sent;
    this.#keepsEnd = keeps === 'tail';
  }

  read(value: unknown): string | typeof INVALID {
    return typeof value === 'string' ? value : (textOf(value) ?? INVALID);
  }

  expected(): string {
    return TEXT_VALUE;
  }

  mayStay(): boolean {
    return true;
  }

  fit(text: string): string {
    return text.length <= this.sureLength ? text : cutText(text, this.#keepsEnd, this.#width, this.#meter);
  }

  giveWay(text: string, room: number): string {
    // Spelt our way, a value that fitted its width as written may no longer do so.
    return this.fit(cutText(text, this.#keepsEnd, room, this.#sent));
  }

  decode(text: string, query: string): string {
    return detached(text, query);
  }
}
