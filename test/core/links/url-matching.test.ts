import { expect } from 'chai';
import { createLinks } from 'param-encoder';
import { expectError } from '../../support/errors';

const tag = (k) => ({ addParams: { k } });

describe('the options that a link gets', () => {
  const publicUrl = 'https://shop.example';

  for (const [title, keys, options, url, expected] of [
    ['are those of a shorter key if a longer one matches only in part', ['/a', '/a/b/c'], {}, '/a/b', '/a'],
    [
      'are those of a key with a scheme in upper case',
      ['HTTPS://pay.example'],
      {},
      'https://pay.example/',
      'HTTPS://pay.example',
    ],
    [
      'are those of a host beside a publicUrl with a port',
      ['https://pay.example'],
      { publicUrl: 'http://localhost:3000' },
      'https://pay.example/',
      'https://pay.example',
    ],
    [
      'are those of the longest wildcard, whichever comes first',
      ['https://*.eu.p.example', 'https://*.p.example'],
      {},
      'https://a.eu.p.example/',
      'https://*.eu.p.example',
    ],
    [
      'are those of a wildcard after an empty label',
      ['https://*.eu.p.example', 'https://*.p.example'],
      {},
      'https://a..p.example/',
      'https://*.p.example',
    ],
    [
      'are those of the scheme for a URL with no host',
      ['https://*.p.example', 'app://', 'app:'],
      {},
      'app:a/b',
      'app:',
    ],
    ['are the top-level ones for a relative URL under publicUrl', ['/s'], { publicUrl }, 's//a', 'top'],
    [
      'are the top-level ones for a wildcard that covers this site',
      ['https://*.shop.example'],
      { publicUrl: 'https://www.shop.example' },
      'https://www.shop.example/',
      'top',
    ],
    ['are the top-level ones if only the query has a scheme', [], {}, 'p?next=https:a', 'top'],
    ['are the top-level ones for a path whose tab is escaped', [], {}, '/\t/other.example', 'top'],
    [
      'are the top-level ones if transformUrl returns such a path',
      [],
      { transformUrl: (path) => `/\t${path}` },
      '/other.example',
      'top',
    ],
    [
      'are none if the path of publicUrl comes later in the URL',
      [],
      { publicUrl: `${publicUrl}/app` },
      `${publicUrl}/other/app/`,
      undefined,
    ],
    ['are none for a scheme in upper case with no slashes', ['https:'], {}, 'HTTPS:other.example', undefined],
    ['are found for a URL object', ['https://pay.example'], {}, new URL('https://pay.example/'), 'https://pay.example'],
  ]) {
    it(title, () => {
      const destinations = Object.fromEntries(keys.map((key) => [key, tag(key)]));
      const link = createLinks({ ...tag('top'), destinations, ...options }).buildUrl(url);
      expect(new URLSearchParams(link.split('?')[1]).get('k') ?? undefined).to.equal(expected);
    });
  }

  it('are not those of a path that the URL would have without its last space', () => {
    const { buildUrl } = createLinks({ destinations: { '/s': { unknownKeys: 'write' } }, unknownKeys: 'ignore' });
    expect(buildUrl('/s ', { q: 1 })).to.equal('/s%20');
  });

  it('include transformUrl for a path whose tab is escaped', () => {
    expect(createLinks({ transformUrl: (url) => `/fr${url}` }).buildUrl('/\t/a')).to.equal('/fr/%09/a');
  });

  for (const key of ['blob:https://pay.example', 'https://pay.exa\nmple', 'https://:secret@pay.example']) {
    it(`cannot be keyed by ${JSON.stringify(key)}`, () => {
      expectError(() => createLinks({ destinations: { [key]: {} } }), 'INVALID_OPTION', {
        message: /must start with.*bare scheme/,
      });
    });
  }
});
