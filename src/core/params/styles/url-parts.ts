import type { Meter } from '../../text/meter';
import { joinOutline } from '../../uri/join';
import { nameOf, type Pairs, queryAfter } from '../../uri/query';
import type { Outline } from '../../uri/split';
import { GroupList, listNameOf, PairGroups } from '../pair-groups';

/** The parameters and the fragment of a URL, measured, and in the order in which they go. */
export class UrlParts {
  private readonly outline: Outline;
  private readonly meter: Meter;
  /** The pairs, and after them the fragment. */
  private readonly parts: Pairs;
  private readonly groups: PairGroups;
  private readonly order: number[];

  /** @param isJunk - whether a name is among those that go first */
  constructor(outline: Outline, pairs: readonly string[], meter: Meter, isJunk: (name: string) => boolean) {
    this.outline = outline;
    this.meter = meter;
    this.parts = [...pairs, outline.fragment];
    this.groups = new PairGroups(this.parts.length);

    const [junk, others] = [new GroupList(this.groups), new GroupList(this.groups)];
    const delimiter = this.widthOf('&');
    for (let index = 0; index < this.parts.length; index++) {
      const part = this.parts[index];
      if (part === undefined) continue;
      const name = part === '' || index === pairs.length ? undefined : nameOf(part);
      // Part of a list would pass for all of it, so its pairs go together.
      const list = name && listNameOf(name);
      const goesFirst = name !== undefined && (isJunk(name) || (list !== name && isJunk(list!)));
      (goesFirst ? junk : others).add(index, this.widthOf(part) + delimiter, list);
    }
    this.order = junk.sortLargestFirst().concat(others.sortLargestFirst());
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
