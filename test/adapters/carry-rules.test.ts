import { expect } from 'chai';
import { describeOnEach } from '../support/frameworks';
import { anyLength, int, right, words } from '../support/rules';
import { describeChange } from '../support/watched';

const CARRY = { carryParams: ['lang', 'utm_*', 'tag*', 'f[*]'], unknownKeys: 'ignore' };

describeOnEach('carried parameters', ({ paramEncoder, answer }) => {
  /** What `run` returns during a request with this query, followed by the changes. */
  async function during(query, options, run) {
    const changes = [];
    const onChange = (change) => changes.push(describeChange(change));
    const { body } = await answer(
      paramEncoder({ ...CARRY, ...options, onChange }),
      ({ res }) => run(res),
      `/a?${query}`,
    );
    return [body, ...changes.sort()];
  }
  const lang = { rules: { lang: { style: 'ENUM', values: ['en', 'fr'], default: 'en' } } };
  const tags = { rules: { tag: words('repeat') } };
  const short = { patternRules: { 'utm_*': right(3) } };

  describe("under the link's rules", () => {
    for (const [title, query, options, ...expected] of [
      ["get the rule's name under ignoreCase", 'LANG=fr', { ...lang, ignoreCase: true }, '/c?lang=fr'],
      [
        'match carryParams in any letter case under ignoreCase',
        'Ref=a',
        { carryParams: ['REF'], ignoreCase: true },
        '/c?Ref=a',
      ],
      ['are skipped together under ignoreCase', 'lang=fr&LANG=xx', { ...lang, ignoreCase: true }, '/c', 'invalid lang'],
      ['are left out if they are the default or blank', 'lang=en&lang=', lang, '/c'],
      [
        'are skipped together if one is too long',
        'lang=fr&lang=abc',
        { rules: { lang: { style: 'STRING', maxWidth: 2 } } },
        '/c',
        'omitted lang',
      ],
      [
        'report no cut of a value that is then skipped',
        'utm_a=50&utm_a=x',
        { rules: { utm_a: int(1) } },
        '/c',
        'invalid utm_*',
      ],
      [
        'have bad bytes replaced in a value that may be cut',
        'utm_a=%FF',
        short,
        '/c?utm_a=%EF%BF%BD',
        'replaced utm_*',
      ],
      ['are skipped for bad bytes in a name', 'utm_%FF=a', short, '/c', 'invalid utm_*'],
      [
        "are skipped for a name outside the link's charset",
        'utm_%E3%83%9B=a',
        { destinations: { '/c': { charset: 'iso-8859-1' } } },
        '/c',
        'omitted utm_*',
      ],
      ['write a repeated name as one list', 'tag=a&tag=b', { rules: { tag: words('comma') } }, '/c?tag=a,b'],
      ['keep a nested name out of the list', 'tag=a&tag[0][x]=b', tags, '/c?tag=a&tag%5B0%5D%5Bx%5D=b'],
      ['keep the bare name of a list', 'tag[]', tags, '/c?tag%5B%5D'],
      ['keep the elements beside a bare name', 'tag&tag=a', tags, '/c?tag=a'],
      ['leave out an empty list', 'tag=', tags, '/c'],
      [
        "are read in the link's format if the request has no list rule",
        'tag=a,b',
        { rules: { tag: anyLength }, destinations: { '/c': { rules: { tag: words('comma') } } } },
        '/c?tag=a,b',
      ],
    ]) {
      it(title, async () => expect(await during(query, options, (res) => res.buildUrl('/c'))).to.eql(expected));
    }
  });

  describe("beside the link's own parameters", () => {
    for (const [title, query, options, args, ...expected] of [
      ['never join a fixed value', 'utm_a=1', { addParams: { utm_a: 0 } }, ['/c'], '/c?utm_a=0'],
      [
        'skip a whole list if one of its names is fixed',
        'tag[0][a]=1&tag[0][b]=2',
        { addParams: { 'tag[0][a]': 0 } },
        ['/c'],
        '/c?tag%5B0%5D%5Ba%5D=0',
      ],
      ['skip a name that the link has in its encoded form', 'f[a]=2', {}, ['/c?f%5Ba%5D=1'], '/c?f%5Ba%5D=1'],
      ['skip the names under a key that is null', 'f[a]=1&lang=fr', {}, ['/c', { f: null }], '/c?lang=fr'],
      [
        'skip the names under a null key that a pattern names',
        'f[a]=1&lang=fr',
        { patternRules: { 'f[*]': anyLength } },
        ['/c', { f: null }],
        '/c?lang=fr',
      ],
      ['are added after data has removed a pair', 'utm_a=1', {}, ['/c?lang=de&z', { lang: null }], '/c?z&utm_a=1'],
      [
        'do not let null remove a name with no rule',
        'lang=fr',
        {},
        ['/c?z=1', { z: null }],
        '/c?z=1&lang=fr',
        'ignored z',
      ],
      ['are not added to a link within the page', 'lang=fr', {}, ['#top'], '#top'],
      ['report no signed URL that has them already', 'lang=fr', {}, ['/c?sig=1&lang=de'], '/c?sig=1&lang=de'],
      [
        'are not added to a signed URL that data changes',
        'lang=fr',
        {},
        ['/c?sig=1', { utm_a: 1 }],
        '/c?sig=1&utm_a=1',
        'signatureBroken',
        'signed',
      ],
      ["are switched off by the text 'false'", 'lang=fr', {}, ['/c', {}, { carry: 'false' }], '/c'],
    ]) {
      it(title, async () => expect(await during(query, options, (res) => res.buildUrl(...args))).to.eql(expected));
    }
  });

  for (const carry of [true, 'all']) {
    it(`are chosen for each link of a request with carry: ${carry}`, async () => {
      const run = (res) => ['/c?lang=de', '/c?utm_a=2', '/c'].map((url) => res.buildUrl(url, {}, { carry }));
      expect(await during('lang=fr&utm_a=1', {}, run)).to.eql([
        ['/c?lang=de&utm_a=1', '/c?utm_a=2&lang=fr', '/c?lang=fr&utm_a=1'],
      ]);
    });
  }

  it('are forwarded by urlFor with no data and no carryParams', async () => {
    const run = (res) => res.urlFor('cart', {}, undefined, { carry: 'all' });
    expect(await during('z=1', { carryParams: [], routes: { cart: '/cart' } }, run)).to.eql(['/cart?z=1']);
  });
});
