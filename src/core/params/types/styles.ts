/** The kind of value that a rule takes, and how the value is made to fit its width. Plain strings work too. */
export const TruncationStyle = Object.freeze({
  /** A whole number, clamped toward zero: in a width of 2, 123 becomes 99. */
  INTEGER: 'INTEGER',
  /** Text that loses characters on the left: in a width of 2, `ABC` becomes `BC`. */
  STRING_LEFT: 'STRING_LEFT',
  /** Text that loses characters on the right: in a width of 2, `ABC` becomes `AB`. */
  STRING_RIGHT: 'STRING_RIGHT',
  /** Text that loses characters in the middle: in a width of 2, `ABC` becomes `AC`. */
  STRING_MIDDLE: 'STRING_MIDDLE',
  /** A number that loses digits after the point, and is then clamped: in a width of 4, 48.858 becomes 48.8. */
  DECIMAL: 'DECIMAL',
  /** A URL. It is shortened by removing entire parameters and its fragment. */
  URL: 'URL',
  /** JSON. An array loses entire entries from its end. An object is sent unchanged or left out. */
  JSON: 'JSON',
  /** Text that is never cut, such as a token. A value that is too wide throws, unless `overflow` is `'omit'`. */
  STRING: 'STRING',
  /** True or false. It also accepts `1` and `0`, `on` and `off`, and `yes` and `no`. */
  BOOLEAN: 'BOOLEAN',
  /** One of the strings in the rule's `values`. */
  ENUM: 'ENUM',
  /** A calendar day, written and decoded as text such as `2026-07-09`. */
  DATE: 'DATE',
  /** A point in time, written in UTC as `timeFormat` says, and decoded as a `Date`. */
  DATETIME: 'DATETIME',
});

/** The kind of value that a rule takes, and how the value is made to fit its width. */
export type TruncationStyle = (typeof TruncationStyle)[keyof typeof TruncationStyle];
