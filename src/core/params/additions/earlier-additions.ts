import { splitQuery } from '../../uri/query';
import type { Draft } from '../pipeline/draft';
import type { Additions } from '../pipeline/edit-url';
import { shortestFirst } from './carried-params';
import type { FixedParams } from './fixed-params';
import type { NewAdditions } from './new-additions';

/** What was added to one URL. */
export type Added = Pick<NewAdditions, 'addedFixed' | 'addedCarried'>;

export const NOTHING_ADDED: Added = { addedFixed: [], addedCarried: [] };

/** Which of the added parameters are removed: the carried ones that do not fit, all carried ones, or every one. */
export type Removal = 'unfitCarried' | 'carried' | 'all';

/** For a redirect to a URL that has had its additions. It gains nothing, and loses what was carried before all else. */
export class EarlierAdditions implements Additions {
  readonly fixed: FixedParams;
  private readonly added: Added;
  private readonly removal: Removal;

  constructor(fixed: FixedParams, added: Added, removal: Removal) {
    this.fixed = fixed;
    this.added = added;
    this.removal = removal;
  }

  beforeShortening(draft: Draft): void {
    const { addedFixed, addedCarried } = this.added;
    const removed =
      this.removal === 'all' ? [...addedFixed, ...addedCarried.flatMap(({ pieces }) => pieces)] : this.unfit(draft);
    if (removed.length === 0) return;
    const pairs = new Set<string | undefined>(removed.flatMap(({ text }) => splitQuery(text)));
    draft.setValues(draft.withRules().pairs.map((pair) => (pairs.has(pair) ? undefined : pair)));
  }

  private unfit({ call, excess }: Draft): { readonly text: string }[] {
    const { addedCarried } = this.added;
    let space = this.removal === 'carried' ? 0 : addedCarried.reduce((sum, { length }) => sum + length, -excess);
    return addedCarried.toSorted(shortestFirst).flatMap(({ field, length, pieces }) => {
      if (length > space) {
        call.addChange('shortened', field);
        return pieces;
      }
      space -= length;
      return [];
    });
  }
}
