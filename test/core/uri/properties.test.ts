import { expect } from 'chai';
import * as fc from 'fast-check';
import { encodeUri, isLocalUrl, Uri } from 'param-encoder';
import { anyText, holds, textOf, urlLikeText, wellFormedText } from '../../support/property';

const PARTS = ['scheme', 'userInfo', 'host', 'port', 'path', 'query', 'fragment'];
const rawExcept = (uri, edited) => PARTS.filter((name) => name !== edited).map((name) => uri.raw[name]);
const withHost = urlLikeText.map((text) => Uri.parse(`http://${text}`));
const anyUri = fc.oneof(
  urlLikeText.map((text) => Uri.parse(text)),
  withHost,
);

describe('for any text', () => {
  holds(
    'parsing and printing returns the same text',
    [fc.oneof(urlLikeText, anyText)],
    (text) => {
      const uri = Uri.parse(text);
      expect(String(uri)).to.equal(text);
      // An edit rebuilds the text from the parsed parts.
      expect(String(uri.appendSegments())).to.equal(text);
    },
    2000,
  );

  holds(
    'replacing a part sets that part, and leaves the others as written',
    [withHost, fc.constantFrom('userInfo', 'host', 'path', 'query', 'fragment'), wellFormedText],
    (uri, name, text) => {
      fc.pre(name !== 'host' || text !== '');
      const value = name === 'path' ? `/${text}` : text;
      const edited = uri.with({ [name]: value });
      expect(rawExcept(edited, name)).to.eql(rawExcept(uri, name));
      expect(edited[name]).to.equal(value);
    },
  );

  holds(
    'adding a parameter adds that and nothing else',
    [anyUri, wellFormedText, wellFormedText],
    (uri, name, value) => {
      const edited = uri.addParam(name, value);
      expect(rawExcept(edited, 'query')).to.eql(rawExcept(uri, 'query'));
      expect(edited.raw.query.startsWith(uri.raw.query ?? '')).to.equal(true);
      expect(edited.getParams(name)).to.eql([...uri.getParams(name), value]);
      expect(edited.paramNames).to.eql([...new Set([...uri.paramNames, name])]);
    },
  );

  holds('adding a segment adds that and nothing else', [withHost, wellFormedText], (uri, segment) => {
    fc.pre(!/^\.{0,2}$/.test(segment));
    const edited = uri.appendSegments(segment);
    expect(rawExcept(edited, 'path')).to.eql(rawExcept(uri, 'path'));
    expect(edited.pathSegments).to.eql([...uri.pathSegments, segment]);
  });

  holds(
    'no path becomes a host or a scheme',
    [fc.oneof(urlLikeText, textOf([...'/\\ \t\n:a'], 5))],
    (path) => {
      const empty = Uri.parse('');
      for (const uri of [
        empty.with({ path }),
        empty.appendPath(path),
        empty.with({ path }, { keepEscapes: true }).normalize(),
        // An edit escapes tabs and backslashes, but parsing keeps them.
        Uri.parse(`/a/../${path}`).normalize(),
      ]) {
        expect(new URL(String(uri), 'https://own.example').origin).to.equal('https://own.example');
      }
    },
    2000,
  );

  holds(
    'normalizing twice equals normalizing once',
    [
      fc.oneof(
        anyUri,
        textOf(['%', '%32', '%65', '2', 'e', '/'], 5).map((text) => Uri.parse(text)),
      ),
    ],
    (uri) => {
      expect(String(uri.normalize().normalize())).to.equal(String(uri.normalize()));
    },
    2000,
  );

  const path = textOf([...'//ab:.?#', '..', 'a/'], 8);
  holds(
    'resolve undoes relativize',
    [path, path],
    (basePath, targetPath) => {
      const base = Uri.parse(`http://h/${basePath}`);
      const target = Uri.parse(`http://h/${targetPath}`).normalize();
      expect(String(base.resolve(base.relativize(target)))).to.equal(String(target));
    },
    2000,
  );

  holds('encodeUri twice equals once', [urlLikeText], (text) => {
    expect(encodeUri(encodeUri(text))).to.equal(encodeUri(text));
  });

  holds(
    'a local URL stays on its origin',
    [urlLikeText.map((text) => `/${text}`)],
    (text) => {
      fc.pre(isLocalUrl(text));
      expect(new URL(text, 'https://own.example').origin).to.equal('https://own.example');
    },
    2000,
  );
});
