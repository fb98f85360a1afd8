// What a handler writes to a response that has become a page.

import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { get } from 'node:http';
import http2 from 'node:http2';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { expect } from 'chai';
import compression from 'compression';
import { paramEncoder as forHttp } from 'param-encoder/http';
import { NAVIGATION, visit } from '../support/browser';
import { describeOnEach } from '../support/frameworks';
import { listen } from '../support/http';
import { moved } from './ways';

const LONG = `/next?q=${'x'.repeat(5000)}`;
const CHUNK = randomBytes(32_768);
const headers = { ...NAVIGATION, 'Accept-Encoding': 'gzip' };

function* chunks(count) {
  for (let index = 0; index < count; index++) yield CHUNK;
}

const WRITERS = {
  pipe: (source, raw) => once(Readable.from(source).pipe(raw), 'close'),
  pipeline: (source, raw) => pipeline(source, raw),
};

/** Pipes far more than can be read before `leave` takes effect, and resolves to whether all of it was read. */
async function readsToEnd(write, raw, leave) {
  let isRead = false;
  function* source() {
    yield CHUNK;
    leave();
    yield* chunks(100_000);
    isRead = true;
  }
  await write(source(), moved(raw, LONG)).catch(() => {});
  return isRead;
}

describeOnEach('the body of a redirect with an HTML page', ({ paramEncoder, app, start, handler, connect }) => {
  const paging = paramEncoder({ redirectByPage: true });
  const gzip = () => connect(compression({ threshold: 0, filter: () => true }));
  const serve = (middleware, run) =>
    start(
      app(
        ...middleware,
        handler(async ({ res, raw }) => void ((res.respond = false), await run(raw))),
      ),
    );

  for (const [stack, middleware] of Object.entries({
    alone: [paging],
    'after compression': [gzip(), paging],
    'before compression': [paging, gzip()],
  })) {
    for (const [name, write] of Object.entries(WRITERS)) {
      it(`is the page, once ${name} has written a long stream, ${stack}`, async () => {
        const origin = await serve(middleware, (raw) => write(chunks(20), moved(raw, LONG)));
        expect((await visit(origin, '/', { headers })).refresh).to.equal(LONG);
      });

      it(`stops ${name} when the client leaves, ${stack}`, async () => {
        const isRead = await new Promise((resolve) => {
          let request;
          serve(middleware, (raw) => resolve(readsToEnd(write, raw, () => request.destroy()))).then((origin) => {
            request = get(origin, { headers, agent: false }).on('error', () => {});
          });
        });
        expect(isRead).to.equal(false);
      });
    }
  }

  it('asks a writer to wait for drain after a large chunk, and not after a small one', async () => {
    const results = [];
    const origin = await serve([gzip(), paging], async (raw) => {
      const drained = new Promise((resolve) => raw.on('drain', resolve));
      results.push(moved(raw, LONG).write('small'), raw.write(CHUNK));
      if (!results[1]) await drained;
      results.push(raw.write('small'));
      raw.end();
    });
    expect([(await visit(origin, '/', { headers })).refresh, results]).to.eql([LONG, [true, false, true]]);
  });

  it('never pauses a writer whose drain listeners another middleware hides', async () => {
    const hiding = connect((req, res, next) => {
      const { on } = res;
      res.on = (type, listener) => (type === 'drain' ? res : on.call(res, type, listener));
      next();
    });
    const origin = await serve([hiding, paging], (raw) => WRITERS.pipe(chunks(5), moved(raw, LONG)));
    expect((await visit(origin)).refresh).to.equal(LONG);
  });

  it('calls the callback of a large chunk before that of end', async () => {
    const calls = [];
    let ended;
    const origin = await serve([paging], (raw) => {
      moved(raw, LONG).write(CHUNK, () => calls.push('write'));
      ended = new Promise((resolve) => raw.end(() => resolve(calls.push('end'))));
    });
    await visit(origin);
    await ended;
    expect(calls).to.eql(['write', 'end']);
  });

  for (const method of ['write', 'end']) {
    it(`gives Node's error for a chunk passed to ${method} after end`, async () => {
      const codes = [];
      const origin = await serve([paging], (raw) => {
        raw.on('error', ({ code }) => codes.push(code));
        moved(raw, LONG).end();
        raw[method]('late', (error) => codes.push(error?.code));
      });
      const { refresh, body } = await visit(origin);
      expect([refresh, body.includes('late')]).to.eql([LONG, false]);
      expect(codes).to.eql(['ERR_STREAM_WRITE_AFTER_END', 'ERR_STREAM_WRITE_AFTER_END']);
    });
  }
});

describe('the body of a redirect with an HTML page over HTTP/2', () => {
  it('stops a piped stream when the client leaves', async () => {
    let client;
    const isRead = await new Promise((resolve) => {
      const listener = (req, res) =>
        forHttp({ redirectByPage: true })(req, res, () =>
          resolve(readsToEnd(WRITERS.pipe, res, () => client.destroy())),
        );
      listen(listener, http2.createServer).then((origin) => {
        client = http2.connect(origin);
        client.request({ ':path': '/', ...NAVIGATION }).on('error', () => {});
      });
    });
    expect(isRead).to.equal(false);
  });
});
