import { expect } from 'chai';
import { describeOnEach } from '../support/frameworks';
import { words } from '../support/rules';

describeOnEach("the request's query, which is read once,", ({ paramEncoder, answer }) => {
  it('is read again after a middleware rewrites the URL', async () => {
    const run = ({ req, res }) => {
      const read = () => [req.decodeParams().t, res.encodeParams({ t: '[c,d]' })];
      const before = read();
      req.url = '/?t=[c,d]';
      return [before, read()];
    };
    const { body } = await answer(paramEncoder({ rules: { t: words('enclosed') } }), run, '/?t=[a,b]');
    expect(body).to.eql([
      [['a', 'b'], 't=[%5Bc%2Cd%5D]'],
      [['c', 'd'], 't=[c,d]'],
    ]);
  });
});
