import { expect } from 'chai';
import { createLinks, ParamEncoder, TruncationStyle } from 'param-encoder';
import { paramEncoder } from 'param-encoder/http';
import schema from 'param-encoder/schema.json';
import demo from '../examples/rules.json';
import shop from '../examples/shop/rules.json';
import { keysTakenBy } from './support/option-keys';
import { forX, right } from './support/rules';
import { schemaErrors } from './support/schema';

const CODE = ['encoder', 'onChange', 'onError', 'onReport', 'transformUrl'];
const { Destination, ValueRule, ListRule, PatternRule } = schema.definitions;

function isTaken(options) {
  try {
    return Boolean(paramEncoder(options));
  } catch {
    return false;
  }
}

describe('schema.json', () => {
  const KEYS = {
    'the middleware': [schema.properties, paramEncoder],
    'a destination': [Destination.properties, (options) => paramEncoder({ destinations: { '/a': options } })],
    'a rule': [{ ...ValueRule.properties, ...ListRule.properties }, (rule) => paramEncoder(forX(rule))],
  };
  for (const [owner, [properties, run]] of Object.entries(KEYS)) {
    it(`has the keys of ${owner} that are plain data, each with a sentence and its default`, () => {
      expect(Object.keys(properties)).to.have.members(keysTakenBy(run).filter((key) => !CODE.includes(key)));
      for (const [key, { description }] of Object.entries(properties)) {
        expect(description, key).to.match(/\w \w.*\.\s(?:Default: |Required: )/s);
      }
    });
  }

  it('describes the arrayFormat of a pattern', () => {
    expect(PatternRule.properties.arrayFormat.description).to.match(/Default: `'repeat'`\.$/);
  });

  it("accepts the shop's rules", () => {
    expect(Object.values(shop).flatMap(schemaErrors)).to.eql([]);
  });

  it("accepts the demo's rules", () => {
    expect(schemaErrors(demo)).to.eql([]);
  });

  const NUMBERS = [5, 0, -1, 1.5, '5', ' +05 ', '0', '-1', '2.0', '2.000', '1.5', '', 'five', 'Infinity', '-Infinity'];
  const OPTIONS = [
    ...NUMBERS.flatMap((number) => [{ maxLength: number }, forX(right(number)), forX(right(1, { priority: number }))]),
    ...[...Object.values(TruncationStyle), 'string_right', undefined].map((style) => forX({ style })),
    ...['a*', '*', 'a', '*a*'].map((pattern) => ({ patternRules: { [pattern]: right(1) } })),
    ...[true, 'known', 'all'].map((rewriteRedirects) => ({ rewriteRedirects })),
    ...['', '/', 'shop', ' /a/b/ ', '/a.b/..c', '/a:b', 'a:b', '//a', '/a?', '/a\\b', '..', '/a/%2e/b', 7].map(
      (basePath) => ({ basePath }),
    ),
    { maxlength: 5 },
    { destinations: { '/a': { routes: {} } } },
    forX({ style: 'URL', maxwidth: 5 }),
    forX({ style: 'URL', elemStyle: 'URL' }),
    forX({ style: 'URL', maxItems: 2 }),
    { patternRules: { 'a*': { elemStyle: 'URL' } } },
    ...[[], ['a'], ['a', 'a'], ['a', 'b'], ['a', 'b', 'c'], [1, 0], 'a'].flatMap((values) => [
      forX({ style: 'ENUM', values }),
      forX({ elemStyle: 'BOOLEAN', values }),
    ]),
    ...['truncate', 'omit', 'throw'].flatMap((overflow) => [
      forX({ style: 'STRING', overflow }),
      forX({ elemStyle: 'URL', overflow, required: true }),
    ]),
    ...['unix', 'epoch'].map((timeFormat) => forX({ style: 'DATETIME', timeFormat })),
    ...[[1], { a: 1 }, null].map((value) => forX({ style: 'JSON', default: value })),
    ...[true, false].map((required) => forX({ style: 'BOOLEAN', default: false, required })),
    ...['a', [], ['a']].map((value) => forX({ elemStyle: 'STRING', default: value })),
    forX({ style: 'STRING', arrayFormat: 'brackets' }),
    ...[{ arrayFormat: 'brackets' }, { arrayFormat: 'comma' }, { default: 'a' }, { required: true }].map((extras) => ({
      patternRules: { 'a*': { style: 'STRING', ...extras } },
    })),
    ...['write', 'keep'].map((unknownKeys) => ({ unknownKeys })),
    ...[true, 1].map((sortParams) => ({ sortParams })),
    ...['a', 1, true, ['a', 1], null, { b: 1 }, [['a']]].map((a) => ({ addParams: { a } })),
    { addParams: { '': 'a' } },
    ...['lang', 'utm_*', '*', '*a*', '', 1].map((name) => ({ destinations: { '/a': { carryParams: [name] } } })),
    ...['known', false].map((rewriteRedirects) => ({ carryInRedirects: true, rewriteRedirects })),
    { destinations: { '/a': { carryInRedirects: true } } },
  ];
  for (const options of OPTIONS) {
    it(`agrees with the library on ${JSON.stringify(options)}`, () => {
      expect(schemaErrors(options).length === 0).to.equal(isTaken(options));
    });
  }

  const EXTRAS = {
    ellipsis: '~',
    min: 1,
    max: 9,
    dropFirst: ['a'],
    values: ['y', 'n'],
    timeZone: 'UTC',
    timeFormat: 'iso',
  };
  for (const [key, value] of Object.entries(EXTRAS)) {
    it(`agrees with the library on the styles that take ${key}`, () => {
      const cases = Object.values(TruncationStyle).flatMap((style) => [
        forX({ style, [key]: value }),
        forX({ elemStyle: style, arrayFormat: 'repeat', [key]: value }),
        { patternRules: { 'a*': { style, [key]: value } } },
      ]);
      expect(cases.filter((options) => schemaErrors(options).length === 0)).to.eql(cases.filter(isTaken));
    });
  }

  it('refuses a "*" in a key of rules, which would cut nothing', () => {
    const options = { rules: { 'utm_*': right(5) } };
    expect(schemaErrors(options)).not.to.eql([]);
    expect(schemaErrors({ destinations: { '/a': options } })).not.to.eql([]);
  });

  it('may be named by $schema wherever options are taken', () => {
    const $schema = './node_modules/param-encoder/schema.json';
    const options = { $schema, ...forX(right(1)) };
    const encoder = new ParamEncoder(options);
    expect(encoder.encode({ x: 'ab' })).to.equal('x=a');
    expect(createLinks({ $schema, encoder }).encodeParams({ x: 'ab' })).to.equal('x=a');
    expect(createLinks({ destinations: { '/a': options } }).buildUrl('/a', { x: 'ab' })).to.equal('/a?x=a');
    expect([isTaken(options), schemaErrors(options)]).to.eql([true, []]);
  });
});
