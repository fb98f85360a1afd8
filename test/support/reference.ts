// A simple, slow implementation of the rules, for UTF-8 and the default format, to check the real code against.

const segmenter = new Intl.Segmenter('en', { granularity: 'grapheme' });

export const clustersOf = (text) => Array.from(segmenter.segment(text), ({ segment }) => segment);

export const referenceEscape = (text) =>
  encodeURIComponent(text.toWellFormed()).replace(/[!'()*]/g, (c) => `%${c.charCodeAt(0).toString(16).toUpperCase()}`);

export function widthOf(text, unit = 'characters') {
  if (unit === 'characters') return [...text].length;
  if (unit === 'bytes') return Buffer.byteLength(text);
  return (unit === 'encoded' ? referenceEscape(text) : text).length;
}

export function referenceCut(text, { style, maxWidth, unit }) {
  const clusters = clustersOf(text.toWellFormed());
  while (widthOf(clusters.join(''), unit) > maxWidth) clusters[style === 'STRING_LEFT' ? 'shift' : 'pop']();
  return clusters.join('');
}

function referenceClamp(integer, width) {
  if (width === Infinity) return BigInt(integer);
  const [min, max] = [1n - 10n ** BigInt(width - 1), 10n ** BigInt(width) - 1n];
  return integer < min ? min : integer > max ? max : BigInt(integer);
}

/** What a rule keeps of a value: text, or an array of text. */
export function referenceFit(value, rule) {
  if (rule.style === 'INTEGER') return String(referenceClamp(value, rule.maxWidth));
  if (rule.style) return referenceCut(value, rule);
  const { elemStyle: style, maxElemWidth: maxWidth, maxArrayWidth, unit } = rule;
  const elements = value.map((element) => referenceFit(element, { style, maxWidth, unit }));
  while (elements.reduce((sum, text) => sum + widthOf(text, unit) + 1, 1) > maxArrayWidth) elements.pop();
  return elements;
}
