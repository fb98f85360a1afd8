import { urlTextOf } from '../../input/values';
import { detached } from '../../strings';
import { composeForCharset } from '../../text/compose';
import type { Meter } from '../../text/meter';
import { NameList } from '../names/name-list';
import { INVALID, type Style, type StyleConfig } from './style';
import { UrlParts } from './url-parts';

/** A value that is itself a URL. It loses whole parameters and its fragment, so that what is left still works. */
export class UrlStyle implements Style {
  readonly loss = 'truncated';
  readonly alwaysFitsLength: number;
  readonly #config: StyleConfig;
  readonly #isDroppedFirst: (name: string) => boolean;

  constructor(config: StyleConfig) {
    this.alwaysFitsLength = config.meter.alwaysFitsLength(config.width);
    this.#config = config;
    const dropFirst = NameList.read(config.given, 'dropFirst', config.keyOf);
    this.#isDroppedFirst = (name) => dropFirst?.find(name) !== undefined;
  }

  read(value: unknown): string | typeof INVALID {
    const url = urlTextOf(value);
    return url === undefined ? INVALID : composeForCharset(url, this.#config.charset);
  }

  expected(): string {
    return 'a string, URL or Uri';
  }

  isValidAsWritten(): boolean {
    return true;
  }

  fit(url: string): string | undefined {
    const { width, meter } = this.#config;
    return meter.fits(url, width) ? url : this.#partsOf(url, meter).within(width);
  }

  shortener(url: string): (space: number) => string {
    const parts = this.#partsOf(url, this.#config.encodedMeter);
    return (space) => this.fit(parts.within(space) ?? '') ?? '';
  }

  decodeUnchanged(text: string): string | undefined {
    return text.length <= this.alwaysFitsLength ? text : undefined;
  }

  decode(url: string, query: string): string {
    return detached(url, query);
  }

  #partsOf(url: string, meter: Meter): UrlParts {
    return new UrlParts(url, { meter, isSigned: this.#config.isSigned, isDroppedFirst: this.#isDroppedFirst });
  }
}
