import { expect } from 'chai';
import { codecs } from 'param-encoder';
import { expectError } from '../../support/errors';
import { holds, textOf } from '../../support/property';

const { encode, decode } = codecs.component;

describe('charsets', () => {
  for (const [names, text, escaped] of [
    [['utf-8', 'UTF8', ' Utf_8 '], 'é', '%C3%A9'],
    [['latin1', 'ISO-8859-1', 'ISO_8859-1:1987', 'binary'], 'a é\x80', 'a%20%E9%80'],
    [['cp1251', 'Windows-1251'], 'Да', '%C4%E0'],
    [['Shift-JIS', 'shift_jis', 'SJIS'], 'ホ', '%83%7A'],
    [['EUC-KR'], '한', '%C7%D1'],
    [['gb18030'], '😀\ufffd', '%94%39%FC%36%84%31%A4%37'],
  ]) {
    for (const charset of names) {
      it(`writes and reads ${charset}`, () => {
        expect(encode(text, { charset, strict: true })).to.equal(escaped);
        expect(decode(escaped, { charset, strict: true })).to.equal(text);
      });
    }
  }

  for (const charset of [
    'utf-16',
    'utf16le',
    'utf-32',
    'utf-7',
    'base64',
    'hex',
    'klingon',
    '',
    'constructor',
    '__proto__',
  ]) {
    it(`refuses "${charset}"`, () => {
      expectError(() => encode('a', { charset }), 'INVALID_OPTION', { message: /ASCII-compatible/ });
    });
  }

  for (const [charset, lacking] of [
    ['latin1', '한'],
    ['binary', '한'],
    ['latin1', '😀'],
    ['shift_jis', '😀'],
    ['cp1252', '\ufffd'],
    ['cp1252', '\ud800'],
  ]) {
    it(`writes one ? for ${JSON.stringify(lacking)} in ${charset}, unless strict`, () => {
      expect(codecs.query.encode(`?${lacking}`, { charset })).to.equal('?%3F');
      expectError(() => encode(`?${lacking}`, { charset, strict: true }), 'INVALID_VALUE', { index: 1 });
    });
  }

  for (const [charset, escaped] of [
    ['Shift_JIS', '%81%60%81%7C%81%61%81%5C%81%91%81%92%81%CA'],
    ['windows-31j', '%81%60%81%7C%81%61%81%5C%81%91%81%92%81%CA'],
    ['EUC-JP', '%A1%C1%A1%DD%A1%C2%A1%BD%A1%F1%A1%F2%A2%CC'],
  ]) {
    it(`writes the JIS characters that have two code points as Java does, in ${charset}`, () => {
      expect(encode('〜−‖—¢£¬', { charset, strict: true })).to.equal(escaped);
    });
  }

  it('reads a trail byte that was left as a letter', () => {
    expect(decode('%83z%83%65a', { charset: 'sjis', strict: true })).to.equal('ホテa');
  });

  it('gives the index of invalid bytes', () => {
    expect(decode('%83z%83', { charset: 'sjis' })).to.equal('ホ\ufffd');
    expectError(() => decode('%83z%83', { charset: 'sjis', strict: true }), 'MALFORMED', { index: 4 });
  });

  it('keeps a byte-order mark', () => {
    expect(decode('%EF%BB%BFa', { charset: 'cesu8' })).to.equal('\ufeffa');
  });

  it('writes text that is larger than the buffer', () => {
    expect(encode('ホa'.repeat(9000), { charset: 'sjis' })).to.equal('%83%7Aa'.repeat(9000));
  });

  holds(
    'decoding undoes encoding in Shift_JIS',
    [textOf([...'aZ %+ホ表ｱ十'])],
    (text) => {
      for (const codec of Object.values(codecs)) {
        expect(codec.decode(codec.encode(text, { charset: 'sjis' }), { charset: 'sjis' })).to.equal(text);
      }
    },
    100,
  );
});

describe('U+0080, the first character past ASCII', () => {
  it('is escaped as its bytes in the charset', () => {
    expect(codecs.form.encode('\x80')).to.equal('%C2%80');
    expect(codecs.form.encode('\x80', { charset: 'cp1252' })).to.equal('%3F');
  });
});
