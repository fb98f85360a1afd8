import { createServer } from 'node:http';
import { expect } from 'chai';
import { paramEncoder as forHttp } from 'param-encoder/http';
import { visit } from '../support/browser';
import { describeOnEach } from '../support/frameworks';
import { listen, rawGet } from '../support/http';
import { anyLength, int, right, words } from '../support/rules';
import { describeChange } from '../support/watched';

const CARRY = { carryParams: ['lang', 'utm_*', 'tag', 'f[*]'], unknownKeys: 'ignore' };

describeOnEach('carried parameters in links', ({ paramEncoder, app, start, handler, step }) => {
  /** What `run` returns during a request with this query, followed by the changes. */
  async function during(query, options, run, ...before) {
    const changes = [];
    const onChange = (change) => changes.push(describeChange(change));
    const origin = await start(app(...before, paramEncoder({ ...CARRY, ...options, onChange }), handler(run)));
    const { status, body } = await rawGet(origin, `/a?${query}`, 'Host: shop.example');
    return status === 200 ? [JSON.parse(body), ...changes.sort()] : [status];
  }
  const long = 'x'.repeat(1000);
  const [all, none] = [{ carry: 'all' }, { carry: false }];
  const lang = { rules: { lang: { style: 'ENUM', values: ['en', 'fr'], default: 'en' } } };

  for (const [title, query, options, args, ...expected] of [
    [
      'follows the order of the request',
      'utm_b=1&page=2&lang=f+r&utm_a&utm_b=%2f',
      {},
      ['/c?z#top'],
      '/c?z&utm_b=1&lang=f%20r&utm_a&utm_b=%2F#top',
    ],
    [
      'lets data replace and remove',
      'lang=fr&utm_a=1&tag=a',
      {},
      ['/c', { lang: 'de', utm_a: null, tag: [] }],
      '/c?lang=de',
    ],
    [
      'skips what collides',
      'lang=fr&f[a][b]=1&f[c]=2&tag[]=a',
      {},
      ['/c?LANG[0]&[f][a]&tag[x]'],
      '/c?LANG[0]&[f][a]&tag[x]&f%5Bc%5D=2',
    ],
    ['is not stopped by an ignored key', 'lang=fr', {}, ['/c', { LANG: 1 }], '/c?lang=fr', 'ignored LANG'],
    [
      'skips fixed and required names',
      'utm_a=1&utm_b[]=1',
      { addParams: { utm_a: 0 }, rules: { utm_b: int(1, { required: true }) } },
      ['/c?utm_b=0', { utm_a: null }],
      '/c?utm_b=0',
    ],
    ['skips a signature', 'sig=1&sign=a&sign_type=b', { carryParams: ['s*'] }, ['/c'], '/c?sign_type=b'],
    [
      'applies the rule',
      'lang=FR&utm_a=abc',
      { ...lang, patternRules: { 'utm_*': right(2) } },
      ['/c'],
      '/c?lang=fr&utm_a=ab',
      'truncated utm_*',
    ],
    ['leaves out a default', 'lang=en&lang[]=x', lang, ['/c'], '/c'],
    [
      'keeps a checkbox with its hidden field',
      'tag=0&tag=1',
      { rules: { tag: { style: 'BOOLEAN', default: true } } },
      ['/c'],
      '/c?tag=false&tag=true',
    ],
    [
      'skips all the pairs of an invalid name',
      'lang=fr&lang=xx&utm_a=%FF',
      lang,
      ['/c'],
      '/c',
      'invalid lang',
      'invalid utm_*',
    ],
    [
      'skips what its rule refuses',
      'lang=abc',
      { rules: { lang: { style: 'STRING', maxWidth: 2 } } },
      ['/c'],
      '/c',
      'omitted lang',
    ],
    [
      "writes a list in the link's format",
      'tag=[a%2Fb,c]',
      { rules: { tag: words('enclosed') }, destinations: { '/c': { rules: { tag: words('repeat') } } } },
      ['/c'],
      '/c?tag=a%2Fb&tag=c',
    ],
    [
      'converts the charset',
      'lang=%83z',
      { charset: 'shift_jis', destinations: { '/c': {} } },
      ['/c'],
      '/c?lang=%E3%83%9B',
    ],
    [
      'carries 2,000 characters at most',
      `utm_a=${long}&utm_b=${long}&lang=fr`,
      {},
      ['/c'],
      `/c?utm_a=${long}&lang=fr`,
      'shortened utm_*',
    ],
    [
      'gives the space to the shortest, and keeps the order of the request',
      `utm_id=1&utm_content=${'c'.repeat(1975)}&lang=fr`,
      {},
      ['/c'],
      '/c?utm_id=1&lang=fr',
      'shortened utm_*',
    ],
    ['gives maxLength to the shortest', 'utm_id=1&lang=fr', { maxLength: 12 }, ['/c'], '/c?lang=fr', 'shortened utm_*'],
    [
      'prefers the earlier of equal lengths',
      'utm_b=1&lang=fr',
      { maxLength: 12 },
      ['/c'],
      '/c?utm_b=1',
      'shortened lang',
    ],
    [
      'takes only what maxLength leaves',
      'tag=a&tag=b&lang=f',
      { rules: { q: anyLength }, maxLength: 13 },
      ['/c', { q: 'a' }],
      '/c?q=a&lang=f',
      'shortened tag',
    ],
    [
      'lets no subscript past a rule',
      'lang[]=x',
      { ...lang, carryParams: ['lang*'] },
      ['/c', { 'lang[0]': 'x' }],
      '/c',
      'ignored lang[0]',
    ],
    [
      'takes the key t for the list t[]',
      't[]=1&f[a]=1',
      { carryParams: ['t[]', 'f[*]'] },
      ['/c', { t: [2], f: [] }],
      '/c?t%5B%5D=2',
    ],
    [
      'leaves a nested null out of what it forwards',
      'f[a]=1&f[b]=2',
      { carryParams: [] },
      ['/c', { f: { a: null } }, all],
      '/c?f[b]=2',
    ],
    [
      'calls no getter in search of null',
      'a=1',
      {},
      ['/c', Object.defineProperty({}, 'a', { get: expect.fail, enumerable: true }), all],
      '/c?a=1',
      'ignored a',
    ],
    ['sorts', 'utm_a=1&lang=fr', { sortParams: true }, ['/c?m'], '/c?lang=fr&m&utm_a=1'],
    ['uses the route', 'lang=fr', { hashRoute: true }, ['/c'], '/c#/?lang=fr'],
    ['leaves a signed URL', 'lang=fr', {}, ['/c?sig=%2f'], '/c?sig=%2f', 'signed'],
    ['can be switched off for a call', 'lang=fr', { addParams: { k: 1 } }, ['/c', {}, none], '/c?k=1'],
    ['can be switched off for a destination', 'lang=fr', { destinations: { '/c': { carryParams: [] } } }, ['/c'], '/c'],
    ["knows the request's origin", 'lang=fr', {}, ['http://shop.example/c'], 'http://shop.example/c?lang=fr'],
    [
      'gives another site only what its destination lists',
      'lang=fr&tag=a',
      { destinations: { 'https://*.p.example': { carryParams: ['tag'] } } },
      ['https://a.p.example/'],
      'https://a.p.example/?tag=a',
    ],
    [
      'forwards the bytes of a whole query',
      'z=%2f+&lang=fr&a&b={X}&id=1',
      {},
      ['https://new.example/?id=2', { lang: null }, all],
      'https://new.example/?id=2&z=%2f+&a&b=%7BX%7D',
    ],
    [
      'forwards after the fixed values',
      'K[]=2&old=1&a=1',
      { addParams: { k: 1 } },
      ['/c', { old: null }, all],
      '/c?k=1&a=1',
    ],
    [
      'applies the rules to what it forwards',
      'q=abcdef&n=z',
      { rules: { q: anyLength, n: int(1) }, maxLength: 7 },
      ['/c', {}, all],
      '/c?q=ab',
      'invalid n',
      'shortened q',
    ],
    ['throws for a forwarded value', 'q=abc', { rules: { q: { style: 'STRING', maxWidth: 2 } } }, ['/c', {}, all], 400],
    ['forwards a signature', 'sig=1&a=%2f', { sortParams: true }, ['/c', {}, all], '/c?sig=1&a=%2f'],
    [
      'reports a forwarded signature that it breaks',
      'sig=1',
      { addParams: { k: 1 } },
      ['/c', {}, all],
      '/c?k=1&sig=1',
      'signatureBroken',
    ],
  ]) {
    it(title, async () => {
      expect(await during(query, options, ({ res }) => res.buildUrl(...args))).to.eql(expected);
    });
  }

  it('works in urlFor and in views, but not in encodeParams', async () => {
    const options = { routes: { cart: '/cart' }, publicUrl: 'https://public.example' };
    const run = ({ res, locals }) => [
      res.urlFor('cart'),
      locals.urlFor('cart', {}, {}, none),
      locals.buildUrl('/c'),
      res.encodeParams({}),
    ];
    expect(await during('lang=fr', options, run)).to.eql([
      ['https://public.example/cart?lang=fr', 'https://public.example/cart', '/c?lang=fr', ''],
    ]);
  });

  it('reads the query that the client sent', async () => {
    const rewriting = step(({ req }) => (req.url = '/a?lang=de'));
    expect(await during('lang=fr', {}, ({ res }) => res.buildUrl('/c'), rewriting)).to.eql(['/c?lang=fr']);
  });
});

describeOnEach('added parameters in redirects', ({ family, paramEncoder, app, start, handler }) => {
  const REDIRECTS = { ...CARRY, rewriteRedirects: 'known', carryInRedirects: true };
  const redirect = (res, url, status = 302) =>
    void (family === 'koa' ? Object.assign(res, { status }).redirect(url) : res.redirect(status, url));
  async function respond(path, options, run, request = { headers: {} }) {
    const changes = [];
    const onChange = (change) => changes.push(describeChange(change));
    const origin = await start(app(paramEncoder({ ...REDIRECTS, ...options, onChange }), handler(run)));
    return { ...(await visit(origin, path, request)), changes };
  }
  const location = async (...args) => (await respond(...args)).headers.location;
  const to =
    (url, status) =>
    ({ res }) =>
      redirect(res, url, status);
  const toLink =
    (...args) =>
    ({ res }) =>
      redirect(res, res.buildUrl(...args));
  const fixed = { addParams: { k: 1 } };

  for (const [title, path, options, run, expected] of [
    ['adds both kinds', '/a?lang=fr', fixed, to('/login#top'), '/login?k=1&lang=fr#top'],
    ['carries only if asked', '/a?lang=fr', { ...fixed, carryInRedirects: false }, to('login'), 'login?k=1'],
    ['does not sort', '/a?lang=fr', { sortParams: true }, to('/b?z'), '/b?z&lang=fr'],
    [
      'adds nothing for another site',
      '/a?lang=fr',
      { ...fixed, rewriteRedirects: true },
      to('//other.example/'),
      '//other.example/',
    ],
    ["adds nothing to a helper's URL", '/a?lang=fr', fixed, toLink('/b', { lang: null, k: null }), '/b'],
    [
      "knows a helper's URL once it is escaped",
      '/a?lang=fr',
      {},
      toLink("http://SHOP.example?q='", { lang: null }),
      /\?q=(?:'|%27)$/,
    ],
    [
      "knows a helper's URL with another fragment",
      '/a?lang=fr',
      {},
      ({ res }) => redirect(res, `${res.buildUrl('/b', {}, { carry: false })}#x`),
      '/b#x',
    ],
    [
      'still adds to other URLs',
      '/a?lang=fr',
      {},
      ({ res }) => (res.buildUrl('/b', { lang: null }), redirect(res, '/c')),
      '/c?lang=fr',
    ],
    ['makes no loop', '/a?lang=f%72&k=1&z', fixed, to('/a?z='), '/a?z='],
    [
      'makes no loop under publicUrl',
      '/a?lang=fr',
      { publicUrl: 'https://public.example/app' },
      to('https://public.example/app/a'),
      'https://public.example/app/a',
    ],
    ["strips a helper's URL that is the request's", '/a?k=1&lang=fr', fixed, toLink('/a'), '/a'],
    ["keeps a helper's URL that only reorders", '/a?lang=fr&k=1', fixed, toLink('/a'), '/a?k=1&lang=fr'],
  ]) {
    it(title, async () => {
      const url = await location(path, options, run);
      if (expected instanceof RegExp) expect(url).to.match(expected);
      else expect(url).to.equal(expected);
    });
  }

  it('sees a loop only if the client repeats the method', async () => {
    const after = (method, run) => location('/a?lang=fr', {}, run, { method, headers: {} });
    const later = (scope) => (to('/a')(scope), void (scope.raw.statusCode = 307));
    expect(await after('POST', to('/a'))).to.equal('/a?lang=fr');
    expect(await after('POST', to('/a', 307))).to.equal('/a');
    expect(await after('PUT', to('/a'))).to.equal('/a');
    expect(await after('PUT', to('/a', 303))).to.equal('/a?lang=fr');
    expect(await after('POST', ({ raw }) => void raw.writeHead(308, { Location: '/a' }).end())).to.equal('/a');
    if (family === 'koa') expect(await after('POST', later)).to.equal('/a');
  });

  const crowded = `/a?utm_a=${'x'.repeat(900)}&lang=fr`;
  const limited = { maxResponseHeaderSize: 1000, rules: { q: anyLength } };
  for (const [way, run] of Object.entries({
    'a redirect': to('/b?q=tent'),
    "a helper's URL": toLink('/b', { q: 'tent' }),
  })) {
    it(`leaves out of ${way} what does not fit the headers, before anything else`, async () => {
      const { headers, changes } = await respond(crowded, limited, run);
      expect([headers.location, changes]).to.eql(['/b?q=tent&lang=fr', ['shortened utm_*']]);
    });

    it(`gives the space in the headers of ${way} to the shortest`, async () => {
      const path = `/a?utm_a=${'x'.repeat(900)}&lang=${'y'.repeat(500)}`;
      expect(await location(path, { ...limited, maxResponseHeaderSize: 1500 }, run)).to.equal(
        `/b?q=tent&lang=${'y'.repeat(500)}`,
      );
    });

    it(`carries nothing in ${way} whose headers are too large anyway`, async () => {
      const { headers, changes } = await respond(crowded, { ...limited, maxResponseHeaderSize: 10 }, run);
      expect([headers.location, changes.sort()]).to.eql([
        '/b?q=tent',
        ['shortened lang', 'shortened utm_*', 'tooLong'],
      ]);
    });

    it(`keeps all of ${way} on a page`, async () => {
      const { refresh } = await respond(crowded, { ...limited, redirectByPage: true }, run, {});
      expect(refresh).to.equal(crowded.replace('/a?', '/b?q=tent&'));
    });
  }

  it('needs rewriteRedirects', () => {
    expect(() => paramEncoder({ carryInRedirects: true })).to.throw(/"carryInRedirects".*"rewriteRedirects"/);
  });
});

describe('carried parameters on node:http', () => {
  it('reach links and redirects', async () => {
    const middleware = forHttp({ ...CARRY, rewriteRedirects: true, carryInRedirects: true });
    const origin = await listen((req, res) => {
      middleware(req, res);
      res.writeHead(302, { Location: '/b' }).end(res.buildUrl('/c', {}, { carry: 'all' }));
    });
    const { head, body } = await rawGet(origin, '/a?lang=%C3%A9&z=1');
    expect([/location: (.*)/i.exec(head)[1], body]).to.eql(['/b?lang=%C3%A9', '/c?lang=%C3%A9&z=1']);
  });

  /** What `run` returns on a server that takes a long query, followed by the changes. */
  async function during(query, run) {
    const changes = [];
    const middleware = forHttp({ ...CARRY, onChange: (change) => changes.push(describeChange(change)) });
    const origin = await listen(
      (req, res) => middleware(req, res, () => res.end(run(res))),
      (listener) => createServer({ maxHeaderSize: 1e6 }, listener),
    );
    return [(await rawGet(origin, `/a?${query}`)).body, ...changes];
  }

  it('are all skipped when more than 16,384 pairs match', async () => {
    const link = (res) => res.buildUrl('/c');
    expect(await during(`lang=fr${'&tag'.repeat(16_383)}`, link)).to.eql(['/c?lang=fr', 'shortened tag']);
    expect(await during(`lang=fr${'&tag'.repeat(16_384)}`, link)).to.eql(['/c', 'shortened lang', 'shortened tag']);
  });

  it('are not forwarded into a signed URL', async () => {
    const link = (res) => res.buildUrl('/c?sig=1', {}, { carry: 'all' });
    expect(await during('z=1', link)).to.eql(['/c?sig=1', 'signed']);
    expect(await during('', link)).to.eql(['/c?sig=1']);
  });
});
