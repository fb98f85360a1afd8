import { expect } from 'chai';
import express from 'express';
import hbs from 'hbs';
import request from 'supertest';
import { createLinks } from 'param-encoder';
import { paramEncoder } from 'param-encoder/express';
import { withEngines } from '../support/engines';
import { folderWith } from '../support/folders';
import { listen } from '../support/http';
import { anyLength, int } from '../support/rules';
import { itGives } from '../support/watched';

const OPTIONS = { rules: { name: anyLength, page: int(3) }, routes: { user: '/u/:name' }, carryParams: ['lang'] };

/** What a template renders during `GET /?lang=fr`, followed by the changes. */
async function rendered(file, template, options = {}, handlebars = undefined) {
  const changes = [];
  const app = withEngines(express(), folderWith({ [file]: template }), handlebars)
    .use(paramEncoder({ ...OPTIONS, ...options, onChange: (change) => changes.push(change) }))
    .get('/', (req, res) =>
      res.render(file, { user: { name: 'ann' }, next: { page: 3 } }, (error, html) => res.send(error?.code ?? html)),
    );
  return [(await request(await listen(app)).get('/?lang=fr')).text, ...changes];
}

for (const unknownKeys of ['ignore', 'write', 'throw']) {
  describe(`a view under unknownKeys: '${unknownKeys}'`, () => {
    for (const [template, expected] of [
      ['{{{buildUrl "/a"}}}', '/a?lang=fr'],
      ['{{{buildUrl "/a" page=2}}}', '/a?page=2&lang=fr'],
      ['{{{buildUrl "/a" next}}}', '/a?page=3&lang=fr'],
      ['{{{buildUrl "/a" next carry=false}}}', '/a?page=3'],
      ['{{{encodeParams page=2}}}', 'page=2'],
      ['{{{urlFor "user" name="bo"}}}', '/u/bo?lang=fr'],
      ['{{{urlFor "user" user page=2}}}', '/u/ann?page=2&lang=fr'],
      ['{{{urlFor "user" user next carry=false}}}', '/u/ann?page=3'],
      ['{{{urlFor "user"}}}', 'MISSING_VARIABLE'],
      ['{{#with user}}{{{@root.buildUrl "/a" name=name}}}{{/with}}', '/a?name=ann&lang=fr'],
    ]) {
      it(`renders ${template} in Handlebars`, async () => {
        expect(await rendered('view.hbs', template, { unknownKeys })).to.eql([expected]);
      });
    }

    it('can use the functions of createLinks as registered Handlebars helpers', async () => {
      const handlebars = hbs.create();
      handlebars.registerHelper({ ...createLinks({ ...OPTIONS, unknownKeys }) });
      const template = '{{{buildUrl "/a" page=2}}} {{{urlFor "user" user}}}';
      expect(await rendered('view.hbs', template, { viewHelpers: false }, handlebars)).to.eql(['/a?page=2 /u/ann']);
    });

    for (const [template, expected] of [
      ['buildUrl("/a", page=2)', '/a?page=2&lang=fr'],
      ['buildUrl("/a", { page: 2 }, carry=false)', '/a?page=2'],
      ['encodeParams(page=2)', 'page=2'],
      ['urlFor("user", user, page=2)', '/u/ann?page=2&lang=fr'],
    ]) {
      it(`renders ${template} in Nunjucks`, async () => {
        expect(await rendered('view.njk', `{{ ${template} | safe }}`, { unknownKeys })).to.eql([expected]);
      });
    }
  });
}

describe('data that only looks like the object of a view engine', () => {
  const { urlFor } = createLinks(OPTIONS);
  const lookalike = {
    name: 'ann',
    hash: { name: 'admin' },
    loc: {},
    lookupProperty: 1,
    data: { root: { a: { b: 1 } } },
  };

  it('is read as it is', () => {
    expect(urlFor('user', lookalike)).to.equal('/u/ann');
    expect(urlFor('user', { ...lookalike, data: { root: { a: { b: { c() {} } } } } })).to.equal('/u/ann');
    expect(urlFor('user', { ...lookalike, loc: undefined, data: { root: { a() {} } } })).to.equal('/u/ann');
    expect(urlFor('user', { ...lookalike, data: { root: { a: { b() {} } } } })).to.equal('/u/admin');
  });

  it('has no getter called', () => {
    expect(urlFor('user', Object.defineProperty({ name: 'ann' }, 'hash', { get: expect.fail }))).to.equal('/u/ann');
  });

  itGives('encode', [
    [{ patternRules: { '*s': anyLength } }, { __keywords: true }, ''],
    [{ unknownKeys: 'write' }, { __keywords: 'true' }, '__keywords=true'],
  ]);
});
