import type { Charset } from '../../percent/charset';
import type { ChangeList } from '../changes/change-list';
import type { ChangeKind } from '../types';

/** What a rule needs from the call that applies it. */
export interface RuleContext {
  /** `undefined` when there is no listener, which saves the work that only serves the report. */
  readonly changes: ChangeList | undefined;
  /** Set for a helper that is called in a request. */
  readonly request: object | undefined;
  readonly charset: Charset;
  readonly plusIsSpace: boolean;
  /**
   * What happens to a value that must not be lost and breaks its rule: the call throws, the value is kept and reported
   * `unfit`, or it is skipped and reported like any other.
   */
  readonly whenUnfit: 'throw' | 'keep' | 'skip';
  addChange(kind: ChangeKind, field?: string): undefined;
  /** Decodes a name or a value of the URL. */
  unescape(raw: string): string;
  /** How much of `maxLength` a URL, or a part of one, takes. */
  lengthOf(text: string): number;
  /** Remembers the text that a value was cut from, in case `maxLength` cuts the value again. */
  rememberOriginal(rule: Escaper, kept: string, original: string): void;
  /** The text that a raw value was cut from in this call, if it was. */
  originalOf(rule: Escaper, raw: string): string | undefined;
  /** The list that `text` is in the current request's own query, under the array rule of this name, if it is one. */
  requestListOf(name: string, text: string): readonly string[] | undefined;
}

/** A rule, as far as it is needed to write one of its values. */
export interface Escaper {
  readonly name: string;
  escape(text: string): string;
}
