import { expect } from 'chai';
import sinon from 'sinon';
import { ParamEncoder } from 'param-encoder';
import { expectError } from '../../support/errors';
import { int, right } from '../../support/rules';

const rules = { a: right(2), b: right(2), n: int(1) };

describe('onChange', () => {
  it('is called once for each field and kind', () => {
    const onChange = sinon.spy();
    new ParamEncoder({ rules, onChange }).rewriteUrl('?a=abc&a=abc&b=abc&a=abc&n=12&n=x');
    expect(onChange.args).to.eql([
      [{ kind: 'truncated', field: 'a' }],
      [{ kind: 'truncated', field: 'b' }],
      [{ kind: 'clamped', field: 'n' }],
      [{ kind: 'invalid', field: 'n' }],
    ]);
  });

  it('is called once for each of many fields', () => {
    const onChange = sinon.spy();
    const names = Array.from({ length: 30 }, (_, index) => `f${index}`);
    const query = names.map((name) => `${name}=abc`).join('&');
    const manyRules = Object.fromEntries(names.map((name) => [name, right(2)]));
    new ParamEncoder({ rules: manyRules, onChange }).rewriteUrl(`?${query}&${query}`);
    expect(onChange.args).to.eql(names.map((field) => [{ kind: 'truncated', field }]));
  });

  it('gets no field for a change to the whole URL', () => {
    const onChange = sinon.spy();
    new ParamEncoder({ rules }).rewriteUrl('?a=abc&sig', { onChange });
    expect(onChange.args).to.eql([[{ kind: 'signed' }]]);
  });

  it("of a call is called as well as the encoder's, for that call only", () => {
    const [always, once] = [sinon.spy(), sinon.spy()];
    const encoder = new ParamEncoder({ rules, onChange: always });
    encoder.encode({ a: 'abc' }, { onChange: once });
    encoder.encode({ a: 'abc' });
    expect([always.callCount, once.callCount]).to.eql([2, 1]);
  });

  it('is not called when the call throws', () => {
    const onChange = sinon.spy();
    expectError(() => new ParamEncoder({ rules, onChange }).encode({ a: 'abc', n: 'x' }), 'INVALID_VALUE');
    sinon.assert.notCalled(onChange);
  });

  it('may throw, to refuse a loss', () => {
    const encoder = new ParamEncoder({ rules, onChange: sinon.stub().throws(new RangeError('no')) });
    expect(() => encoder.encode({ a: 'abc' })).to.throw(RangeError, 'no');
    expect(encoder.encode({ a: 'ab' })).to.equal('a=ab');
  });
});

describe('calling the encoder again', () => {
  it('from a getter gives correct results', () => {
    const encoder = new ParamEncoder({ rules: { a: right(9), b: right(9), c: right(9) } });
    const data = {
      a: 'first',
      get b() {
        return encoder.encode({ c: 'inner' });
      },
      c: 'last',
    };
    expect(encoder.encode(data)).to.equal('a=first&b=c%3Dinner&c=last');
    expect(encoder.buildUrl('/', data)).to.equal('/?a=first&b=c%3Dinner&c=last');
  });

  it('from the element of an array gives correct results', () => {
    const changes = [];
    const encoder = new ParamEncoder({ rules: { a: right(2), t: { elemStyle: 'STRING_RIGHT' }, z: right(9) } });
    const t = Object.defineProperty(['x'], 1, { get: () => encoder.encode({ z: 'inner' }) });
    const query = encoder.encode({ a: 'abc', t, z: 'last' }, { onChange: (change) => changes.push(change) });
    expect([query, changes]).to.eql(['a=ab&t=[x,z%3Dinner]&z=last', [{ kind: 'truncated', field: 'a' }]]);
  });

  it('from onChange gives correct results', () => {
    const inner = [];
    const encoder = new ParamEncoder({ rules, onChange: () => inner.push(encoder.encode({ n: 7 })) });
    expect(encoder.encode({ a: 'abc', b: 'xyz' })).to.equal('a=ab&b=xy');
    expect(inner).to.eql(['n=7', 'n=7']);
  });
});
