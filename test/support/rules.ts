export const int = (maxWidth, extras = {}) => ({ style: 'INTEGER' as const, maxWidth, ...extras });
export const left = (maxWidth, extras = {}) => ({ style: 'STRING_LEFT' as const, maxWidth, ...extras });
export const right = (maxWidth, extras = {}) => ({ style: 'STRING_RIGHT' as const, maxWidth, ...extras });

export const list = (maxArrayWidth, { style, maxWidth }, extras = {}) => ({
  maxArrayWidth,
  elemStyle: style,
  maxElemWidth: maxWidth,
  ...extras,
});
