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

/** The head of a response as it is on the wire, a byte to a character and with its blank line, and the body. */
export async function wireGet(origin, target = '/', { version = '1.1', method = 'GET', headers = [] } = {}) {
  const socket = connect(new URL(origin).port, '127.0.0.1');
  socket.write([`${method} ${target} HTTP/${version}`, 'Host: shop.example', ...headers, '', ''].join('\r\n'));
  let bytes = '';
  for await (const chunk of socket) {
    bytes += chunk.toString('latin1');
    // Once the head has come, closing our side makes the server end a connection that it would keep alive.
    if (bytes.includes('\r\n\r\n')) socket.end();
  }
  const head = bytes.slice(0, bytes.indexOf('\r\n\r\n') + 4);
  return { head, body: bytes.slice(head.length), location: /\r\nlocation: (.*)/i.exec(head)?.[1] };
}
