import { expect } from 'chai';
import express from 'express';
import * as fc from 'fast-check';
import request from 'supertest';
import { paramEncoder } from 'param-encoder/express';
import { ParamEncoder } from 'param-encoder';
import { expectError } from '../support/errors';
import { listen } from '../support/http';
import { holdsAsync, textOf } from '../support/property';
import { ARRAY_FORMATS, int } from '../support/rules';
import { itGives } from '../support/watched';

const SEPARATORS = { comma: ',', space: ' ', pipe: '|' };

for (const parser of ['simple', 'extended']) {
  describe(`a page with fixed values, under the ${parser} query parser of Express`, () => {
    const scalar = fc.oneof(
      fc.integer(),
      fc.boolean(),
      textOf([...'ab,|[]&é+% '], 4).map((text) => `x${text}`),
    );
    const list = fc.oneof(
      fc.array(scalar, { minLength: 1, maxLength: 3 }),
      fc.array(scalar, { minLength: 22, maxLength: 24 }),
    );
    const options = fc
      .record({
        addParams: fc.dictionary(fc.constantFrom('fields', 'f[ids]', 'v'), fc.oneof(list, list, scalar), {
          minKeys: 1,
        }),
        arrayFormat: fc.constantFrom(undefined, ...ARRAY_FORMATS),
        unknownKeys: fc.constantFrom('ignore', 'write', 'throw'),
        format: fc.constantFrom('rfc3986', 'form'),
        escapeBrackets: fc.boolean(),
      })
      .filter(({ addParams, arrayFormat }) =>
        Object.values(addParams).every(
          (value) =>
            ![value]
              .flat()
              .join('')
              .includes(SEPARATORS[arrayFormat] ?? '\0'),
        ),
      );

    holdsAsync(
      'accepts its own link, and makes the next one from req.query with no change',
      [options],
      async (given) => {
        const changes = [];
        const app = express()
          .set('query parser', parser)
          .use(paramEncoder({ ...given, rules: { page: int(3) }, onChange: (change) => changes.push(change) }))
          .get('/', (req, res) => res.json(res.buildUrl('/', { ...req.query, page: Number(req.query.page ?? 0) + 1 })));
        const client = request(await listen(app));
        const { body: first } = await client.get('/').expect(200);
        const { body: second } = await client.get(first).expect(200);
        expect([second, changes]).to.eql([first.replace('page=1', 'page=2'), []]);
      },
      150,
    );
  });
}

describe('a fixed list that data has as a parser read it', () => {
  const under = (arrayFormat, unknownKeys = 'write') => ({
    addParams: { f: ['id', 'name'] },
    arrayFormat,
    unknownKeys,
  });

  itGives('buildUrl', [
    [under('comma'), ['/?f=other', { f: 'id,name' }], '/?f=id,name'],
    [under('brackets'), ['/?f[]=other', { 'f[]': ['id', 'name'] }], '/?f%5B%5D=id&f%5B%5D=name'],
    [under('brackets', 'ignore'), ['/', { 'f[]': ['id'] }], '/?f%5B%5D=id&f%5B%5D=name', 'ignored f[]'],
  ]);

  for (const [format, data] of [
    ['comma', { f: 'id,name,password' }],
    ['comma', { f: 'name,id' }],
    ['repeat', { f: 'id,name' }],
    ['brackets', { 'f[]': ['id', 'password'] }],
    ['indices', { 'f[0]': 'id' }],
    ['indices', { 'f[0]': 'id', 'f[1]': 'name', 'f[2]': 'password' }],
  ]) {
    it(`is refused in the ${format} format if it is ${JSON.stringify(data)}`, () => {
      expectError(() => new ParamEncoder(under(format)).buildUrl('/', data), 'INVALID_VALUE');
    });
  }
});
