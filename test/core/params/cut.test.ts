import { expect } from 'chai';
import { ParamEncoder } from 'param-encoder';
import { clustersOf, referenceCut } from '../../support/reference';
import { left, right } from '../../support/rules';

function cut(text, rule) {
  return decodeURIComponent(new ParamEncoder({ rules: { x: rule } }).encode({ x: text }).slice(2));
}

function expectCorrectCutAtEveryWidth(text) {
  for (let width = 1; width <= text.length; width++) {
    for (const rule of [right(width), left(width)]) {
      expect(cut(text, rule), `${JSON.stringify(text)} ${rule.style} ${width}`).to.equal(referenceCut(text, rule));
    }
  }
}

describe('a cut', () => {
  for (const [name, cluster] of Object.entries({
    'a letter and its accents': 'e\u0301\u0323',
    'an emoji with a skin tone': '👍🏽',
    'a family': '👨‍👩‍👧‍👦',
    'a flag': '🇫🇷',
    'a flag made of tags': '🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}',
    'a keycap': '1\ufe0f\u20e3',
    'Hangul jamo': '\u1112\u1161\u11ab',
    'a Hangul syllable and a jamo': '하\u11ab',
    'a Devanagari syllable': '\u0915\u093f',
    'a Thai syllable': '\u0e19\u0e49\u0e33',
    'an Arabic number sign': '\u06001',
    'a line break': '\r\n',
  })) {
    it(`never splits ${name}`, () => {
      const width = [...cluster].length;
      expect(cut(`a${cluster}b`, right(width))).to.equal('a');
      expect(cut(`a${cluster}b`, left(width))).to.equal('b');
      expect(cut(`a${cluster}b`, right(width + 1))).to.equal(`a${cluster}`);
      expect(cut(`a${cluster}b`, left(width + 1))).to.equal(`${cluster}b`);
      expectCorrectCutAtEveryWidth(`${cluster.repeat(3)}a${cluster}`);
    });
  }

  it('counts flags from the start of their run', () => {
    expect(cut(`🇩${'🇪🇫'.repeat(500)}🇷`, left(3))).to.equal('🇫🇷');
    expect(cut(`${'🇪🇫'.repeat(500)}🇷`, left(3))).to.equal('🇪🇫🇷');
  });

  it('removes a single cluster that is too wide', () => {
    for (const rule of [right(80), left(80)]) expect(cut(`e${'\u0301'.repeat(5000)}`, rule)).to.equal('');
  });

  it('follows a long chain of joined emoji, and of conjuncts', () => {
    expectCorrectCutAtEveryWidth(`a${'👩\u200d'.repeat(20)}👩b`);
    expectCorrectCutAtEveryWidth(`a${'\u0915\u094d'.repeat(20)}\u0915b`);
  });

  it('treats a lone surrogate as U+FFFD', () => {
    for (const text of ['\ud83d\u0301a\ude00\u0301', '\ude00\ude00\ud83d\ud83d', '\u0600\udc00a']) {
      expectCorrectCutAtEveryWidth(text);
    }
  });

  it('agrees with Intl.Segmenter on every character that joins a letter or itself', () => {
    const candidates = /[\p{M}\p{Cf}\p{Sk}\p{Lm}\p{RI}\u0d4e\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff]/u;
    const encoder = new ParamEncoder({ rules: { x: right(1) } });
    for (let point = 0; point < 0x20000; point++) {
      const character = String.fromCodePoint(point);
      if (!candidates.test(character)) continue;
      for (const x of [`a${character}`, `${character}a`, character + character]) {
        expect(encoder.encode({ x }) === 'x=', `U+${point.toString(16)}`).to.equal(clustersOf(x).length === 1);
      }
    }
  });
});
