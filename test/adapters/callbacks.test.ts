import { expect } from 'chai';
import sinon from 'sinon';
import { describeOnEach } from '../support/frameworks';
import { right } from '../support/rules';

const LONG = '/?a=12&b=12';
const CUT = '/?a=1&b=1';
const rules = { a: right(1), b: right(1) };
const failure = new Error('callback failed');
const throwing = () => sinon.stub().throws(failure);
const rejecting = () => sinon.stub().rejects(failure);

describeOnEach('a callback that fails', ({ paramEncoder, answer }) => {
  afterEach(() => sinon.restore());

  async function redirectUnder(options) {
    const middleware = paramEncoder({ rules, rewriteRedirects: true, ...options });
    const { status, headers } = await answer(middleware, ({ res }) => void res.redirect(LONG), '/from');
    expect(status).to.equal(302);
    return headers.location;
  }

  for (const [title, options, location, times] of [
    ['onChange throws', { onChange: throwing() }, CUT, 2],
    ['onChange rejects', { onChange: rejecting() }, CUT, 2],
    ["a destination's onChange throws", { destinations: { '/': { rules, onChange: throwing() } } }, CUT, 2],
    ['the predicate throws', { rewriteRedirects: throwing() }, LONG, 1],
  ]) {
    it(`sends the redirect, and calls onError, when ${title}`, async () => {
      const onError = sinon.spy();
      expect(await redirectUnder({ ...options, onError })).to.equal(location);
      expect(onError.args.map(([error, req]) => [error, req.url])).to.eql(Array(times).fill([failure, '/from']));
    });
  }

  it('sends the original when the predicate returns a promise, and calls onError if it rejects', async () => {
    const onError = sinon.spy();
    expect(await redirectUnder({ rewriteRedirects: rejecting(), onError })).to.equal(LONG);
    expect(onError.args.map(([error]) => error.code ?? error)).to.eql(['INVALID_OPTION', failure]);
  });

  for (const [verb, onError] of Object.entries({ throws: throwing(), rejects: rejecting() })) {
    it(`still sends the redirect when onError ${verb}`, async () => {
      expect(await redirectUnder({ onChange: throwing(), onError })).to.equal(CUT);
    });
  }

  it('is a process warning by default, whatever was thrown', async () => {
    const emitWarning = sinon.stub(process, 'emitWarning');
    const onChange = ({ field }) => Promise.reject(field === 'a' ? failure : 42);
    expect(await redirectUnder({ onChange })).to.equal(CUT);
    expect(emitWarning.args).to.eql([[failure], ['42']]);
  });

  it('makes a helper throw if it throws, and reaches onError if it rejects', async () => {
    const onError = sinon.spy();
    const statusUnder = async (onChange) =>
      (await answer(paramEncoder({ rules, onChange, onError }), ({ res }) => res.encodeParams({ a: 12 }))).status;
    expect([await statusUnder(throwing()), await statusUnder(rejecting())]).to.eql([500, 200]);
    sinon.assert.calledOnceWithMatch(onError, sinon.match.same(failure));
  });
});
