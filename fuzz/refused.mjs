import { ParamEncoderError } from 'param-encoder';

/** The result, or `undefined` if the library rejects the input. Any other error is a bug. */
export function unlessRefused(call) {
  try {
    return call();
  } catch (error) {
    if (!(error instanceof ParamEncoderError)) throw error;
  }
}
