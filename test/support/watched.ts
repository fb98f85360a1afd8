import { isDeepStrictEqual } from 'node:util';
import { ParamEncoder } from 'param-encoder';

export const describeChange = ({ kind, field }) => (field === undefined ? kind : `${kind} ${field}`);

/**
 * Makes one call on a new encoder, and gives its result followed by its changes in order of name.
 * The result must be the same when nobody listens, since less work is done then.
 */
export function watched(options, method, ...args) {
  const changes = [];
  const result = new ParamEncoder({ ...options, onChange: (change) => changes.push(change) })[method](...args);
  const unheard = new ParamEncoder(options)[method](...args);
  if (!isDeepStrictEqual(result, unheard)) throw new Error(`${method} depends on whether there is a listener`);
  return [result, ...changes.map(describeChange).sort()];
}
