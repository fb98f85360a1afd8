// Properties of every style in every array format, under every unit and several charsets.

import { expect } from 'chai';
import * as fc from 'fast-check';
import { ParamEncoder } from 'param-encoder';
import qs from 'qs';
import { holds, textOf, wellFormedText } from '../../support/property';
import { widthOf } from '../../support/reference';
import { ARRAY_FORMATS, words } from '../../support/rules';
import { expectIdempotentRewrite, resultAndChanges } from '../../support/watched';

const record = (model) => fc.record(model, { noNullPrototype: true });
const width = fc.oneof(fc.integer({ min: 2, max: 8 }), fc.integer({ min: 2, max: 50 }), fc.constant(Infinity));
const SEPARATORS = { comma: ',', space: ' ', pipe: '|' };
const isNumeric = (style) => style === 'INTEGER' || style === 'DECIMAL';

// JSON fits only some formats, and has properties of its own.
const STYLES = ['INTEGER', 'STRING_LEFT', 'STRING_RIGHT', 'STRING_MIDDLE', 'DECIMAL', 'URL'];
const styleWithExtras = fc.constantFrom(...STYLES).chain((style) => {
  if (isNumeric(style)) return fc.constantFrom({ style }, { style, min: -5, max: 50 });
  return style === 'URL'
    ? fc.constant({ style })
    : record({ style: fc.constant(style), ellipsis: fc.constantFrom(undefined, '..', '~') });
});
const shared = record({
  overflow: fc.constantFrom('truncate', 'truncate', 'truncate', 'omit'),
  priority: fc.constantFrom(0, 0, 1),
});
const single = fc
  .tuple(styleWithExtras, shared, width)
  .map(([style, extras, maxWidth]) => ({ ...style, ...extras, maxWidth }));
const array = fc
  .tuple(single, width, fc.constantFrom(...ARRAY_FORMATS), fc.constantFrom(1, 3, Infinity))
  .map(([{ style, maxWidth, ...extras }, arrayWidth, arrayFormat, maxItems]) => ({
    ...{ elemStyle: style, maxElemWidth: maxWidth, maxArrayWidth: arrayWidth + 4, arrayFormat, maxItems },
    ...extras,
  }));
const options = record({
  rules: record({ a: fc.oneof(single, array), b: array }),
  patternRules: record({ 'p*': single }),
  unit: fc.constantFrom('characters', 'utf16', 'bytes', 'encoded'),
  format: fc.constantFrom('rfc3986', 'form'),
  charset: fc.constantFrom('utf-8', 'utf-8', 'shift_jis', 'latin1'),
  unescaped: fc.constantFrom('', '/?,'),
  escapeBrackets: fc.boolean(),
  giveWay: fc.constantFrom('longestFirst', 'evenly'),
  maxLength: fc.oneof(fc.constant(Infinity), fc.integer({ min: 4, max: 90 })),
});

function valueFor({ style, elemStyle, arrayFormat }) {
  const one = {
    INTEGER: fc.integer(),
    DECIMAL: fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((number) => Number(number.toFixed(6))),
    URL: textOf(['/a', '?', '&', 'b=1', 'é', '#', '%20']),
  }[style ?? elemStyle];
  const text = one ?? fc.oneof(wellFormedText, textOf([...'aポ|, ~.']));
  return style
    ? text
    : fc.array(
        text.filter((each) => !String(each).includes(SEPARATORS[arrayFormat])),
        { maxLength: 5 },
      );
}

const optionsAndData = options.chain((given) =>
  fc.tuple(
    fc.constant(given),
    record({ a: valueFor(given.rules.a), b: valueFor(given.rules.b), p1: valueFor(given.patternRules['p*']) }),
  ),
);

const rawValue = fc
  .tuple(
    fc.constantFrom(['', ''], ['', ''], ['[', ']'], ['%5B', '%5d']),
    fc.oneof(
      textOf([...'0129-+.,|', '%2C', '%EF%BC%91']),
      textOf([
        ...'ab1+,|[]=/?%é~.',
        '%20',
        '%2c',
        '%7C',
        '%26',
        '%23',
        '%5B',
        '%61',
        '%CC%81',
        '%F0%9F%98%80',
        '%83%7C',
        '%FF',
      ]),
    ),
  )
  .map(([[open, close], text]) => open + text + close);
const pair = fc
  .tuple(fc.constantFrom('a=', 'b=', 'b=', 'b[]=', 'b%5B1%5D=', 'p1=', 'p2=', 'x='), rawValue)
  .map((parts) => parts.join(''));
const url = fc.array(pair, { minLength: 1, maxLength: 5 }).map((pairs) => `/?${pairs.join('&')}`);

/** Decodes a query with the same styles and formats, but with no limits. */
function decodeWithoutLimits({ rules, ...given }, query) {
  const unlimited = ({ style, elemStyle, arrayFormat }) => (style ? { style } : { elemStyle, arrayFormat });
  const decoded = new ParamEncoder({ ...given, rules: { a: unlimited(rules.a), b: unlimited(rules.b) } }).decode(query);
  return { a: [decoded.a ?? []].flat(), b: decoded.b ?? [] };
}

describe('for any style, format and data', () => {
  holds(
    'no limit is exceeded',
    [optionsAndData],
    ([given, data]) => {
      const query = new ParamEncoder(given).encode(data);
      expect(query.length).to.be.at.most(given.maxLength);
      expect(resultAndChanges(given, 'rewriteUrl', `?${query}`, { maxLength: Infinity })).to.eql([`?${query}`]);

      const { maxItems, maxElemWidth, maxArrayWidth, elemStyle, min = -Infinity, max = Infinity } = given.rules.b;
      const elements = decodeWithoutLimits(given, query).b;
      expect(elements.length).to.be.at.most(maxItems);
      if (isNumeric(elemStyle)) return elements.forEach((number) => expect(number).to.be.within(min, max));
      if (given.charset !== 'utf-8' || given.unit === 'encoded') return;
      for (const text of elements) expect(widthOf(text, given.unit)).to.be.at.most(maxElemWidth);
      expect(widthOf(elements.join(), given.unit)).to.be.at.most(maxArrayWidth);
    },
    1500,
  );

  holds(
    'every loss is reported, and no value adds a parameter or an element',
    [optionsAndData],
    ([given, data]) => {
      const [query, ...changes] = resultAndChanges(given, 'encode', data);
      for (const each of query.split('&')) expect(each).to.match(/^$|^(p1|[ab](%5B\d*%5D)?)=[\w.~*+%,/?[\]-]*$/);
      const read = decodeWithoutLimits(given, query);
      for (const name of ['a', 'b']) {
        const [sent, received] = [[data[name]].flat(), read[name]].map((values) =>
          values.filter((each) => each !== '').map(String),
        );
        expect(received.length).to.be.at.most(sent.length);
        // Shift_JIS has one byte for both of "\\" and "¥", and of "~" and "‾".
        if (!changes.some((change) => change.endsWith(` ${name}`)) && !/[¥‾¢£¬—‖−〜]/.test(sent.join())) {
          expect(received).to.eql(sent);
        }
      }
    },
    1500,
  );
});

describe('the fast path of encode, which cuts ASCII text as it writes it,', () => {
  const text = fc.oneof(
    textOf([...'ab &,|\r\n'], 40),
    textOf([...'ab', 'é', '\u0301', '\u0600', '😀'], 40),
    // ASCII up to the cut, which often falls inside a cluster.
    textOf(['a', '\r\n'], 20),
    fc.tuple(textOf(['a'], 8), fc.constantFrom('\u0301', '\u20e3')).map((parts) => parts.join('')),
    // Long enough to be written in bulk, with one character in the middle that is not ASCII.
    fc.constantFrom('é', '😀').map((character) => `${'a'.repeat(15)}${character}${'b'.repeat(15)}`),
    fc.constant('x'.repeat(5000)),
  );
  const value = fc.oneof(
    text,
    fc.array(fc.oneof({ arbitrary: text, weight: 9 }, fc.constantFrom(7, null)), { maxLength: 5 }),
  );
  holds(
    'agrees with the general one, which buildUrl takes',
    [options, value, value],
    (given, a, b) => {
      const unlimited = { ...given, maxLength: Infinity, onInvalid: 'omit' };
      const [built, ...changes] = resultAndChanges(unlimited, 'buildUrl', '?', { a, b });
      expect(resultAndChanges(unlimited, 'encode', { a, b })).to.eql([built.slice(1), ...changes]);
    },
    3000,
  );
});

describe('for any style, format and URL', () => {
  holds('rewriting twice equals rewriting once', [options, url], expectIdempotentRewrite, 3000);

  holds(
    'rewriting meets maxLength or reports tooLong, and keeps the bytes of other parameters',
    [options, url],
    (given, text) => {
      const [rewritten, ...changes] = resultAndChanges(given, 'rewriteUrl', text);
      expect(rewritten.length > given.maxLength).to.equal(changes.includes('tooLong'));
      const shortest = ['/', text.match(/(?<=^\/\?|&)x=[^&]*/g)?.join('&') ?? []].flat().join('?');
      expect(changes.includes('tooLong')).to.equal(shortest.length > given.maxLength);
      expect(rewritten.match(/(?<=^\/\?|&)x=[^&]*/g)).to.eql(text.match(/(?<=^\/\?|&)x=[^&]*/g));
    },
  );

  holds(
    'rewriting reports every field whose meaning it changes, and adds no element',
    [options, url],
    (given, text) => {
      const [rewritten, ...changes] = resultAndChanges(given, 'rewriteUrl', text);
      const [before, after] = [text, rewritten].map((whole) => decodeWithoutLimits(given, whole.slice(1)));
      for (const name of ['a', 'b']) {
        if (!changes.some((change) => change.endsWith(` ${name}`))) expect(after[name]).to.eql(before[name]);
      }
      if (!isNumeric(given.rules.b.elemStyle)) expect(after.b.length).to.be.at.most(before.b.length);
    },
    3000,
  );

  holds('decode gives what is left after rewriting', [options, url], (given, text) => {
    const encoder = new ParamEncoder({ ...given, maxLength: Infinity, charset: 'utf-8', escapeBrackets: false });
    const elementsIn = (whole) => (encoder.decode(whole.slice(1)).b ?? []).filter((each) => each !== '');
    expect(elementsIn(encoder.rewriteUrl(text))).to.eql(elementsIn(text));
  });
});

describe('with qs', () => {
  const elements = (format) =>
    fc.array(
      wellFormedText.filter((text) => text !== '' && !text.includes(SEPARATORS[format])),
      { minLength: 1, maxLength: 25 },
    );
  const inBrackets = (t) => `[${t.join(',')}]`;

  for (const format of ARRAY_FORMATS) {
    const encoder = new ParamEncoder({ rules: { t: words(format) } });
    const separator = SEPARATORS[format];
    // qs does not split these formats, so the receiver has to.
    const plain = format === 'enclosed' ? elements('comma') : elements(format);

    holds(
      `as the receiver, ${format} round-trips`,
      [plain],
      (t) => {
        const parsed = qs.parse(encoder.encode({ t }), { arrayLimit: 100 }).t;
        if (format === 'enclosed') expect(parsed).to.equal(inBrackets(t));
        else expect(separator ? parsed.split(separator) : [parsed].flat()).to.eql(t);
      },
      100,
    );

    holds(
      `as the sender, ${format} round-trips`,
      [plain],
      (t) => {
        const joined = { enclosed: inBrackets(t), space: t.join(' '), pipe: t.join('|') }[format];
        const query = joined === undefined ? qs.stringify({ t }, { arrayFormat: format }) : qs.stringify({ t: joined });
        expect(encoder.decode(query)).to.eql({ t });
      },
      100,
    );
  }
});
