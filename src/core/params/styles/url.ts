import { urlTextOf } from '../../input/values';
import { detached } from '../../strings';
import { composeForCharset } from '../../text/compose';
import type { Meter } from '../../text/meter';
import { matches, parseNamePattern } from '../names/name-pattern';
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
    this.#isDroppedFirst = readDropFirst(config);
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

  decode(url: string, query: string): string {
    return detached(url, query);
  }

  #partsOf(url: string, meter: Meter): UrlParts {
    return new UrlParts(url, { meter, isSigned: this.#config.isSigned, isDroppedFirst: this.#isDroppedFirst });
  }
}

function readDropFirst({ given, keyOf }: StyleConfig): (name: string) => boolean {
  const names = (given.names('dropFirst', 'parameter names') ?? []).map(keyOf);
  const patterns = names.filter((name) => name.includes('*')).map(parseNamePattern);
  if (!patterns.every((pattern) => pattern !== undefined)) {
    throw given.invalid('dropFirst', `an array of names with at most one "*" in each, such as ['utm_*', 'ref']`);
  }
  return (name) => {
    if (names.length === 0) return false;
    const key = keyOf(name);
    return names.includes(key) || patterns.some((pattern) => matches(key, pattern));
  };
}
