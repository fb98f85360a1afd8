import { expect } from 'chai';
import * as fc from 'fast-check';
import { ParamEncoder } from 'param-encoder';
import { holds } from '../../support/property';
import { anyLength, forX, ids } from '../../support/rules';
import { itGives } from '../../support/watched';

describe('sortParams', () => {
  const sorted = (options = {}) => forX(anyLength, { sortParams: true, ...options });
  itGives('buildUrl', [
    [sorted(), ['/p?z=%2f&&t[10]=a&%62=1&t[2]=b&t2&#f', { x: 1 }], '/p?%62=1&t[10]=a&t[2]=b&t2&x=1&z=%2f#f'],
    [sorted(), '/p?b&a&B', '/p?B&a&b'],
    [sorted({ ignoreCase: true }), '/p?b&a&B', '/p?a&b&B'],
    [sorted({ hashRoute: true }), '/p?b&a#/?d&c', '/p?b&a#/?c&d'],
    ...['', '#top', 'data:,a?z&b', 'javascript:a?b&&a'].map((url) => [sorted(), url, url]),
    [sorted(), '/p?sig=1&a=1', '/p?sig=1&a=1'],
    [sorted(), ['/p?sig=1&a=1', { x: 1 }], '/p?sig=1&a=1&x=1', 'signatureBroken'],
  ]);
  itGives('rewriteUrl', [[sorted(), '/p?b&a', '/p?b&a']]);

  it('sorts each URL of splitUrl', () => {
    const encoder = new ParamEncoder({ rules: { m: ids('brackets', { maxItems: 1 }) }, sortParams: true });
    expect(encoder.splitUrl('/?z&a', { m: [1, 2] }, 'm')).to.eql(['/?a&m%5B%5D=1&z', '/?a&m%5B%5D=2&z']);
  });

  const pairs = ['a=111', 'b=222', 'c=333', 'd=44444'];
  holds(
    'gives one URL for any order, also under maxLength',
    [
      fc.shuffledSubarray(pairs, { minLength: 4 }),
      fc.integer({ min: 1, max: 30 }),
      fc.constantFrom('longestFirst', 'evenly'),
    ],
    (shuffled, maxLength, giveWay) => {
      const encoder = new ParamEncoder({ patternRules: { '*': anyLength }, sortParams: true, maxLength, giveWay });
      expect(encoder.buildUrl(`/?${shuffled.join('&')}`)).to.equal(encoder.buildUrl(`/?${pairs.join('&')}`));
    },
    100,
  );
});
