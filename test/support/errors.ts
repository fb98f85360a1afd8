import { expect } from 'chai';
import { ParamEncoderError } from 'param-encoder';

/** Asserts that `run` throws a ParamEncoderError with this code, these properties, and a `message` that matches. */
export function expectError(run, code, { message = /./, ...properties } = {}) {
  let error;
  try {
    run();
  } catch (thrown) {
    error = thrown;
  }
  expect(error, `a ${code} error`).to.be.instanceOf(ParamEncoderError);
  expect(error).to.include({ code, ...properties });
  expect(error.message).to.match(message);
  return error;
}
