import { TEXT_VALUE, textOf } from '../../input/values';
import type { Charset } from '../../percent/charset';
import { detached } from '../../strings';
import { composeForCharset } from '../../text/compose';
import { cutText } from '../../text/cut';
import type { Side } from '../../text/elide';
import type { Meter } from '../../text/meter';
import { INVALID, type Style, type StyleConfig } from './style';

/** Text, which loses whole grapheme clusters on one side. */
export class TextStyle implements Style {
  readonly loss = 'truncated';
  readonly alwaysFitsLength: number;
  readonly plainSide: 'start' | 'end' | undefined;
  protected readonly width: number;
  protected readonly meter: Meter;
  protected readonly encodedMeter: Meter;
  protected readonly keeps: Side;
  private readonly charset: Charset;

  constructor({ width, meter, encodedMeter, charset }: StyleConfig, keeps: Side) {
    this.alwaysFitsLength = meter.alwaysFitsLength(width);
    this.plainSide = keeps !== 'both' && meter.unit !== 'encoded' ? keeps : undefined;
    this.width = width;
    this.meter = meter;
    this.encodedMeter = encodedMeter;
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

  isValidAsWritten(): boolean {
    return true;
  }

  fit(text: string): string {
    return text.length <= this.alwaysFitsLength ? text : cutText(text, this.keeps === 'end', this.width, this.meter);
  }

  shortener(text: string): (space: number) => string {
    // A value that fitted its width as it was written may exceed it once it is encoded again.
    return (space) => this.fit(cutText(text, this.keeps === 'end', space, this.encodedMeter));
  }

  decodeUnchanged(text: string): string | undefined {
    return text.length <= this.alwaysFitsLength ? text : undefined;
  }

  decode(text: string, query: string): string {
    return detached(text, query);
  }
}
