// Writes schema.json from the types. This file adds only the constraints that a type cannot express.

import { writeFileSync } from 'node:fs';
import {
  createFormatter,
  createParser,
  createProgram,
  DEFAULT_CONFIG,
  NeverType,
  SchemaGenerator,
} from 'ts-json-schema-generator';

/** Numbers may be text, as `input/options.ts` reads them. */
const text = (pattern) => ({ type: 'string', pattern: `^\\s*(?:${pattern})\\s*$` });
const NUMBERS = {
  Width: [{ type: 'integer', minimum: 1 }, text('\\+?(?:0*[1-9]\\d*(?:\\.(?:00?|0{4,}))?|Infinity)')],
  Priority: [{ type: 'number' }, text('[+-]?(?:\\d+(?:\\.\\d+)?|Infinity)')],
};

/** The styles that can use each of these keys of a rule. */
const STYLES_BY_KEY = {
  ellipsis: ['STRING_LEFT', 'STRING_RIGHT', 'STRING_MIDDLE'],
  min: ['INTEGER', 'DECIMAL'],
  max: ['INTEGER', 'DECIMAL'],
  dropFirst: ['URL'],
  values: ['BOOLEAN', 'ENUM'],
  timeZone: ['DATE'],
  timeFormat: ['DATETIME'],
};

/** An object that has all of these properties. */
const having = (properties) => ({ properties, required: Object.keys(properties) });
const when = (key, value, then) => ({ if: having({ [key]: { const: value } }), then });

/** Refuses the keys of a rule that do not suit its style, which is under `styleKey`. */
function checkAgainstStyle(rule, styleKey) {
  rule.dependencies = Object.fromEntries(
    Object.entries(STYLES_BY_KEY).map(([key, styles]) => [key, { properties: { [styleKey]: { enum: styles } } }]),
  );
  rule.allOf = [
    when(styleKey, 'ENUM', having({ values: { type: 'array', minItems: 1 } })),
    when(styleKey, 'BOOLEAN', {
      properties: { values: { type: 'array', minItems: 2, maxItems: 2, uniqueItems: true } },
    }),
    when(styleKey, 'STRING', { properties: { overflow: { enum: ['omit', 'throw'] } } }),
    when('required', true, { properties: { default: false, overflow: { enum: ['truncate', 'throw'] } } }),
  ];
}

const config = { ...DEFAULT_CONFIG, path: 'scripts/schema-types.ts', topRef: false, skipTypeCheck: true };
const program = createProgram(config);
/** `ParamEncoder` is no plain data, and the generator would otherwise parse all the internals behind it. */
const skipClasses = {
  supportsNode: (node) => 'members' in node && node.name?.text === 'ParamEncoder',
  createType: () => new NeverType(),
};
const parser = createParser(program, config, (chain) => chain.addNodeParser(skipClasses));
const generator = new SchemaGenerator(program, parser, createFormatter(config), config);
// Without its type argument, a definition has a name that needs no escaping.
const schema = JSON.parse(JSON.stringify(generator.createSchema('OptionsFile')).replace(/<never>|%3Cnever%3E/g, ''));
const { properties, definitions } = schema;

for (const [name, { description }] of Object.entries(generator.createSchema('Described').properties)) {
  properties[name].description = description;
}
for (const [name, anyOf] of Object.entries(NUMBERS)) definitions[name].anyOf = anyOf;
// No scheme, query, fragment or backslash, and no empty or dot segment.
properties.basePath.not = {
  pattern: '^\\s*[A-Za-z][A-Za-z0-9+.-]*:|[?#\\\\]|//|(?:^\\s*|/)(?:\\.|%2[eE]){1,2}(?:/|\\s*$)',
};
// A "*" in a key of `rules` is nearly always meant for `patternRules`, and would cut nothing.
definitions.Rules.propertyNames = { pattern: '^[^*]+$' };
definitions.PatternRule = properties.patternRules.additionalProperties;
for (const options of [schema, definitions.Destination]) {
  options.properties.patternRules.additionalProperties = { $ref: '#/definitions/PatternRule' };
  options.properties.patternRules.propertyNames = { pattern: '^[^*]*\\*[^*]*$' };
  options.properties.addParams.propertyNames = { minLength: 1 };
  options.properties.carryParams.items = { type: 'string', pattern: '^[^*]*\\*?[^*]*$', not: { enum: ['', '*'] } };
}
checkAgainstStyle(definitions.ValueRule, 'style');
checkAgainstStyle(definitions.PatternRule, 'style');
checkAgainstStyle(definitions.ListRule, 'elemStyle');
// In TypeScript an array is an object too. The `JSON` style takes both as its default.
definitions.ValueRule.properties.default.anyOf.push({ type: 'array' });
// A missing `rewriteRedirects` is allowed, since the app may add it as a function.
schema.allOf = [when('carryInRedirects', true, { properties: { rewriteRedirects: { not: { const: false } } } })];

/** Strict validators refuse a list of types. */
function withOneType(_, value) {
  if (!Array.isArray(value?.type)) return value;
  const { type: types, ...rest } = value;
  return { anyOf: types.map((type) => ({ type })), ...rest };
}

writeFileSync('schema.json', `${JSON.stringify(schema, withOneType, 2)}\n`);
