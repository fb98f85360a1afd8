import { inspect, isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import { ParamEncoder } from 'param-encoder';

export const describeChange = ({ kind, field }) => (field === undefined ? kind : `${kind} ${field}`);

/**
 * Makes one call on a new encoder, and returns its result followed by its sorted changes.
 * The result must be the same without `onChange`, although the encoder skips some work in that case.
 */
export function resultAndChanges(options, method, ...args) {
  const changes = [];
  const result = new ParamEncoder({ ...options, onChange: (change) => changes.push(change) })[method](...args);
  const withoutListener = new ParamEncoder(options)[method](...args);
  if (!isDeepStrictEqual(result, withoutListener)) throw new Error(`${method} depends on whether there is a listener`);
  return [result, ...changes.map(describeChange).sort()];
}

/** Each case is the options, the argument or arguments of `method`, and then its result and changes. */
export function itGives(method, cases) {
  for (const [options, args, ...expected] of cases) {
    const show = (value) => inspect(value, { breakLength: Infinity, depth: 4, compact: true }).slice(0, 150);
    it(`${method} of ${show(args)} under ${show(options)}`, () => {
      expect(resultAndChanges(options, method, ...[args].flat())).to.eql(expected);
    });
  }
}

export function expectIdempotentRewrite(options, url) {
  const encoder = new ParamEncoder(options);
  expect(encoder.rewriteUrl(encoder.rewriteUrl(url))).to.equal(encoder.rewriteUrl(url));
}
