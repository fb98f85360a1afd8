import { indexOfUnencodable } from '../../percent/charset';
import { elide, type Side } from '../../text/elide';
import type { StyleConfig } from './style';
import { TextStyle } from './text';

/** Text whose cut leaves a seam: an ellipsis, or two halves that meet. */
export class ElidedTextStyle extends TextStyle {
  readonly needsOriginalText = true;
  override readonly plainSide = undefined;
  readonly #ellipsis: string;

  constructor(config: StyleConfig, keeps: Side, ellipsis: string) {
    super(config, keeps);
    this.#ellipsis = ellipsis;
  }

  override fit(text: string): string {
    const { width, meter } = this;
    return meter.fits(text, width) ? text : elide(text, this.keeps, this.#ellipsis, [{ width, meter }]);
  }

  override shortener(text: string): (space: number) => string {
    const { keeps, encodedMeter } = this;
    const kept = this.fit(text);
    const length = encodedMeter.measure(kept, Infinity);
    const own = { width: this.width, meter: this.meter };
    return (space) =>
      length <= space ? kept : elide(text, keeps, this.#ellipsis, [own, { width: space, meter: encodedMeter }]);
  }
}

export function readEllipsis({ given, charset, separator }: StyleConfig): string {
  const ellipsis = given.string('ellipsis') ?? '';
  if (ellipsis.includes('\ufffd')) {
    throw given.invalid(
      'ellipsis',
      'free of U+FFFD, which shows that its file was read in the wrong encoding: save it as UTF-8',
    );
  }
  if (indexOfUnencodable(ellipsis, charset) !== -1) {
    throw given.invalid('ellipsis', 'text that the charset has, such as "..."');
  }
  if (separator !== undefined && ellipsis.includes(separator)) {
    throw given.invalid('ellipsis', `text without "${separator}", which would make two elements of one`);
  }
  return ellipsis;
}
