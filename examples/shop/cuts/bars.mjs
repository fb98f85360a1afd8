// Finds the limits that caused a cut, each with the sizes before and after it.

import { codecs, ParamEncoder } from 'param-encoder';

const UNITS = {
  characters: ['characters', (text) => [...text].length],
  bytes: ['bytes', (text) => Buffer.byteLength(text)],
  encoded: ['encoded characters', (text) => codecs.component.encode(text).length],
};

/** The same options, with rules that read and write every value whole. */
export function withoutLimits({ rules, escapeBrackets }) {
  const bare = ({ style, elemStyle, arrayFormat }) => ({ style, elemStyle, arrayFormat });
  return { rules: Object.fromEntries(Object.entries(rules).map(([name, rule]) => [name, bare(rule)])), escapeBrackets };
}

/** `head` is `{ before, after, limit }`, for a redirect. */
export function barsOf(urls, options, head) {
  const reader = new ParamEncoder(withoutLimits(options));
  const [whole, kept] = urls.map((url) => reader.decode(url));
  const ofFields = Object.keys(whole).flatMap((name) =>
    limitsOf(name, options.rules[name]).map(({ measure, ...bar }) => ({
      ...bar,
      before: measure(whole[name]),
      after: name in kept ? measure(kept[name]) : 0,
    })),
  );
  const [before, after] = urls.map((url) => url.length);
  return [
    ...ofFields,
    { label: 'the URL', unit: 'characters', limit: options.maxLength, before, after },
    { label: 'the head', unit: 'bytes', ...head },
  ].filter((bar) => bar.before > bar.limit && bar.after < bar.before);
}

function limitsOf(label, rule) {
  const [unit, widthOf] = UNITS[rule.unit ?? 'characters'];
  return [
    { label, unit, limit: rule.maxWidth, measure: widthOf },
    { label, unit: 'at most', limit: rule.max, measure: Number },
    { label, unit: 'elements', limit: rule.maxItems, measure: (list) => list.length },
    { label, unit, limit: rule.maxArrayWidth, measure: (list) => widthOf(`[${list}]`) },
    {
      label: `the longest ${label}`,
      unit,
      limit: rule.maxElemWidth,
      measure: (list) => Math.max(0, ...list.map(widthOf)),
    },
  ].filter(({ limit }) => limit !== undefined);
}
