import { expect } from 'chai';
import { outputOf } from '../support/built';

const LIMIT = 4_194_304;

describe('the size limit', () => {
  it('refuses 400 million characters within a 128 MB heap, which is too small to read them', () => {
    const program = `
      const text = 'a=1&'.repeat(1e8);
      const encoder = new lib.ParamEncoder();
      const calls = [
        () => encoder.decode(text), () => encoder.rewriteUrl(text), () => encoder.buildUrl(text),
        () => lib.Uri.parse(text), () => lib.Uri.parse('/').resolve(text), () => lib.encodeUri(text),
        () => lib.uriTemplate(text), () => lib.createLinks().buildUrl(text),
      ];
      for (const call of calls) try { call(); } catch (error) { console.log(error.code); }`;
    expect(outputOf(program, '--max-old-space-size=128').split('\n')).to.eql(Array(8).fill('INPUT_TOO_LARGE'));
  });
});

describe('a query just under the size limit', () => {
  const QUERIES = [
    ['', 'q&', { rules: { q: { style: 'STRING_RIGHT' } } }],
    ['', '+&', { patternRules: { '*': { style: 'STRING_RIGHT', overflow: 'omit' } }, giveWay: 'evenly' }],
    ['q=', ',', { rules: { q: { elemStyle: 'INTEGER', arrayFormat: 'comma' } } }],
    ['q=', '1,', { rules: { q: { elemStyle: 'INTEGER', arrayFormat: 'comma' } }, giveWay: 'evenly' }],
    ['q=[', '1,', { rules: { q: { elemStyle: 'STRING_RIGHT', maxArrayWidth: 50 } } }],
  ];
  for (const [start, unit, options] of QUERIES) {
    it(`is rewritten and decoded within a 256 MB heap, if it is ${start}${unit}${unit}…`, () => {
      const program = `
        const query = '${start}' + '${unit}'.repeat(${LIMIT - 20} / ${unit.length}) + '${start === 'q=[' ? '1]' : ''}';
        const encoder = new lib.ParamEncoder({ ...${JSON.stringify(options)}, maxLength: 3000, onChange() {} });
        encoder.decode(query);
        console.log(encoder.rewriteUrl('/?' + query).length);`;
      expect(Number(outputOf(program, '--max-old-space-size=256'))).to.be.within(1, 3000);
    });
  }
});

describe('input of very many small parts, in a 256 MB heap', () => {
  const CALLS = {
    'a template of a million expressions': [`lib.uriTemplate('/{a}'.repeat(1e6)).expand({ a: 1 }).length`, '2000000'],
    'a template variable with two million elements': [
      `lib.uriTemplate('{/a*}').expand({ a: Array(2e6).fill('x') }).length`,
      '4000000',
    ],
    'four million values under a pattern': [
      `new lib.ParamEncoder({ patternRules: { 'q*': { style: 'STRING_RIGHT' } }, maxLength: 50 })
        .encode({ q: Array(4e6).fill('a') })`,
      'INPUT_TOO_LARGE',
    ],
    '599,000 pairs that are cut with an ellipsis': [
      `new lib.ParamEncoder({ rules: { q: { style: 'STRING_RIGHT', maxWidth: 3, ellipsis: '.' } }, maxLength: 15 })
        .rewriteUrl('/?' + 'q=abcd&'.repeat(599_000).slice(0, -1))`,
      '/?q=ab.&q=ab.',
    ],
    'four million values for a parameter of a Uri': [
      `lib.Uri.parse('/').setParams({ a: Array(4e6).fill('') })`,
      'INPUT_TOO_LARGE',
    ],
    'four million values for a key that has no rule': [
      `new lib.ParamEncoder({ unknownKeys: 'write', maxLength: 50 }).encode({ a: Array(4e6).fill('') })`,
      'INPUT_TOO_LARGE',
    ],
  };
  for (const [title, [call, expected]] of Object.entries(CALLS)) {
    it(`does not abort the process for ${title}`, () => {
      const program = `try { console.log(${call}); } catch (error) { console.log(error.code); }`;
      expect(outputOf(program, '--max-old-space-size=256')).to.equal(expected);
    });
  }
});

describe('a request with 700,000 parameters, in a 256 MB heap', () => {
  it('carries none of them and reports it, and forwards all of them', () => {
    const program = `
      const req = new http.IncomingMessage(new net.Socket());
      req.url = '/?' + Array.from({ length: 7e5 }, (_, index) => 'a' + index.toString(36)).join('&');
      const res = new http.ServerResponse(req);
      const onChange = ({ kind, field }) => console.log(kind, field);
      require('param-encoder/http').paramEncoder({ carryParams: ['a*'], onChange })(req, res);
      console.log(res.buildUrl('/b'), res.buildUrl('/', {}, { carry: 'all' }) === req.url);`;
    expect(outputOf(program, '--max-old-space-size=256')).to.equal('shortened a*\n/b true');
  });
});

describe('a mail job that makes links for each of 60,000 recipients, in a 96 MB heap', () => {
  const added = "addParams: { user: n }, carryParams: ['lang']";
  for (const [title, options] of Object.entries({
    'rules of its own': `{ rules, ${added} }`,
    'an encoder of its own': `{ encoder: new lib.ParamEncoder({ rules, addParams: { v: 1 } }), ${added} }`,
    'a shared encoder': `{ encoder, ${added} }`,
    'a shared encoder as a destination': `{ destinations: { '/a': encoder }, ${added} }`,
  })) {
    it(`runs to its end with ${title}`, () => {
      const program = `
        const rules = { q: { style: 'STRING' } }, encoder = new lib.ParamEncoder({ rules });
        let link;
        for (let n = 1; n <= 60_000; n++) link = lib.createLinks(${options}).buildUrl('/a');
        console.log(link);`;
      expect(outputOf(program, '--max-old-space-size=96')).to.equal('/a?user=60000');
    });
  }
});
