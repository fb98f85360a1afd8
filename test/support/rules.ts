export const int = (maxWidth, extras = {}) => ({ style: 'INTEGER' as const, maxWidth, ...extras });
export const left = (maxWidth, extras = {}) => ({ style: 'STRING_LEFT' as const, maxWidth, ...extras });
export const right = (maxWidth, extras = {}) => ({ style: 'STRING_RIGHT' as const, maxWidth, ...extras });

export const list = (maxArrayWidth, { style, maxWidth }, extras = {}) => ({
  maxArrayWidth,
  elemStyle: style,
  maxElemWidth: maxWidth,
  ...extras,
});

export const middle = (maxWidth, extras = {}) => ({ style: 'STRING_MIDDLE' as const, maxWidth, ...extras });
export const decimal = (maxWidth, extras = {}) => ({ style: 'DECIMAL' as const, maxWidth, ...extras });
export const url = (maxWidth, extras = {}) => ({ style: 'URL' as const, maxWidth, ...extras });
export const words = (arrayFormat, extras = {}) => ({ elemStyle: 'STRING_RIGHT' as const, arrayFormat, ...extras });
export const ids = (arrayFormat, extras = {}) => ({ elemStyle: 'INTEGER' as const, arrayFormat, ...extras });
export const anyLength = { style: 'STRING_RIGHT' as const };
export const wholeOrNothing = { ...anyLength, overflow: 'omit' as const };

/** Options with one rule, for `x`. */
export const forX = (x, options = {}) => ({ rules: { x }, ...options });

export const ARRAY_FORMATS = ['enclosed', 'repeat', 'brackets', 'indices', 'comma', 'space', 'pipe'];
