import { expect } from 'chai';
import * as fc from 'fast-check';
import { codecs, createCodec } from 'param-encoder';
import { expectError } from '../../support/errors';
import { anyText, holds, textOf, wellFormedText } from '../../support/property';
import { referenceEscape } from '../../support/reference';

const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));

const KEPT_PUNCTUATION = {
  component: '-._~',
  form: '*-._',
  userInfo: "!$&'()*+,-.:;=_~",
  host: "!$&'()*+,-.;=_~",
  path: "!$&'()*+,-./:;=@_~",
  pathSegment: "!$&'()*+,-.:;=@_~",
  query: "!$&'()*+,-./:;=?@_~",
  queryParam: "!$'()*,-./:;?@_~",
  fragment: "!$&'()*+,-./:;=?@_~",
};

function isValid(validate, text) {
  try {
    return validate(text) === text;
  } catch {
    return false;
  }
}

describe('codecs', () => {
  it('has nine codecs, and is frozen', () => {
    expect(codecs).to.have.all.keys(Object.keys(KEPT_PUNCTUATION));
    expect([codecs, codecs.path].map(Object.isFrozen)).to.eql([true, true]);
  });

  for (const [name, punctuation] of Object.entries(KEPT_PUNCTUATION)) {
    const { encode, decode, validate } = codecs[name];
    const isKept = (character) => /[a-z0-9]/i.test(character) || punctuation.includes(character);

    describe(name, () => {
      it(`keeps letters, digits and ${punctuation}`, () => {
        expect(ASCII.filter((character) => encode(character) === character)).to.eql(ASCII.filter(isKept));
      });

      it('validates what it keeps', () => {
        const isLegal = (character) => isKept(character) || (name === 'form' && character === '+');
        expect(ASCII.filter((character) => isValid(validate, character))).to.eql(ASCII.filter(isLegal));
      });

      it(`${name === 'form' ? 'writes and reads' : 'does not treat'} + as a space`, () => {
        expect([encode(' '), decode('a+b'), decode('é+%C3%A9')]).to.eql(
          name === 'form' ? ['+', 'a b', 'é é'] : ['%20', 'a+b', 'é+é'],
        );
      });

      holds(
        'decodes what it encodes',
        [wellFormedText],
        (text) => {
          expect(decode(validate(encode(text)), { strict: true })).to.equal(text);
        },
        200,
      );
    });
  }
});

describe('Codec.encode', () => {
  const { encode } = codecs.component;

  it('writes every code point as encodeURIComponent does', () => {
    for (let first = 0; first < 0x110000; first += 0x8000) {
      const text = Array.from({ length: 0x8000 }, (_, n) => String.fromCodePoint(first + n)).join('');
      expect(encode(text) === referenceEscape(text), `from ${first}`).to.equal(true);
    }
  });

  holds('writes short and long text alike', [anyText], (text) => {
    const padding = 'a'.repeat(100);
    expect(padding + encode(text)).to.equal(encode(padding + text));
  });

  it('is correct at every length around the end of its buffers', () => {
    for (const length of [4096, 16_384, 20_480]) {
      for (let shift = -5; shift <= 5; shift++) {
        const text = `${'a'.repeat(length + shift)}😀 ${'한'.repeat(1400)}`;
        expect(encode(text) === referenceEscape(text)).to.equal(true);
      }
    }
  });

  it('keeps escapes if asked to, but not a stray %', () => {
    expect(encode('a%25b c%2f%zz%4', { keepEscapes: true })).to.equal('a%25b%20c%2f%25zz%254');
    expect(encode('a%25b')).to.equal('a%2525b');
    expect(codecs.form.encode('a+b%20', { keepEscapes: true })).to.equal('a%2Bb%20');
  });

  it('replaces a lone surrogate, unless strict', () => {
    expect(encode('a\ud800')).to.equal('a%EF%BF%BD');
    expectError(() => encode('😀\udfff', { strict: true }), 'INVALID_VALUE', { index: 2, message: /at index 2$/ });
    expect(encode('😀', { strict: true })).to.equal('%F0%9F%98%80');
  });

  it('refuses unknown options', () => {
    expectError(() => encode('a', { keepescapes: true }), 'INVALID_OPTION', { message: /of encode.*"keepEscapes"/ });
    expectError(() => codecs.path.decode('a', { keepEscapes: true }), 'INVALID_OPTION', { message: /of decode/ });
  });
});

describe('Codec.decode', () => {
  const { decode } = codecs.component;

  for (const [text, lenient, index, message] of [
    ['100%', '100%', 3, /two hex digits/],
    ['%4', '%4', 0, /two hex digits/],
    ['%41%g1%1g%/0%:0%@0%`0', 'A%g1%1g%/0%:0%@0%`0', 3, /two hex digits/],
    ['a%FFb', 'a\ufffdb', 1, /the bytes of a character/],
    ['%41%C3%A9%C3', 'Aé\ufffd', 9, /the bytes of a character/],
    ['%C3é', '\ufffdé', 0, /the bytes of a character/],
    ['%C0%AF', '\ufffd\ufffd', 0, /the bytes of a character/],
    ['%ED%A0%80', '\ufffd\ufffd\ufffd', 0, /the bytes of a character/],
    ['%EF%BF%BD%80', '\ufffd\ufffd', 9, /the bytes of a character/],
    ['%%FF', '%\ufffd', 0, /two hex digits/],
    ['%FF%', '\ufffd%', 0, /the bytes of a character/],
  ]) {
    it(`reads ${text} as browsers do, and refuses it if strict`, () => {
      expect(decode(text)).to.equal(lenient);
      expectError(() => decode(text, { strict: true }), 'MALFORMED', { index, message });
    });
  }

  it('accepts either hex case, a byte-order mark and U+FFFD itself', () => {
    expect(decode('%ef%bb%BF%7f%EF%BF%BD%F0%9F%98%80\ufffd', { strict: true })).to.equal('\ufeff\x7f\ufffd😀\ufffd');
  });

  holds('agrees with URLSearchParams', [textOf([...'%%%+a09fFgC38E', '%C3', '%A9', '%F0%9F'], 20)], (text) => {
    expect(codecs.form.decode(text)).to.equal(new URLSearchParams(`x=${text}`).get('x'));
  });
});

describe('Codec.validate', () => {
  it('points at the first bad character', () => {
    expectError(() => codecs.path.validate('/a%2f b%'), 'MALFORMED', { index: 5, message: /a legal character/ });
    expectError(() => codecs.path.validate('/a%2 b'), 'MALFORMED', { index: 2, message: /two hex digits/ });
    expectError(() => codecs.path.validate(null), 'INVALID_OPTION', { message: /The text to validate/ });
  });
});

describe('createCodec', () => {
  it('keeps only letters and digits by default', () => {
    expect(createCodec().encode('a1- ')).to.equal('a1%2D%20');
  });

  it('keeps the characters in "keep"', () => {
    const codec = createCodec({ keep: ']^-\\', plusIsSpace: true });
    expect(codec.validate(codec.encode(']^-\\ +_'))).to.equal(']^-\\+%2B%5F');
    expect(createCodec({ keep: '+ ' }).encode('+ ')).to.equal('+ ');
  });

  for (const options of [
    { keep: '%' },
    { keep: 'é' },
    { keep: '\n' },
    { keep: '+', plusIsSpace: true },
    { keep: ' ', plusIsSpace: true },
  ]) {
    it(`refuses ${JSON.stringify(options)}, which could not be read back`, () => {
      expectError(() => createCodec(options), 'INVALID_OPTION', {
        message: /^"keep" in the options of createCodec must be \w/,
      });
    });
  }

  holds(
    'decodes what it encodes',
    [textOf([..."_-!.~'()*/&=#"]), fc.boolean(), wellFormedText],
    (keep, plusIsSpace, text) => {
      const codec = createCodec({ keep, plusIsSpace });
      expect(codec.decode(codec.encode(text))).to.equal(text);
    },
  );
});
