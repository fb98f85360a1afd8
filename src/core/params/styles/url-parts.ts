import type { Meter } from '../../text/meter';
import { joinOutline } from '../../uri/join';
import { nameOf, type Pairs, queryAfter } from '../../uri/query';
import type { Outline } from '../../uri/split';
import { listNameOf, PairGroups } from '../pair-groups';

/** The parameters and the fragment of a URL, measured, and in the order in which they go. */
export class UrlParts {
  private readonly outline: Outline;
  private readonly meter: Meter;
  /** The pairs, and after them the fragment. */
  private readonly parts: Pairs;
  private readonly groups: PairGroups;
  private readonly order: number[] = [];

  constructor(outline: Outline, pairs: readonly string[], meter: Meter) {
    this.outline = outline;
    this.meter = meter;
    this.parts = [...pairs, outline.fragment];
    this.groups = new PairGroups(this.parts.length);

    const lists = new Map<string, number>();
    const delimiter = this.widthOf('&');
    for (let index = 0; index < this.parts.length; index++) {
      const part = this.parts[index];
      if (part === undefined) continue;
      // Part of a list would pass for all of it, so its pairs go together.
      const list = part === '' || index === pairs.length ? undefined : listNameOf(nameOf(part));
      const group = (list === undefined ? undefined : lists.get(list)) ?? index;
      if (group === index) this.order.push(group);
      if (group === index && list !== undefined) lists.set(list, group);
      this.groups.add(group, index, this.widthOf(part) + delimiter);
    }
    this.groups.sortLargestFirst(this.order);
  }

  /** The URL less as few parts as make it narrower by `excess`. */
  without(excess: number): string {
    const { beforeQuery, query } = this.outline;
    const parts = this.parts.slice();
    const pairCount = parts.length - 1;
    let pairsLeft = pairCount;
    for (const group of this.order) {
      if (excess <= 0) break;
      excess -= this.groups.sizeOf(group);
      for (let index = group; index !== -1; index = this.groups.after(index)) {
        parts[index] = undefined;
        // The last pair to go takes the "?" with it, which may be narrower than an "&".
        if (index < pairCount && --pairsLeft === 0) excess += this.widthOf('&') - this.widthOf('?');
      }
    }
    return joinOutline({ beforeQuery, fragment: parts.pop(), query: query && queryAfter(beforeQuery, parts) });
  }

  private widthOf(text: string): number {
    return this.meter.measure(text, Infinity);
  }
}
