import { ParamEncoder, queryState } from 'param-encoder';
import { right, words } from '../../support/rules';
import { describeChange } from '../../support/watched';

export const RULES = {
  q: right(200, { default: '' }),
  tag: words('repeat', { maxElemWidth: 5, maxItems: 3, default: [] }),
  inStock: { style: 'BOOLEAN', default: false },
  sort: { style: 'ENUM', values: ['name', 'price'], default: 'name' },
  page: { style: 'INTEGER', min: 1, default: 1 },
};

/** The state of a page under these options, with the `changes` that have been reported so far. */
export function stateOf(source, encoderOptions, options) {
  const changes = [];
  const encoder = new ParamEncoder({ ...encoderOptions, onChange: (change) => changes.push(describeChange(change)) });
  return { ...queryState(encoder, source, options), changes };
}

/** A catalogue, whose other fields reset `page`. */
export const tents = (source, encoderOptions = {}, options = {}) =>
  stateOf(source, { rules: RULES, carryParams: ['lang'], ...encoderOptions }, { resetOnChange: ['page'], ...options });

/** A page with one rule, for `x`. */
export const withX = (query, x, encoderOptions = {}, options = {}) =>
  stateOf(`/t?${query}`, { rules: { x }, ...encoderOptions }, options);
