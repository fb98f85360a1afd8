/** What went wrong. Codes are stable; messages may be reworded. */
export type ErrorCode =
  | 'INVALID_OPTION'
  | 'INVALID_VALUE'
  | 'TOO_LONG'
  | 'MALFORMED'
  | 'MISSING_VARIABLE'
  | 'UNKNOWN_ROUTE'
  | 'INPUT_TOO_LARGE';

/** Where an error lies, as far as that is known. */
export interface ErrorPlace {
  readonly field?: string | undefined;
  readonly index?: number | undefined;
}

/** The only error this package throws. Its message never quotes a data value or a URL, which may be secret. */
export class ParamEncoderError extends Error {
  /** What went wrong. */
  readonly code: ErrorCode;
  /** The rule, parameter or variable at fault. */
  declare readonly field?: string;
  /** The position of the first bad character, in UTF-16 units. */
  declare readonly index?: number;
  /** 400 for `INVALID_VALUE`: the status that Express and Koa answer with. */
  declare readonly status?: number;
  /** The same, under the name that NestJS and Fastify read. */
  declare readonly statusCode?: number;
  /** True for `INVALID_VALUE`, so that Koa treats it as the client's fault and does not log it. */
  declare readonly expose?: boolean;

  constructor(code: ErrorCode, message: string, { field, index }: ErrorPlace = {}) {
    super(message);
    this.code = code;
    if (field !== undefined) this.field = field;
    if (index !== undefined) this.index = index;
    if (code === 'INVALID_VALUE') {
      this.status = this.statusCode = 400;
      this.expose = true;
    }
  }
}

ParamEncoderError.prototype.name = 'ParamEncoderError';

export function invalidOption(message: string, field?: string): ParamEncoderError {
  return new ParamEncoderError('INVALID_OPTION', message, { field });
}

export function invalidValue(field: string, expected: string): ParamEncoderError {
  return new ParamEncoderError('INVALID_VALUE', `The value of "${field}" must be ${expected}`, { field });
}

export function missingVariable(field: string, where: string): ParamEncoderError {
  return new ParamEncoderError('MISSING_VARIABLE', `Expected a value for "${field}" in ${where}`, { field });
}

export function malformed(expected: string, index: number): ParamEncoderError {
  return new ParamEncoderError('MALFORMED', `Expected ${expected} at index ${index}`, { index });
}
