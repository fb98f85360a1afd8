// What one would write without this package: the same cuts by hand, then a query library.
// The cuts keep code points whole. They skip validation and grapheme clusters, which favours the other libraries.

import querystring from 'node:querystring';
import fastQuerystring from 'fast-querystring';
import qs from 'qs';

const SURROGATE = /[\ud800-\udfff]/;

export function keepStart(text, width) {
  if (text.length <= width) return text;
  const start = text.slice(0, width);
  if (!SURROGATE.test(start)) return start;
  let end = 0;
  for (let count = 0; count < width && end < text.length; count++) end += text.codePointAt(end) > 0xffff ? 2 : 1;
  return text.slice(0, end);
}

function keepEnd(text, width) {
  if (text.length <= width) return text;
  const end = text.slice(-width);
  if (!SURROGATE.test(end)) return end;
  let start = text.length;
  for (let count = 0; count < width && start > 0; count++) start -= text.codePointAt(start - 2) > 0xffff ? 2 : 1;
  return text.slice(start);
}

function cutterFor({ style, maxWidth, maxArrayWidth, maxElemWidth }, isEnclosed) {
  if (style === 'STRING_RIGHT') return (text) => keepStart(text, maxWidth);
  if (style === 'STRING_LEFT') return (text) => keepEnd(text, maxWidth);
  if (style === 'INTEGER') {
    const [min, max] = [1 - 10 ** (maxWidth - 1), 10 ** maxWidth - 1];
    return (number) => Math.max(min, Math.min(max, number));
  }
  if (!isEnclosed) {
    return (elements) => {
      const kept = [];
      let width = -1;
      for (const element of elements) {
        const text = keepStart(element, maxElemWidth);
        if ((width += text.length + 1) > maxArrayWidth) break;
        kept.push(text);
      }
      return kept;
    };
  }
  return (elements) => {
    let inner = '';
    for (const element of elements) {
      const longer = (inner && `${inner},`) + keepStart(element, maxElemWidth);
      if (longer.length + 2 > maxArrayWidth) break;
      inner = longer;
    }
    return `[${inner}]`;
  };
}

function cuttersFor(rules, { isEnclosed = true } = {}) {
  return Object.keys(rules)
    .sort()
    .map((name) => ({ name, cut: cutterFor(rules[name], isEnclosed) }));
}

export function cutterOfAll(rules, options) {
  const cutters = cuttersFor(rules, options);
  return (data) => {
    const fields = {};
    for (const { name, cut } of cutters) fields[name] = cut(data[name]);
    return fields;
  };
}

export function librariesFor(rules) {
  const cutAll = cutterOfAll(rules);
  return {
    qs: (data) => qs.stringify(cutAll(data)),
    'fast-querystring': (data) => fastQuerystring.stringify(cutAll(data)),
    'node:querystring': (data) => querystring.stringify(cutAll(data)),
    URLSearchParams: (data) => new URLSearchParams(cutAll(data)).toString(),
  };
}

export function loopFor(rules) {
  const cutters = cuttersFor(rules);
  return (data) => {
    let query = '';
    for (const { name, cut } of cutters) query += `${query && '&'}${name}=${encodeURIComponent(cut(data[name]))}`;
    return query;
  };
}

/** Sets only what differs, so that a URL which needs no change is not serialized again. */
export function withUrlClass(rules) {
  const cutters = cuttersFor(rules);
  return (text, data) => {
    const parsed = new URL(text);
    const params = parsed.searchParams;
    for (const { name, cut } of cutters) {
      const present = params.get(name);
      const value = data?.[name] ?? present;
      if (value === null) continue;
      const kept = String(cut(value));
      if (kept !== present) params.set(name, kept);
    }
    return parsed.href;
  };
}
