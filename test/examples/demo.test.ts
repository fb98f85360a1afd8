import { execFileSync } from 'node:child_process';
import { expect } from 'chai';

describe('the demo', () => {
  it('prints what both example servers answer, and exits', () => {
    const output = execFileSync(process.execPath, ['examples/demo.mjs'], { encoding: 'utf8' });
    const answers = [
      '200 card=1234&item=Expedition%20tent&page=99',
      '400 The value of "coupon" must be at most 8 characters wide',
      '200 a page that goes on to /search?q=tent&fbclid=fffff… (5000 characters)&lang=en',
      '302 Location: /search?q=tent&lang=en',
      '200 card=1234&page=99&q=hikin&tags=[out,a%2Cb]',
      '200 https://partner.example/?ref=a%2fb&page=2&q=tent#top',
      '302 Location: /search?state=a%2fb+c&flag&q=hikin',
      '200 next=%2Fs%3Fpage%3D2&size=42&size=50&title=Expedi...',
    ];
    expect(output.match(/(?<=^ {2}Express +)\d.*/gm)).to.eql(answers);
    expect(output.match(/(?<=^ {2}Koa +)\d.*/gm)).to.eql(answers);
  });
});
