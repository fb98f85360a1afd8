import { expect } from 'chai';
import { codecs, ParamEncoder, Uri } from 'param-encoder';
import { expectError } from '../support/errors';

const LIMIT = 4_194_304;

describe('the size limit', () => {
  it('is 4,194,304 characters', () => {
    const url = 'a'.repeat(LIMIT);
    expect(new ParamEncoder().rewriteUrl(url)).to.have.length(LIMIT);
    expectError(() => new ParamEncoder().rewriteUrl(`${url}a`), 'INPUT_TOO_LARGE', { message: /4194304.*4194305/ });
  });

  it('applies to the result of an edit', () => {
    expectError(() => Uri.parse('a'.repeat(LIMIT)).addParam('b'), 'INPUT_TOO_LARGE');
  });

  it('does not apply to a value', () => {
    expect(codecs.component.encode('a'.repeat(LIMIT + 1))).to.have.length(LIMIT + 1);
  });
});
