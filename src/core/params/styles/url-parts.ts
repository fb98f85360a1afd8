import { binarySearchMax } from '../../search';
import type { Meter } from '../../text/meter';
import { joinOutline } from '../../uri/join';
import { isHashRoute, outlineOf } from '../../uri/split';
import { nameOf, queryAfter, splitQuery } from '../../uri/query';
import { listNameOf } from '../names/subscripts';
import { GroupList, PairGroups } from '../pairs/pair-groups';

/** How the parts of a URL are measured and judged. */
export interface PartRules {
  readonly meter: Meter;
  readonly isSigned: (pairs: readonly string[]) => boolean;
  /** Whether a name is in `dropFirst`. */
  readonly isDroppedFirst: (name: string) => boolean;
}

/** A path and its query. A URL has one, and a second if its fragment is a route such as `#/orders?tab=2`. */
interface Section {
  /** A route starts with its `#`. */
  readonly path: string;
  readonly query: string | undefined;
  readonly pairs: readonly string[];
}

/** The order in which the parts of a URL are removed: a step for each parameter, list or fragment. */
interface Steps {
  /** For each pair of each section, and after them the fragment: the step at which it is removed. */
  readonly stepOf: Int32Array;
  /** The width of what is left after each number of steps, from none. */
  readonly widths: number[];
}

/** A URL that loses whole parts. It is taken apart and measured once, however many widths are tried. */
export class UrlParts {
  private readonly url: string;
  private readonly rules: PartRules;
  private readonly sections: Section[];
  /** What follows the last section. */
  private readonly fragment: string | undefined;
  private readonly width: number;
  private readonly isSigned: boolean;
  /** The sections with no query: the least that it can be cut to and keep its route. */
  private readonly paths: string;
  private readonly pathsWidth: number;
  private steps: Steps | undefined = undefined;
  /** The last result, since widths that are close mostly give the same. */
  private lastStep = -1;
  private lastUrl = '';
  private lastWidth = 0;
  private withoutRoute: UrlParts | undefined = undefined;

  constructor(url: string, rules: PartRules) {
    const { beforeQuery, query, fragment } = outlineOf(url);
    const route = fragment !== undefined && isHashRoute(fragment) ? outlineOf(fragment) : undefined;
    this.url = url;
    this.rules = rules;
    this.sections = [{ path: beforeQuery, query, pairs: splitQuery(query) }];
    if (route) {
      this.sections.push({ path: `#${route.beforeQuery}`, query: route.query, pairs: splitQuery(route.query) });
    }
    this.fragment = route ? route.fragment : fragment;
    this.width = this.widthOf(url);
    this.isSigned = this.sections.some(({ pairs }) => rules.isSigned(pairs));
    this.paths = route ? `${beforeQuery}#${route.beforeQuery}` : beforeQuery;
    this.pathsWidth = this.widthOf(this.paths);
  }

  /** The URL less as few parts as make it fit; `undefined` if none will do. */
  within(width: number): string | undefined {
    if (width >= this.width) return this.url;
    if (this.isSigned) return undefined;
    if (width < this.pathsWidth) return this.sections.length > 1 ? this.withoutRouteWithin(width) : undefined;
    const { stepOf, widths } = (this.steps ??= this.findSteps());
    const lastStep = binarySearchMax(0, widths.length - 1, (count) => widths[count]! > width);
    if (lastStep !== this.lastStep) {
      this.lastStep = lastStep;
      this.lastUrl = this.join((index) => stepOf[index]! > lastStep);
      this.lastWidth = this.widthOf(this.lastUrl);
    }
    // An empty "?" is a part too, and the last to be removed.
    return this.lastWidth <= width ? this.lastUrl : this.paths || undefined;
  }

  /** @param isKept - gets the index of each pair of each section, and then one more for the fragment */
  private join(isKept: (index: number) => boolean): string {
    let [url, index] = ['', 0];
    for (const { path, query, pairs } of this.sections) {
      const kept: string[] = [];
      for (const pair of pairs) if (isKept(index++)) kept.push(pair);
      url += joinOutline({ beforeQuery: path, query: query && queryAfter(path, kept), fragment: undefined });
    }
    return this.fragment !== undefined && isKept(index) ? `${url}#${this.fragment}` : url;
  }

  private withoutRouteWithin(width: number): string | undefined {
    this.withoutRoute ??= new UrlParts(this.url.slice(0, this.url.indexOf('#')), this.rules);
    return this.withoutRoute.within(width) || undefined;
  }

  private findSteps(): Steps {
    const { isDroppedFirst } = this.rules;
    const pairsLeft = this.sections.map(({ pairs }) => pairs.length);
    const [inQuery = 0, inRoute = 0] = pairsLeft;
    const count = inQuery + inRoute;
    const groups = new PairGroups(count + 1);
    const [first, others] = [new GroupList(groups), new GroupList(groups)];
    const delimiter = this.widthOf('&');
    let index = 0;
    for (const [position, { pairs }] of this.sections.entries()) {
      for (const pair of pairs) {
        const name = pair === '' ? undefined : nameOf(pair);
        // Part of a list would pass for all of it, so its pairs are removed together.
        const list = name && listNameOf(name);
        const isFirst = name !== undefined && (isDroppedFirst(name) || (list !== name && isDroppedFirst(list!)));
        const key = list === undefined || inRoute === 0 ? list : `${position}${list}`;
        (isFirst ? first : others).add(index++, this.widthOf(pair) + delimiter, key);
      }
    }
    if (this.fragment !== undefined) others.add(count, this.widthOf(this.fragment) + delimiter, undefined);

    const stepOf = new Int32Array(count + 1);
    const widths = [this.width];
    for (const group of first.sortLargestFirst().concat(others.sortLargestFirst())) {
      let left = widths.at(-1)! - groups.sizeOf(group);
      for (let index = group; index !== -1; index = groups.after(index)) {
        stepOf[index] = widths.length - 1;
        // The last pair of a section takes the "?" with it, which may be narrower than an "&".
        if (index < count && --pairsLeft[index < inQuery ? 0 : 1]! === 0) left += delimiter - this.widthOf('?');
      }
      widths.push(left);
    }
    return { stepOf, widths };
  }

  private widthOf(text: string): number {
    return this.rules.meter.measure(text, Infinity);
  }
}
