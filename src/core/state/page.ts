import type { LinkPlan } from '../links/built-links';
import type { CurrentRequest } from '../links/request';
import type { Carry } from '../links/write';
import type { Listeners } from '../params/changes/dispatch';
import type { Policy } from '../params/policy/policy';
import type { AnyRule } from '../params/rules/compile-rule';
import type { Reading } from './reading';

/** A request for a page, under the middleware or under none. */
export interface PageRequest {
  readonly request: Pick<CurrentRequest, 'query' | 'clientQuery' | 'links' | 'invoke'>;
  readonly listeners: Listeners;
  readonly policy: Policy;
  /** Plans a link to another path, or else to the page's own. Its `url` is `''` if that is not known. */
  readonly plan: (path: string | undefined) => LinkPlan;
}

/** A page, and the query that it has read. */
export interface Page extends PageRequest {
  readonly reading: Reading;
  readonly resetOnChange: readonly string[];
  readonly keepDefaults: boolean;
}

/** How a link differs from its page. */
export interface LinkChange {
  /** Is read as the `data` of `buildUrl` is. */
  readonly data?: unknown;
  /** A field whose pairs are written already. Without `text` it is removed. */
  readonly written?: { readonly rule: AnyRule; readonly text: string | undefined };
  readonly carry?: Carry;
  readonly path?: unknown;
  /** Whether it is for a form, whose inputs supply the fields that `data` removes. */
  readonly isForForm?: boolean;
}
