import { expect } from 'chai';
import fc from 'fast-check';
import { codecs } from 'param-encoder';
import { holds, textOf } from '../../support/property';

describe('escaping', () => {
  holds(
    'of short text, which may be passed over, agrees with that of long text',
    [textOf([...'ab1 -~*é%'], 6)],
    (text) => {
      const padding = 'x'.repeat(30);
      for (const { encode } of Object.values(codecs)) expect(encode(text) + padding).to.equal(encode(text + padding));
    },
  );
});

describe('unescaping', () => {
  const pieces = [...'az+%é', '%2', '%20', '%25', '%41', '%C3', '%A9', '%83', '%FF', '%EF%BB%BF'];
  holds(
    'of short text agrees with that of long text, which goes through bytes',
    [textOf(pieces, 4), fc.constantFrom('utf-8', 'sjis')],
    (text, charset) => {
      const decode = (each) => codecs.form.decode(each, { charset });
      for (const padding of ['-'.repeat(40), 'é'.repeat(40), '-'.repeat(5000)]) {
        expect(decode(padding + text)).to.equal(padding + decode(text));
      }
    },
  );
});
