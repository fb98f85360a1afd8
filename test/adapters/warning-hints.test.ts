import { expect } from 'chai';
import sinon from 'sinon';
import { createLinks, ParamEncoder } from 'param-encoder';
import { describeOnEach } from '../support/frameworks';
import { anyLength } from '../support/rules';

/** Returns a function that gives the messages of the warnings so far. */
function captureMessages() {
  let emitWarning;
  beforeEach(() => void (emitWarning = sinon.stub(process, 'emitWarning')));
  afterEach(() => sinon.restore());
  return () => emitWarning.args.map(([message]) => message);
}

describe('the warning of an ignored key', () => {
  const messages = captureMessages();

  for (const [title, options] of Object.entries({
    'a pattern': { patternRules: { 'f*': anyLength } },
    'a nested rule': { rules: { 'f[a]': anyLength } },
  })) {
    it(`names the destination that has ${title} for it`, () => {
      createLinks({ destinations: { '/other': {}, '/s': options } }).buildUrl('/', { f: 1 });
      expect(messages().join()).to.include('The destination "/s" has one');
    });
  }

  it('names no other rules if none has the key', () => {
    createLinks({ destinations: { '/s': {} } }).buildUrl('/s', { f: 1 });
    expect(messages().join())
      .to.include('"f"')
      .and.not.match(/(?:has|have) one/);
  });

  it('does not point to the rules that applied', () => {
    const options = { rules: { 'f[a]': anyLength } };
    createLinks(options).buildUrl('/', { f: 1 });
    createLinks({ destinations: { '/s': options } }).buildUrl('/s', { f: 1 });
    expect(messages()).to.have.length(2);
    expect(messages().join()).not.to.match(/(?:has|have) one/);
  });

  it('is not emitted if unknownKeys is set', () => {
    createLinks({ unknownKeys: 'ignore' }).buildUrl('/', { f: 1 });
    expect(messages()).to.eql([]);
  });
});

describe('the warning of a comma in carryParams', () => {
  const messages = captureMessages();
  const odd = { carryParams: ['lang,ref'] };

  for (const [place, options] of Object.entries({
    'the top level': odd,
    'the options beside an encoder': { encoder: new ParamEncoder(), ...odd },
    'a destination': { destinations: { '/s': odd } },
  })) {
    it(`is emitted for ${place}`, () => {
      createLinks(options);
      expect(messages().join()).to.include('"lang,ref" in "carryParams"');
    });
  }
});

describeOnEach('the warning of an ignored key', ({ paramEncoder, answer, step }) => {
  const messages = captureMessages();

  it('points to a middleware before the previous one', async () => {
    const middleware = [paramEncoder({ rules: { q: anyLength } }), paramEncoder(), paramEncoder()];
    await answer(middleware, ({ res }) => res.buildUrl('/', { q: 1 }));
    expect(messages().join()).to.include('An earlier paramEncoder() has one');
  });

  it('is not emitted for a name in the query, before or after a rewrite', async () => {
    const rewriting = step(({ req }) => (req.url = '/?after=1'));
    await answer([rewriting, paramEncoder()], ({ res }) => res.buildUrl('/', { before: 1, after: 1 }), '/?before=1');
    expect(messages()).to.eql([]);
  });
});

describeOnEach('the warning of a replaced middleware', ({ paramEncoder, answer }) => {
  const messages = captureMessages();

  it('says what was switched off, and how to keep it', async () => {
    await answer([paramEncoder({ redirectByPage: true }), paramEncoder()], () => 'ok');
    expect(messages().join()).to.match(/switches off its "redirectByPage".*repeat "redirectByPage"/);
  });
});
