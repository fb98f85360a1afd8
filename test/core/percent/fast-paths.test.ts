import { expect } from 'chai';
import * as fc from 'fast-check';
import iconv from 'iconv-lite';
import { codecs } from 'param-encoder';
import { holds, textOf } from '../../support/property';

describe('escaping', () => {
  holds(
    'of short text, which has a fast path, agrees with that of long text',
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

  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0x30, 0x40, 0x62, 0x81, 0x88, 0x8e, 0x8f, 0xa1, 0xb0, 0xfe));
  const charset = fc.constantFrom('sjis', 'euc-jp', 'gbk', 'gb18030', 'big5', 'euc-kr', 'cp1252', 'cp874', 'cesu8');
  holds(
    'of a few bytes, which are looked up one by one, agrees with iconv-lite',
    [fc.array(byte, { maxLength: 6 }), charset],
    (bytes, charset) => {
      const escaped = Buffer.from(bytes).toString('hex').replace(/../g, '%$&');
      expect(codecs.form.decode(escaped, { charset })).to.equal(
        iconv.decode(Buffer.from(bytes), charset, { stripBOM: false }),
      );
    },
    20_000,
  );

  // The tables of iconv-lite 1 differ in each of these.
  it('reads links that were sent with the tables of earlier releases', () => {
    for (const [charset, text, escaped] of [
      ['latin1', '\x80', '%80'],
      ['euc-jp', '¡', '%8F%A2%C2'],
      ['cp950', '═', '%A2%A4'],
    ]) {
      expect([codecs.form.encode(text, { charset }), codecs.form.decode(escaped, { charset })]).to.eql([escaped, text]);
    }
  });
});
