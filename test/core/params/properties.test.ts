import { expect } from 'chai';
import * as fc from 'fast-check';
import { ParamEncoder } from 'param-encoder';
import { anyText, holds, textOf } from '../../support/property';
import { referenceCut, referenceEscape, referenceFit, widthOf } from '../../support/reference';
import { right } from '../../support/rules';
import { expectIdempotentRewrite, resultAndChanges } from '../../support/watched';

const unit = fc.constantFrom('characters', 'utf16', 'bytes', 'encoded');
const width = fc.oneof(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: 50 }), fc.constant(Infinity));
const textStyle = fc.constantFrom('STRING_LEFT', 'STRING_RIGHT');
const style = fc.oneof(textStyle, textStyle, fc.constant('INTEGER'));
const record = (model) => fc.record(model, { noNullPrototype: true });

const ruleWith = (extras) =>
  fc.oneof(
    record({ style, maxWidth: width, unit, ...extras }),
    record({ maxArrayWidth: width.map((n) => n + 5), elemStyle: style, maxElemWidth: width, unit, ...extras }),
  );

function valueFor(rule) {
  const one = (rule.style ?? rule.elemStyle) === 'INTEGER' ? fc.oneof(fc.integer(), fc.bigInt()) : anyText;
  return rule.style ? one : fc.array(one, { maxLength: 5 });
}

const field = ruleWith({}).chain((rule) => fc.tuple(fc.constant(rule), valueFor(rule)));

const anyRule = ruleWith({
  overflow: fc.constantFrom('truncate', 'truncate', 'omit'),
  priority: fc.constantFrom(0, 0, 1, Infinity),
});
const options = record({
  rules: record({ a: anyRule, b: anyRule }),
  format: fc.constantFrom('rfc3986', 'form'),
  charset: fc.constantFrom('utf-8', 'utf-8', 'shift_jis', 'latin1'),
  escapeBrackets: fc.boolean(),
  maxLength: fc.oneof(fc.constant(Infinity), fc.integer({ min: 1, max: 80 })),
});
const optionsAndData = options.chain((given) =>
  fc.tuple(fc.constant(given), record({ a: valueFor(given.rules.a), b: valueFor(given.rules.b) })),
);

const rawText = fc.oneof(
  textOf([...'0129-+']),
  textOf([...'ab1+,[]=/%é', '%20', '%2c', '%2C', '%5B', '%5d', '%61', '%CC%81', '%F0%9F%98%80', '%83z', '%FF']),
);
const rawValue = fc.oneof(
  rawText,
  rawText.map((text) => `[${text}]`),
  rawText.map((text) => `%5B${text}%5D`),
);
const pair = fc.tuple(fc.constantFrom('a=', 'b=', '%61=', 'x=', 'A=', 'y'), rawValue).map((parts) => parts.join(''));
const url = fc.array(pair, { minLength: 1, maxLength: 5 }).map((pairs) => `/p?${pairs.join('&')}#f?a=1`);
const queryOf = (text) => text.split('#')[0].slice('/p?'.length);
const pairsWithNoRule = (text) =>
  queryOf(text)
    .split('&')
    .filter((each) => /^[xAy]/.test(each));

const hasFixedField = ({ rules }) => Object.values(rules).some(({ priority }) => priority === Infinity);

/** The result, or `undefined` for `TOO_LONG`, which is right only if some field may not be shortened. */
function unlessTooLong(given, run) {
  try {
    return run();
  } catch (error) {
    if (error.code !== 'TOO_LONG' || !hasFixedField(given)) throw error;
  }
}

describe('for any rules and data', () => {
  holds(
    'the cut is the longest run of whole clusters that fits',
    [anyText, record({ style: textStyle, maxWidth: width, unit })],
    (x, rule) => {
      expect(new ParamEncoder({ rules: { x: rule } }).encode({ x })).to.equal(
        `x=${referenceEscape(referenceCut(x, rule))}`,
      );
    },
    2000,
  );

  holds(
    'the fast cut agrees with the general one',
    [textOf([...'ab \r\n&'], 40), textStyle, width],
    (x, style, maxWidth) => {
      // `encode` has a fast path for a string, and the cut has one for widths in characters. `buildUrl` on a URL with
      // a `?` and a width in bytes takes neither, and ASCII is as wide in bytes as in characters.
      const rules = { x: { style, maxWidth } };
      const general = resultAndChanges({ rules, unit: 'bytes' }, 'buildUrl', '/?', { x });
      const [query, ...changes] = resultAndChanges({ rules }, 'encode', { x });
      expect([`/?${query}`, ...changes]).to.eql(general);
      expect(resultAndChanges({ rules }, 'buildUrl', '/?', { x })).to.eql(general);
    },
  );

  holds('encode keeps what the reference keeps, and reports any loss', [field], ([rule, x]) => {
    const kept = referenceFit(x, rule);
    const [query, ...changes] = resultAndChanges({ rules: { x: rule } }, 'encode', { x });
    expect(query).to.equal(`x=${rule.style ? referenceEscape(kept) : `[${kept.map(referenceEscape)}]`}`);
    const isWhole = JSON.stringify(kept) === JSON.stringify(rule.style ? String(x) : x.map(String));
    expect(changes.length === 0).to.equal(isWhole);
  });

  holds(
    'decode reads back what encode kept',
    [field, fc.constantFrom('rfc3986', 'form'), fc.boolean()],
    ([rule, x], format, escapeBrackets) => {
      // The reference measures encoded text only in the default format.
      const escaping = rule.unit === 'encoded' ? {} : { format, escapeBrackets };
      const encoder = new ParamEncoder({ rules: { x: rule }, ...escaping });
      const kept = [referenceFit(x, rule)].flat();
      // An array of one empty string is written the same way as an empty array.
      fc.pre(Boolean(rule.style) || kept.join() !== '' || kept.length === 0);
      expect([encoder.decode(encoder.encode({ x })).x].flat().map(String)).to.eql(kept);
    },
  );

  holds('encode and buildUrl stay within maxLength and every width', [optionsAndData], ([given, data]) => {
    const encoder = new ParamEncoder(given);
    for (const result of [
      unlessTooLong(given, () => `?${encoder.encode(data)}`),
      unlessTooLong(given, () => encoder.buildUrl('?', data)),
    ]) {
      if (result === undefined) continue;
      expect(result.length - 1).to.be.at.most(given.maxLength);
      expect(resultAndChanges({ ...given, maxLength: Infinity }, 'rewriteUrl', result)).to.eql([result]);
    }
    expect(unlessTooLong(given, () => encoder.buildUrl('/', data).length) ?? 0).to.be.at.most(given.maxLength);
  });

  holds('no value adds a parameter, a fragment or a header line', [optionsAndData], ([given, data]) => {
    const built = new ParamEncoder({ ...given, maxLength: Infinity }).buildUrl('/p?x=1', data);
    expect(built).to.match(/^\/p\?x=1(&a=[\w.~*+%,[\]-]*)?(&b=[\w.~*+%,[\]-]*)?$/);
  });
});

describe('for any rules and URL', () => {
  holds('rewriting keeps the bytes of everything that has no rule', [options, url], (given, text) => {
    const rewritten = new ParamEncoder(given).rewriteUrl(text);
    expect(pairsWithNoRule(rewritten)).to.eql(pairsWithNoRule(text));
    expect(rewritten).to.match(/^\/p(\?[^#]+)?#f\?a=1$/);
  });

  holds('rewriting twice equals rewriting once', [options, url], expectIdempotentRewrite, 2000);

  holds('rewriting meets maxLength or reports tooLong', [options, url], (given, text) => {
    const [rewritten, ...changes] = resultAndChanges(given, 'rewriteUrl', text);
    expect(rewritten.length > given.maxLength).to.equal(changes.includes('tooLong'));
    if (hasFixedField(given)) return;
    const others = pairsWithNoRule(text);
    const shortest = `/p${others.length > 0 ? '?' : ''}${others.join('&')}#f?a=1`;
    expect(changes.includes('tooLong')).to.equal(shortest.length > given.maxLength);
  });

  holds('rewriting leaves no value wider than its rule', [width, unit, url], (maxWidth, unit, text) => {
    const rewritten = new ParamEncoder({ rules: { a: right(maxWidth) }, unit }).rewriteUrl(text);
    for (const [, raw] of rewritten.matchAll(/[?&](?:a|%61)=([^&#]*)/g)) {
      const bytes = raw.replace(/%[0-9a-f]{2}/gi, '.');
      const value = new URLSearchParams(`a=${raw.replaceAll('é', '%C3%A9')}`).get('a');
      expect(unit === 'encoded' ? raw.length : widthOf(unit === 'bytes' ? bytes : value, unit)).to.be.at.most(maxWidth);
    }
  });

  holds(
    'rewriting reports every field whose meaning it changes',
    [options, url],
    (given, text) => {
      const unlimited = (rule) =>
        rule.style ? { ...rule, maxWidth: Infinity } : { ...rule, maxArrayWidth: Infinity, maxElemWidth: Infinity };
      const reader = new ParamEncoder({
        ...given,
        rules: { a: unlimited(given.rules.a), b: unlimited(given.rules.b) },
      });
      const [rewritten, ...changes] = resultAndChanges(given, 'rewriteUrl', text);
      const [before, after] = [text, rewritten].map((whole) => reader.decode(queryOf(whole)));
      for (const name of ['a', 'b']) {
        if (!changes.some((change) => change.endsWith(` ${name}`))) {
          expect(after[name] ?? []).to.eql(before[name] ?? []);
        }
      }
    },
    2000,
  );
});
