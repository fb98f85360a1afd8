import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect } from 'chai';
import sinon from 'sinon';
import { createLinks, ParamEncoder } from 'param-encoder';
import { describeOnEach } from '../support/frameworks';
import { anyLength, url } from '../support/rules';

function captureWarnings() {
  const warnings = [];
  beforeEach(() => {
    warnings.length = 0;
    sinon
      .stub(process, 'emitWarning')
      .callsFake((message, { type, code }) => warnings.push(`${type} ${code} ${message}`));
  });
  afterEach(() => sinon.restore());
  return (...patterns) => {
    expect(warnings, warnings.join('\n')).to.have.length(patterns.length);
    patterns.forEach((pattern, index) => expect(warnings[index]).to.match(pattern));
  };
}

describe('the warnings of createLinks', () => {
  const expectWarnings = captureWarnings();
  const rules = { amount: anyLength, 'f[a]': anyLength };

  it('name an ignored key once, with the nearest rule and without its value', () => {
    const { buildUrl, encodeParams } = createLinks({ rules });
    expect([buildUrl('/', { ammount: 'secret' }), encodeParams({ ammount: 1, f: { b: 1 } })]).to.eql(['/', '']);
    expectWarnings(
      /^ParamEncoderWarning PARAM_ENCODER_IGNORED_KEY The key "ammount"(?!.*secret).*nearest rule is "amount".*unknownKeys/,
      /"f\[b\]"/,
    );
  });

  it('name the rules that have the key', () => {
    const { buildUrl } = createLinks({ rules, destinations: { '/s': { rules: { q: anyLength } } } });
    buildUrl('/', { q: 1 });
    buildUrl('/s', { amount: 1 });
    expectWarnings(/The destination "\/s" has one/, /top-level rules have one/);
  });

  it('skip undefined, and count a getter as a value without calling it', () => {
    const get = sinon.spy();
    createLinks({ rules }).buildUrl('/', Object.defineProperty({ a: undefined }, 'b', { get, enumerable: true }));
    expectWarnings(/"b"/);
    expect(get.called).to.equal(false);
  });

  it('stop after ten, and quote and cut a name', () => {
    const keys = Array.from({ length: 12 }, (_, index) => [`\n${index}${'k'.repeat(99)}`, 1]);
    createLinks().encodeParams(new Map(keys));
    expectWarnings(...Array(10).fill(/"\\n\dk{62}" has/));
  });

  it("are not emitted under unknownKeys, in production, or by an encoder's own methods", () => {
    createLinks({ unknownKeys: 'ignore' }).buildUrl('/', { a: 1 });
    new ParamEncoder({ rules: { 'a*': anyLength } }).buildUrl('/', { a: 1 });
    sinon.stub(process, 'env').value({ NODE_ENV: 'production' });
    createLinks({ rules: { 'a*': anyLength } }).buildUrl('/', { a: 1 });
    expectWarnings();
  });

  it('point out odd names at set-up', () => {
    createLinks({
      rules: { 'utm_*': anyLength, ' q': anyLength },
      extraSignatureParams: ['mac,tok'],
      destinations: { '/s': new ParamEncoder({ rules: { to: url(9, { dropFirst: ['a,b'] }) } }) },
    });
    expectWarnings(
      /ODD_NAME.*" q".*Write "q"/,
      /"utm_\*".*"patternRules"/,
      /"mac,tok" in "extraSignatureParams"/,
      /"a,b" in "dropFirst"/,
    );
  });

  const day = (timeZone) => ({ style: 'DATE', timeZone });
  for (const [options, message] of [
    [{ rules: { d: day('BST') } }, /Bangladesh.*Europe\/London/],
    [{ destinations: { '/a': { patternRules: { 'd*': day('est') } } } }, /no summer time.*America\/New_York/],
    [{ destinations: { '/users/:id': {} } }, /"\/users\/:id" of "destinations" is no pattern/],
    [{ destinations: { 'https://a.example/v1*': {} } }, /is no pattern/],
    [{ routes: { user: '/users/{id}/edit' } }, /route "user".*write ":id"/],
    [{ routes: { post: '/posts/{post-id}' } }, /route "post".*write ":post_id"/],
    [{ rules: { 't[]': { elemStyle: 'STRING', arrayFormat: 'brackets' } } }, /"t\[\]".*Write "t"/],
    [{ rules: { 't[]': { elemStyle: 'STRING' } }, arrayFormat: 'indices' }, /"t\[\]".*Write "t"/],
  ]) {
    it(`point out ${JSON.stringify(options)}`, () => {
      createLinks(options);
      expectWarnings(new RegExp(`ODD_NAME .*${message.source}`));
    });
  }

  it('leave names that only look odd', () => {
    createLinks({
      rules: { d: day('Europe/London'), 't[]': { elemStyle: 'STRING', arrayFormat: 'repeat' } },
      destinations: { 'https://*.a.example:8443/v1/items:batch': {}, 'mailto:': {} },
      routes: { edit: '/users/:id{/edit}', file: '/files{/:name}', plural: '/user{s}' },
    });
    expectWarnings();
  });
});

describeOnEach('the warnings of the middleware', ({ paramEncoder, answer }) => {
  const expectWarnings = captureWarnings();

  it("skip the names in the request's own query", async () => {
    const run = ({ req, res }) => res.buildUrl('/', { ...req.query, mine: 1 });
    await answer(paramEncoder(), run, '/?a=1&f[b][0]=2&[c]=3&%E9+d=4&[]=5&[]=6&k=v]=7');
    expectWarnings(/"mine"/);
  });

  it('say which options a later paramEncoder() switches off, and that its rules do not apply', async () => {
    const first = paramEncoder({ redirectByPage: true, rewriteRedirects: 'known', rules: { q: anyLength } });
    const stack = [first, paramEncoder()];
    for (let count = 0; count < 2; count++) await answer(stack, ({ res }) => res.buildUrl('/', { q: 1 }));
    expectWarnings(
      /MOUNT_REPLACED.*redirectByPage: false/,
      /MOUNT_REPLACED.*rewriteRedirects: false/,
      /earlier paramEncoder\(\) has one/,
    );
  });

  it('accept an option that is repeated or explicitly off', async () => {
    const first = paramEncoder({ redirectByPage: true, rewriteRedirects: 'known', carryParams: ['lang'] });
    const later = { redirectByPage: false, rewriteRedirects: true };
    await answer([first, paramEncoder({ ...later, carryParams: [] })], () => 'ok');
    expectWarnings();
    await answer([first, paramEncoder(later)], () => 'ok');
    expectWarnings(/carryParams: \[\]/);
  });
});

describe('DEBUG', () => {
  const program = `
    const { createLinks, ParamEncoder } = require('./src/index.ts');
    const { paramEncoder } = require('./src/adapters/http.ts');
    const rules = { q: { style: 'STRING_RIGHT', maxWidth: 1 } };
    new ParamEncoder({ rules }).encode({ q: 'secret', '%o\\n': 'secret' });
    createLinks({ destinations: { '/s': { rules } } }).buildUrl('/s?q=secret&sig=1');
    const middleware = paramEncoder({ rules, rewriteRedirects: true, maxLength: 3 });
    const server = require('node:http').createServer((req, res) => {
      middleware(req, res);
      res.writeHead(302, { Location: '/secret', Connection: 'close' }).end();
    }).listen(0, '127.0.0.1', async () => {
      await fetch('http://127.0.0.1:' + server.address().port, { redirect: 'manual' });
      server.close();
      console.log(Object.keys(require.cache).some((path) => /node_modules.debug/.test(path)));
    });`;
  const run = (DEBUG) =>
    promisify(execFile)(process.execPath, ['--require', './test/support/use-source.cjs', '--eval', program], {
      env: { ...process.env, DEBUG },
    });

  it('prints a line for each change, with no listener and no value', async () => {
    const { stderr } = await run('param-encoder');
    expect(stderr).not.to.include('secret');
    expect(stderr.match(/(?<=param-encoder ).*(?=: \w)/g)).to.have.members([
      'truncated "q"',
      'ignored "%o\\n"',
      'signed for the destination "/s"',
      'tooLong',
    ]);
  });

  it('does not load the debug package when it is unset', async () => {
    expect(await run(undefined)).to.eql({ stdout: 'false\n', stderr: '' });
  });
});
