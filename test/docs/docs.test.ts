import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import * as exported from 'param-encoder';
import { paramEncoder } from 'param-encoder/http';
import { compileErrors } from '../support/compile';
import { expectError } from '../support/errors';
import { listen } from '../support/http';
import { keysTakenBy } from '../support/option-keys';
import { schemaErrors } from '../support/schema';
import { expectAnswer } from './answers';
import { blocksIn, moduleOf, programOf, registersOptions } from './examples';
import { fetchFromApi, filesOf, jsonBlocksIn } from './surroundings';

const CHECKS = {
  value: (actual, shown) => expect(actual).to.eql(shown),
  error: (run, code, message) => expect(expectError(run, code).message).to.include(message),
  rule(rule, x, query) {
    expect(schemaErrors({ rules: { x: rule } })).to.eql([]);
    expect(new exported.ParamEncoder({ rules: { x: rule } }).encode({ x })).to.equal(query);
  },
  async request(app, request) {
    await app.ready?.();
    await expectAnswer(await listen(app.routing ?? app.callback?.() ?? app), request);
  },
};

const AsyncFunction = (async () => {}).constructor;

const PAGES = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)];
// The guide is a whole program, which guide.test.ts runs.
const PAGES_OF_EXAMPLES = PAGES.filter((page) => page !== 'docs/guide.md');
const load = createRequire(__filename);
const read = (path) => readFileSync(path, 'utf8');

/** Like `require`, but the options that an example passes to the library are also validated against the schema. */
function requireValidating(name) {
  if (!name.startsWith('param-encoder')) return load(name);
  const validating = (target) =>
    new Proxy(target, {
      apply: (run, _, [options]) => validated(run(options), options),
      construct: (Class, [options]) => validated(new Class(options), options),
    });
  const takesOptions = (key) => ['paramEncoder', 'ParamEncoder', 'createLinks'].includes(key);
  return Object.fromEntries(
    Object.entries(load(name)).map(([key, value]) => [key, takesOptions(key) ? validating(value) : value]),
  );
}

function validated(result, options = {}) {
  expect(schemaErrors(options)).to.eql([]);
  return result;
}

describe('the manual', () => {
  for (const page of PAGES_OF_EXAMPLES) {
    const { body, shown } = programOf(read(page));
    if (shown === 0) continue;
    it(`shows ${shown} correct results in ${page}`, async () => {
      let checked = 0;
      const counting = new Proxy(CHECKS, { get: (checks, name) => (checked++, checks[name]) });
      const require = (name) => (name === 'node:fs' ? filesOf(read(page)) : requireValidating(name));
      await AsyncFunction('require', 'fetch', 'check', body)(require, await fetchFromApi(), counting);
      expect(checked).to.equal(shown);
    });
  }

  it('shows only rules files that the schema accepts', () => {
    const files = PAGES.map(read).flatMap(jsonBlocksIn);
    expect(files.flatMap((json) => schemaErrors(JSON.parse(json)))).to.eql([]);
  });

  it('has examples that compile under strict', () => {
    const modules = PAGES_OF_EXAMPLES.map((page) => [page, moduleOf(read(page))]);
    expect(compileErrors(Object.fromEntries(modules))).to.eql([]);
  });

  it('has an example of Register that compiles, except for the mistakes that it marks', () => {
    const [example, ...others] = PAGES.map(read).flatMap(blocksIn).filter(registersOptions);
    expect(others).to.eql([]);
    expect(compileErrors({ register: example })).to.eql([]);
  });

  it('lists every option in one place', () => {
    const { codecs, createCodec, Uri, uriTemplate } = exported;
    const keys = [
      paramEncoder,
      (rule) => paramEncoder({ rules: { x: rule } }),
      (options) => codecs.form.encode('', options),
      (options) => exported.queryState(new exported.ParamEncoder(), '', options),
      createCodec,
      (options) => Uri.parse('', options),
      (options) => uriTemplate('', options),
    ].flatMap(keysTakenBy);
    expect(keys.filter((key) => !read('docs/options.md').includes(`\`${key}\``))).to.eql([]);
  });

  it('links only to files and headings that exist', () => {
    const anchorsIn = (path) =>
      Array.from(read(path).matchAll(/^#+ (.*)/gm), ([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
    for (const page of PAGES) {
      for (const [link, file, anchor] of read(page).matchAll(/\]\((?!https:)([^#)]*)#?(.*?)\)/g)) {
        const target = file ? join(dirname(page), file) : page;
        expect(existsSync(target), `${link} in ${page}`).to.equal(true);
        if (anchor) expect(anchorsIn(target), `${link} in ${page}`).to.include(anchor);
      }
    }
  });

  it('names every export, and every member of a class', () => {
    const { ParamEncoder, Uri } = exported;
    const members = [ParamEncoder.prototype, Uri.prototype, Uri].flatMap((owner) => Object.getOwnPropertyNames(owner));
    const words = new Set([
      ...Object.getOwnPropertyNames(class {}),
      'constructor',
      ...PAGES.map(read).join().split(/\W/),
    ]);
    const names = [...Object.keys(exported).filter((name) => name !== 'default'), ...members];
    expect(names.filter((name) => !words.has(name))).to.eql([]);
  });
});
