// The build for browsers, run on Node. The package check runs it in Chromium.

import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import * as source from 'param-encoder';
import * as full from '../../dist/index.js';
import { resultsOf } from './seeded-calls.mjs';

function bundleOf(names) {
  const stdin = { contents: `export ${names} from 'param-encoder'`, resolveDir: __dirname };
  return buildSync({ stdin, bundle: true, minify: true, globalName: 'library', write: false }).outputFiles[0].text;
}

describe('the build for browsers', () => {
  // Another realm, with none of Node's globals.
  const library = runInNewContext(`${bundleOf('*')}; library`, { TextEncoder, TextDecoder, URL });

  it('gives the same results as the Node build and the source', () => {
    const actual = resultsOf(library, 10_000);
    for (const expected of [full, source].map((each) => resultsOf(each, 10_000))) {
      expect(actual.find((line, index) => line !== expected[index])).to.equal(undefined);
    }
    expect(Object.keys(library)).to.have.members(Object.keys(full).filter((name) => name !== 'default'));
  });

  it('throws a clear error for a charset other than UTF-8, and for a file path', () => {
    const refused = (run, message) => expect(run).to.throw(message).with.property('code', 'INVALID_OPTION');
    refused(() => new library.ParamEncoder({ charset: 'shift_jis' }), /must be utf-8 in a browser/);
    refused(() => library.codecs.form.decode('%E9', { charset: 'latin1' }), /must be utf-8 in a browser/);
    refused(() => library.Uri.fromFile('/a'), /a browser has no file paths/);
    expect(library.codecs.form.encode('é', { charset: 'UTF-8' })).to.equal('%C3%A9');
  });

  it('lets a bundler drop what is not imported', () => {
    expect(gzipSync(bundleOf('{ isLocalUrl }')).length).to.be.at.most(1000);
    expect(bundleOf('{ ParamEncoder }')).not.to.include('PathError').and.not.to.include('resetOnChange');
    expect(bundleOf('{ queryState }')).to.include('resetOnChange').and.not.to.include('PathError');
  });

  it('has a ParamEncoder of at most 39 KB, minified and gzipped', () => {
    expect(gzipSync(bundleOf('{ ParamEncoder }')).length).to.be.at.most(39_000);
  });
});
