import { expect } from 'chai';
import { ParamEncoder } from 'param-encoder';
import { describeOnEach } from '../support/frameworks';
import { int } from '../support/rules';

describeOnEach('the argument of decodeParams', ({ paramEncoder, answer }) => {
  it('may be an encoder that has a property named rules', async () => {
    const rules = { page: int(2) };
    const encoder = Object.assign(new ParamEncoder({ rules }), { rules });
    const { body } = await answer(paramEncoder(), ({ req }) => req.decodeParams(encoder), '/?page=2');
    expect(body).to.eql({ page: 2 });
  });
});
