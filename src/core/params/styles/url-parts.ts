import { greatest } from '../../search';
import type { Meter } from '../../text/meter';
import { joinOutline } from '../../uri/join';
import { nameOf, queryAfter, splitQuery } from '../../uri/query';
import { type Outline, outlineOf } from '../../uri/split';
import { GroupList, listNameOf, PairGroups } from '../pair-groups';

/** The order in which the parts of a URL go: a step for each parameter, list or fragment. */
interface Steps {
  /** For each pair, and after them the fragment: the step at which it goes. */
  readonly stepOf: Int32Array;
  /** The width of what is left after each number of steps, from none. */
  readonly widths: number[];
}

/** A URL that loses whole parts. It is taken apart and measured once, however many widths are tried. */
export class UrlParts {
  private readonly url: string;
  private readonly meter: Meter;
  private readonly outline: Outline;
  private readonly pairs: readonly string[];
  private readonly width: number;
  /** The least that it can be cut to. */
  private readonly leastWidth: number;
  private readonly isJunk: (name: string) => boolean;
  private steps: Steps | undefined = undefined;

  /** @param isJunk - whether a name is among those that go first */
  constructor(
    url: string,
    meter: Meter,
    isSigned: (pairs: readonly string[]) => boolean,
    isJunk: (name: string) => boolean,
  ) {
    this.url = url;
    this.meter = meter;
    this.outline = outlineOf(url);
    this.pairs = splitQuery(this.outline.query);
    this.width = this.widthOf(url);
    this.leastWidth = isSigned(this.pairs) ? this.width : this.widthOf(this.outline.beforeQuery);
    this.isJunk = isJunk;
  }

  /** The URL less as few parts as make it fit; `undefined` if none will do. */
  within(width: number): string | undefined {
    if (width >= this.width) return this.url;
    if (width < this.leastWidth) return undefined;
    const { beforeQuery, query, fragment } = this.outline;
    const { stepOf, widths } = (this.steps ??= this.findSteps());
    const lastStep = greatest(0, widths.length - 1, (count) => widths[count]! > width);
    const pairs = this.pairs.filter((_, index) => stepOf[index]! > lastStep);
    const kept = joinOutline({
      beforeQuery,
      query: query && queryAfter(beforeQuery, pairs),
      fragment: stepOf.at(-1)! > lastStep ? fragment : undefined,
    });
    // An empty "?" is a part too, and the last to go.
    return this.meter.fits(kept, width) ? kept : beforeQuery || undefined;
  }

  private findSteps(): Steps {
    const { pairs, isJunk } = this;
    const groups = new PairGroups(pairs.length + 1);
    const [junk, others] = [new GroupList(groups), new GroupList(groups)];
    const delimiter = this.widthOf('&');
    for (let index = 0; index < pairs.length; index++) {
      const name = pairs[index] === '' ? undefined : nameOf(pairs[index]!);
      // Part of a list would pass for all of it, so its pairs go together.
      const list = name && listNameOf(name);
      const goesFirst = name !== undefined && (isJunk(name) || (list !== name && isJunk(list!)));
      (goesFirst ? junk : others).add(index, this.widthOf(pairs[index]!) + delimiter, list);
    }
    const { fragment } = this.outline;
    if (fragment !== undefined) others.add(pairs.length, this.widthOf(fragment) + delimiter, undefined);

    const stepOf = new Int32Array(pairs.length + 1);
    const widths = [this.width];
    let pairsLeft = pairs.length;
    for (const group of junk.sortLargestFirst().concat(others.sortLargestFirst())) {
      let left = widths.at(-1)! - groups.sizeOf(group);
      for (let index = group; index !== -1; index = groups.after(index)) {
        stepOf[index] = widths.length - 1;
        // The last pair to go takes the "?" with it, which may be narrower than an "&".
        if (index < pairs.length && --pairsLeft === 0) left += delimiter - this.widthOf('?');
      }
      widths.push(left);
    }
    return { stepOf, widths };
  }

  private widthOf(text: string): number {
    return this.meter.measure(text, Infinity);
  }
}
