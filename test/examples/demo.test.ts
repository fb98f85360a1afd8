import { execFileSync } from 'node:child_process';
import { expect } from 'chai';

describe('the demo', () => {
  it('prints what both example servers answer, and exits', () => {
    const output = execFileSync(process.execPath, ['examples/demo.mjs'], { encoding: 'utf8' });
    expect(output.match(/(?<= out {2}).*/g)).to.eql([
      '200 card=1234&page=99&q=hikin&tags=[out,a%2Cb]',
      '200 https://partner.example/?ref=a%2fb&page=2&q=tent#top',
      '302 Location: /search?state=a%2fb+c&flag&q=hikin',
      '200 next=%2Fs%3Fpage%3D2&size=42&size=50&title=Expedi...',
      '302 Location: /search?q=tent&lang=en',
      '200 card=1234&page=9&q=hiking%20b&tags=[outd,a%2Cb]',
      '200 https://partner.example/?ref=a%2fb&page=2&q=tent#top',
      '302 Location: /search?state=a%2fb+c&flag&q=hiking%20b',
      '200 next=%2Fs%3Fpage%3D2&size=42,50&title=Exp...ent',
      '302 Location: /search?q=tent&lang=en',
    ]);
  });
});
