import { expect } from 'chai';
import * as root from 'param-encoder';
import { codecs, createLinks, ParamEncoder, ParamEncoderError, Uri, uriTemplate } from 'param-encoder';
import { expectError } from '../support/errors';
import { int, right } from '../support/rules';

describe('the root export', () => {
  it('has these values and no others', () => {
    expect(Object.keys(root)).to.have.members([
      ...['ParamEncoder', 'TruncationStyle', 'ParamEncoderError', 'createLinks', 'queryState'],
      ...['codecs', 'createCodec', 'encodeUri', 'Uri', 'isLocalUrl', 'uriTemplate', 'EncodingMode'],
    ]);
  });
});

describe('ParamEncoderError', () => {
  it('has a field or an index only if one applies', () => {
    expect({ ...new ParamEncoderError('TOO_LONG', 'x') }).to.eql({ code: 'TOO_LONG' });
    expect({ ...new ParamEncoderError('MALFORMED', 'x', { field: 'a', index: 0 }) }).to.eql({
      code: 'MALFORMED',
      field: 'a',
      index: 0,
    });
  });

  it('marks an invalid value as the fault of the client', () => {
    expect(new ParamEncoderError('INVALID_VALUE', 'x')).to.include({ status: 400, expose: true });
  });

  it('shows its name in the stack trace', () => {
    expect(new ParamEncoderError('TOO_LONG', 'why').stack).to.match(/^ParamEncoderError: why\n/);
  });

  const encoder = new ParamEncoder({ rules: { n: int(2), q: right(99, { priority: Infinity }) }, maxLength: 5 });
  const secretKeepers = {
    INVALID_VALUE: () => encoder.encode({ n: 'SECRET' }),
    TOO_LONG: () => encoder.buildUrl('/SECRET', { q: 'SECRET' }),
    MALFORMED: () => Uri.parse('SECRET').toURL(),
    MISSING_VARIABLE: () => uriTemplate('/SECRET/{a}/{b}').expand('SECRET'),
    INVALID_OPTION: () => createLinks({ destinations: { 'https://u:SECRET@a.example': {} } }),
    INPUT_TOO_LARGE: () => encoder.rewriteUrl('SECRET'.repeat(1e6)),
  };
  for (const [code, run] of Object.entries(secretKeepers)) {
    it(`quotes no value or URL for ${code}`, () => {
      const error = expectError(run, code);
      expect(error.message).not.to.include('SECRET');
      expect(error).not.to.have.property('cause');
    });
  }

  for (const [value, name] of [
    [null, 'null'],
    [undefined, 'undefined'],
    [[], 'an array'],
    [1, 'a number'],
    [{}, 'an object'],
    [new Map(), 'an instance of Map'],
  ]) {
    it(`says so when an argument is ${name}`, () => {
      expectError(() => codecs.path.encode(value), 'INVALID_OPTION', { message: RegExp(`a string, not ${name}$`) });
    });
  }
});
