import { expect } from 'chai';
import { describeOnEach } from '../support/frameworks';
import { ARRAY_FORMATS, decimal, ids, middle, url, words } from '../support/rules';

describeOnEach('every style and format', ({ paramEncoder, answer }) => {
  it('applies in a redirect, as the framework sends it', async () => {
    const arrays = Object.fromEntries(ARRAY_FORMATS.map((format) => [format, words(format, { maxItems: 1 })]));
    const options = {
      rules: { ...arrays, m: middle(3, { ellipsis: '~' }), d: decimal(3), next: url(6), id: ids('comma', { max: 9 }) },
      patternRules: { 'utm_*': middle(2) },
      ignoreCase: true,
      unescaped: '/?',
      rewriteRedirects: 'known',
    };
    const lists =
      'enclosed=[a,b]&repeat=a&repeat=b&brackets[]=a&brackets[]=b&indices[0]=a&indices[1]=b&comma=a,b&space=a b&pipe=a|b';
    const target = `/?${lists}&M=abcd&d=1.25&next=%2Fs%3Fq%3Dlong%26p%3D2&id=１,22&UTM_a=abc`;
    expect((await answer(paramEncoder(options), ({ res }) => void res.redirect(target))).headers.location).to.equal(
      '/?enclosed=[a]&repeat=a&brackets[]=a&indices[0]=a&comma=a&space=a&pipe=a&M=a~d&d=1.2&next=/s?p%3D2&id=1,9&UTM_a=ac',
    );
  });
});
