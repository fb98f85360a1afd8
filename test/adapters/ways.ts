// The ways in which a handler can send a redirect.

import { once } from 'node:events';
import { Readable } from 'node:stream';

export const moved = (raw, url, statusCode = 302) => (
  raw.setHeader('Location', url),
  Object.assign(raw, { statusCode })
);

export const WAYS = {
  redirect: ({ res }, url) => void res.redirect(url),
  setHeader: ({ raw }, url) => void moved(raw, url).end('moved'),
  'no body': ({ raw }, url) => void moved(raw, url, 303).end(),
  object: ({ raw }, url) => void raw.writeHead(301, 'Gone over', { Location: url, 'Content-Length': 5 }).end('moved'),
  array: ({ raw }, url) => void raw.writeHead(307, ['Location', url, 'ETag', '"1"']).end(Buffer.from('moved')),
  flushHeaders: ({ raw }, url) => void (moved(raw, url).flushHeaders(), raw.end('moved')),
  write: ({ raw }, url) => void (moved(raw, url).write('mo'), raw.end('ved')),
  pipe: ({ raw }, url) => once(Readable.from(['a'.repeat(70_000), 'b']).pipe(moved(raw, url)), 'close').then(() => {}),
};
