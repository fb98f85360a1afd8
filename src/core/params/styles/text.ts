import { TEXT_VALUE, textOf } from '../../input/values';
import type { Charset } from '../../percent/charset';
import { detached } from '../../strings';
import { composeForCharset } from '../../text/compose';
import { cutText } from '../../text/cut';
import type { Side } from '../../text/elide';
import type { Meter } from '../../text/meter';
import { INVALID, type Style, type StyleSetting } from './style';

/** Text, which loses whole grapheme clusters on one side. */
export class TextStyle implements Style {
  readonly loss = 'truncated';
  readonly sureLength: number;
  readonly plainSide: 'start' | 'end' | undefined;
  protected readonly width: number;
  protected readonly meter: Meter;
  protected readonly sent: Meter;
  protected readonly keeps: Side;
  private readonly charset: Charset;

  constructor({ width, meter, sent, charset }: StyleSetting, keeps: Side) {
    this.sureLength = meter.sureLength(width);
    this.plainSide = keeps !== 'both' && meter.unit !== 'encoded' ? keeps : undefined;
    this.width = width;
    this.meter = meter;
    this.sent = sent;
    this.keeps = keeps;
    this.charset = charset;
  }

  read(value: unknown): string | typeof INVALID {
    const text = typeof value === 'string' ? value : textOf(value);
    return text === undefined ? INVALID : composeForCharset(text, this.charset, this.width);
  }

  expected(): string {
    return TEXT_VALUE;
  }

  mayStay(): boolean {
    return true;
  }

  fit(text: string): string {
    return text.length <= this.sureLength ? text : cutText(text, this.keeps === 'end', this.width, this.meter);
  }

  giveWay(text: string): (room: number) => string {
    // Spelt our way, a value that fitted its width as written may no longer do so.
    return (room) => this.fit(cutText(text, this.keeps === 'end', room, this.sent));
  }

  decode(text: string, query: string): string {
    return detached(text, query);
  }
}
