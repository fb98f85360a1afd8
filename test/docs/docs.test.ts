import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import * as exported from 'param-encoder';
import request from 'supertest';
import { paramEncoder } from 'param-encoder/http';
import { compileErrors } from '../support/compile';
import { expectError } from '../support/errors';
import { listen } from '../support/http';
import { moduleOf, programOf } from './examples';

const AsyncFunction = (async () => {}).constructor;

const PAGES = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)];
const read = (path) => readFileSync(path, 'utf8');

const CHECKS = {
  value: (actual, shown) => expect(actual).to.eql(shown),
  error: (run, code, message) => expect(expectError(run, code).message).to.include(message),
  rule: (rule, x, query) => expect(new exported.ParamEncoder({ rules: { x: rule } }).encode({ x })).to.equal(query),
  async request(app, path, answer) {
    const { status, headers, text } = await request(await listen(app.callback?.() ?? app)).get(path);
    expect(`${status} ${headers.location ?? text}`).to.equal(answer);
  },
};

describe('the manual', () => {
  for (const page of PAGES) {
    const { body, shown } = programOf(read(page));
    if (shown === 0) continue;
    it(`shows ${shown} true results in ${page}`, async () => {
      let checked = 0;
      const counting = new Proxy(CHECKS, { get: (checks, name) => (checked++, checks[name]) });
      await AsyncFunction('require', 'check', body)(require, counting);
      expect(checked).to.equal(shown);
    });
  }

  it('has examples that compile under strict', () => {
    expect(compileErrors(Object.fromEntries(PAGES.map((page) => [page, moduleOf(read(page))])))).to.eql([]);
  }).timeout(60_000);

  it('lists every option in one place', () => {
    const unknown = { '???????': 1 };
    const { codecs, createCodec, Uri, uriTemplate } = exported;
    const keys = [
      () => paramEncoder(unknown),
      () => paramEncoder({ rules: { x: unknown } }),
      () => codecs.form.encode('', unknown),
      () => createCodec(unknown),
      () => Uri.parse('', unknown),
      () => uriTemplate('', unknown),
    ].flatMap((run) => expectError(run, 'INVALID_OPTION').message.split('Expected one of ')[1].split(', '));
    expect(keys.filter((key) => !read('docs/options.md').includes(`\`${key}\``))).to.eql([]);
  });

  it('links only to files and headings that exist', () => {
    const anchorsIn = (path) =>
      Array.from(read(path).matchAll(/^#+ (.*)/gm), ([, title]) =>
        title.toLowerCase().replaceAll("'", '').replaceAll(' ', '-'),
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
