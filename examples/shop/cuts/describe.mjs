// Compares a value with what was sent for it. The server and the share box both use this file.

const UNITS = {
  characters: (text) => [...text].length,
  bytes: (text) => new TextEncoder().encode(text).length,
  items: (text) => (text === '' ? 0 : text.split(',').length),
};

/** Every rule of the shop cuts from the end or drops the value, so the kept text is the start of the original. */
export function describeCut(rule, original, sent = '') {
  const unit = rule.maxItems ? 'items' : (rule.unit ?? 'characters');
  const limit = rule.maxItems ?? rule.maxWidth;
  const barOf = (text) => {
    const size = UNITS[unit](text);
    const label = `${size.toLocaleString('en')} of ${limit.toLocaleString('en')} ${unit}`;
    return { size, limit, excess: Math.max(0, size / limit - 1), label };
  };
  const hasEllipsis = rule.ellipsis && sent !== original;
  const kept = hasEllipsis ? sent.slice(0, -rule.ellipsis.length) : sent;
  return { kept, dropped: original.slice(kept.length), sent, before: barOf(original), after: barOf(sent) };
}
