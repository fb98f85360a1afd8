import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';

const running = [];

afterEach(() => {
  for (const server of running.splice(0)) {
    server.close();
    server.closeAllConnections?.();
  }
});

/** Serves a request listener on a free loopback port until the test ends, and gives its origin. */
export async function listen(listener, create = createServer) {
  const server = create(listener).listen(0, '127.0.0.1');
  running.push(server);
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

/** Sends a request that an HTTP client would correct or refuse. HTTP/1.0 needs no Host, and ends with the response. */
export async function rawGet(origin, target, ...headerLines) {
  const socket = connect(new URL(origin).port, '127.0.0.1');
  socket.write([`GET ${target} HTTP/1.0`, ...headerLines, '', ''].join('\r\n'));
  const [head, body] = (await text(socket)).split('\r\n\r\n');
  return { status: Number(head.split(' ')[1]), head, body };
}
