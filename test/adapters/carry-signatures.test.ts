import { expect } from 'chai';
import { describeOnEach } from '../support/frameworks';

describeOnEach('a signature that carryParams matches', ({ paramEncoder, answer }) => {
  const signed = { extraSignatureParams: ['x_mac'] };

  for (const [title, query, options, expected] of [
    [
      'is skipped if only the top-level options name it',
      'x_mac=1&x_id=2',
      { ...signed, destinations: { '/c': {} } },
      '/c?x_id=2',
    ],
    ['is skipped if only the destination names it', 'x_mac=1&x_id=2', { destinations: { '/c': signed } }, '/c?x_id=2'],
    ['is skipped if it is a sign beside a sign_type in any letter case', 'no_sign_type=1&sign=a&SIGN_TYPE=b', {}, '/c'],
  ]) {
    it(title, async () => {
      const middleware = paramEncoder({ carryParams: ['x_*', 'sign'], ...options });
      const { body } = await answer(middleware, ({ res }) => res.buildUrl('/c'), `/a?${query}`);
      expect(body).to.equal(expected);
    });
  }
});
