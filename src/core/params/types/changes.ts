/** What happened to a value, or to a whole URL or redirect. */
export type ChangeKind =
  | 'truncated'
  | 'clamped'
  | 'omitted'
  | 'shortened'
  | 'invalid'
  | 'ignored'
  | 'replaced'
  | 'unfit'
  | 'signed'
  | 'signatureBroken'
  | 'tooLong'
  | 'byPage';

/** Says that a value was cut or dropped, or that a limit was not met. It contains no value, so it is safe to log. */
export interface Change {
  /** What happened, such as `'truncated'` for text that was cut to its width. */
  readonly kind: ChangeKind;
  /**
   * The name or pattern of the field. It is absent for `signed`, `signatureBroken`, `tooLong` and `byPage`, which are
   * about the whole URL or response.
   */
  readonly field?: string;
}

/** Called whenever a value is cut or dropped, once for each field and kind of change in a call. */
export type ChangeListener = (change: Change) => unknown;
