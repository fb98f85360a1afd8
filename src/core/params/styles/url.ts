import { urlTextOf } from '../../input/values';
import { detached } from '../../strings';
import type { Meter } from '../../text/meter';
import { joinOutline } from '../../uri/join';
import { type Pairs, queryAfter, splitQuery } from '../../uri/query';
import { outlineOf } from '../../uri/split';
import { INVALID, type Style, type StyleSetting } from './style';

/** A value that is itself a URL. It loses whole parameters and its fragment, so that what is left still works. */
export class UrlStyle implements Style {
  readonly loss = 'truncated';
  readonly sureLength: number;
  readonly #setting: StyleSetting;

  constructor(setting: StyleSetting) {
    this.sureLength = setting.meter.sureLength(setting.width);
    this.#setting = setting;
  }

  read(value: unknown): string | typeof INVALID {
    return urlTextOf(value) ?? INVALID;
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
    const { beforeQuery, query, fragment } = outlineOf(url);
    const pairs = splitQuery(query);
    if (!meter.fits(beforeQuery, width) || this.#setting.isSigned(pairs)) return undefined;

    const widthOf = (text: string): number => meter.measure(text, Infinity);
    const parts: Pairs = [...pairs, fragment];
    const longestFirst = parts
      .flatMap((part, index) => (part === undefined ? [] : { index, width: widthOf(part) }))
      .sort((a, b) => b.width - a.width || b.index - a.index);
    let over = widthOf(url) - width;
    let pairsLeft = pairs.length;
    for (const part of longestFirst) {
      if (over <= 0) break;
      parts[part.index] = undefined;
      over -= part.width + widthOf(part.index === pairs.length ? '#' : --pairsLeft === 0 ? '?' : '&');
    }

    const kept = joinOutline({ beforeQuery, fragment: parts.pop(), query: query && queryAfter(beforeQuery, parts) });
    // An empty "?" is a part too, and the last to go.
    return meter.fits(kept, width) ? kept : beforeQuery || undefined;
  }
}
