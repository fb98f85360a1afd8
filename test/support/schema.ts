import Ajv from 'ajv';
import { ParamEncoder } from 'param-encoder';
import schema from 'param-encoder/schema.json';

const validate = new Ajv({ strict: true, allErrors: true }).compile(schema);

/** Options as they would be in a JSON file: with `Infinity` as a string, and without functions or encoders. */
function asJson(_, value) {
  if (value instanceof ParamEncoder) return undefined;
  return typeof value === 'bigint' || value === Infinity || value === -Infinity ? String(value) : value;
}

export function schemaErrors(options) {
  return validate(JSON.parse(JSON.stringify(options, asJson)))
    ? []
    : validate.errors.map(({ instancePath, message }) => `${instancePath} ${message}`);
}
