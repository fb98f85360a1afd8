import { splitQuery } from '../../uri/query';
import type { FixedParams } from '../additions/fixed-params';
import type { Added, AdditionSteps } from './additions';
import type { Draft } from './draft';

/** Which of the added parameters are removed: those that were carried and do not fit, all those, or every one. */
export type Removal = 'unfitCarried' | 'carried' | 'all';

/** For a redirect to a URL that has had its additions. It gains nothing, and loses what was carried before all else. */
export class EarlierAdditions implements AdditionSteps {
  readonly protectedParams: FixedParams;
  private readonly added: Added;
  private readonly removal: Removal;

  constructor(protectedParams: FixedParams, added: Added, removal: Removal) {
    this.protectedParams = protectedParams;
    this.added = added;
    this.removal = removal;
  }

  beforeShortening(draft: Draft): void {
    const { fixed, carried } = this.added;
    const removed = this.removal === 'all' ? [...fixed, ...carried.flatMap(({ pieces }) => pieces)] : this.unfit(draft);
    if (removed.length === 0) return;
    const pairs = new Set<string | undefined>(removed.flatMap(({ text }) => splitQuery(text)));
    draft.setValues(draft.withRules().pairs.map((pair) => (pairs.has(pair) ? undefined : pair)));
  }

  private unfit({ call, excess }: Draft): { readonly text: string }[] {
    const { carried } = this.added;
    let space = this.removal === 'carried' ? 0 : carried.reduce((sum, { length }) => sum + length, -excess);
    return carried.flatMap(({ field, length, pieces }) => {
      if (length > space) {
        call.addChange('shortened', field);
        return pieces;
      }
      space -= length;
      return [];
    });
  }
}
