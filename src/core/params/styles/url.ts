import { urlTextOf } from '../../input/values';
import { detached } from '../../strings';
import { composeForCharset } from '../../text/compose';
import type { Meter } from '../../text/meter';
import { splitQuery } from '../../uri/query';
import { outlineOf } from '../../uri/split';
import { matches, parseNamePattern } from '../name-pattern';
import { INVALID, type Style, type StyleSetting } from './style';
import { UrlParts } from './url-parts';

/** A value that is itself a URL. It loses whole parameters and its fragment, so that what is left still works. */
export class UrlStyle implements Style {
  readonly loss = 'truncated';
  readonly sureLength: number;
  readonly #setting: StyleSetting;
  readonly #isJunk: (name: string) => boolean;

  constructor(setting: StyleSetting) {
    this.sureLength = setting.meter.sureLength(setting.width);
    this.#setting = setting;
    this.#isJunk = readDropFirst(setting);
  }

  read(value: unknown): string | typeof INVALID {
    const url = urlTextOf(value);
    return url === undefined ? INVALID : composeForCharset(url, this.#setting.charset);
  }

  expected(): string {
    return 'a string, URL or Uri';
  }

  mayStay(): boolean {
    return true;
  }

  fit(url: string): string | undefined {
    return this.#within(url, this.#setting.width, this.#setting.meter);
  }

  giveWay(url: string, room: number): string {
    return this.fit(this.#within(url, room, this.#setting.sent) ?? '') ?? '';
  }

  decode(url: string, query: string): string {
    return detached(url, query);
  }

  #within(url: string, width: number, meter: Meter): string | undefined {
    if (meter.fits(url, width)) return url;
    const outline = outlineOf(url);
    const { beforeQuery } = outline;
    const pairs = splitQuery(outline.query);
    if (!meter.fits(beforeQuery, width) || this.#setting.isSigned(pairs)) return undefined;
    const kept = new UrlParts(outline, pairs, meter, this.#isJunk).without(meter.measure(url, Infinity) - width);
    // An empty "?" is a part too, and the last to go.
    return meter.fits(kept, width) ? kept : beforeQuery || undefined;
  }
}

function readDropFirst({ given, keyOf }: StyleSetting): (name: string) => boolean {
  const names = (given.names('dropFirst', 'parameter') ?? []).map(keyOf);
  const patterns = names.filter((name) => name.includes('*')).map(parseNamePattern);
  if (!patterns.every((pattern) => pattern !== undefined)) {
    throw given.invalid('dropFirst', `an array of names with at most one "*" in each, such as ['utm_*', 'ref']`);
  }
  return (name) => {
    const key = keyOf(name);
    return names.includes(key) || patterns.some((pattern) => matches(key, pattern));
  };
}
