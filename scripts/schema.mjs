// Writes schema.json from the types. This file adds only the constraints that a type cannot express.

import { writeFileSync } from 'node:fs';
import { createGenerator } from 'ts-json-schema-generator';

/** Numbers may be text, as `input/options.ts` reads them. */
const text = (pattern) => ({ type: 'string', pattern: `^\\s*(?:${pattern})\\s*$` });
const NUMBERS = {
  Width: [{ type: 'integer', minimum: 1 }, text('\\+?(?:0*[1-9]\\d*(?:\\.(?:00?|0{4,}))?|Infinity)')],
  Priority: [{ type: 'number' }, text('[+-]?(?:\\d+(?:\\.\\d+)?|Infinity)')],
};

const generator = createGenerator({ path: 'scripts/schema-types.ts', topRef: false, skipTypeCheck: true });
// Without its type argument, a definition has a name that needs no escaping.
const schema = JSON.parse(JSON.stringify(generator.createSchema('OptionsFile')).replace(/<never>|%3Cnever%3E/g, ''));
const { properties, definitions } = schema;

for (const [name, { description }] of Object.entries(generator.createSchema('Described').properties)) {
  properties[name].description = description;
}
for (const [name, anyOf] of Object.entries(NUMBERS)) definitions[name].anyOf = anyOf;
// A "*" in a key of `rules` is nearly always meant for `patternRules`, and would cut nothing.
definitions.Rules.propertyNames = { pattern: '^[^*]+$' };
for (const options of [schema, definitions.Destination]) {
  options.properties.patternRules.propertyNames = { pattern: '^[^*]*\\*[^*]*$' };
}

/** Strict validators refuse a list of types. */
function withOneType(_, value) {
  if (!Array.isArray(value?.type)) return value;
  const { type: types, ...rest } = value;
  return { anyOf: types.map((type) => ({ type })), ...rest };
}

writeFileSync('schema.json', `${JSON.stringify(schema, withOneType, 2)}\n`);
