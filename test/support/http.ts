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

/** Serves a request listener on a free loopback port until the test ends, and returns its origin. */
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

/** A response as it is on the wire, one character for each byte. `head` is all up to and including the blank line. */
export async function wireGet(origin, target = '/', { version = '1.1', method = 'GET', headers = [] } = {}) {
  const socket = connect(new URL(origin).port, '127.0.0.1');
  socket.write([`${method} ${target} HTTP/${version}`, 'Host: shop.example', ...headers, '', ''].join('\r\n'));
  let [bytes, head] = ['', ''];
  for await (const chunk of socket) {
    bytes += chunk.toString('latin1');
    if (bytes.includes('\r\n\r\n')) head = bytes.slice(0, bytes.indexOf('\r\n\r\n') + 4);
    // The server would keep the connection alive. Closing it any sooner would cut a compressed body short.
    if (head && (method === 'HEAD' || isWhole(head, bytes.slice(head.length)))) socket.end();
  }
  return { head, body: bytes.slice(head.length), location: /\r\nlocation: (.*)/i.exec(head)?.[1] };
}

/** A body with neither a length nor chunks ends when the server closes the connection. */
function isWhole(head, body) {
  if (/^\S+ [23]04 /.test(head)) return true;
  if (/\r\ntransfer-encoding: chunked/i.test(head)) return body.endsWith('0\r\n\r\n');
  return body.length >= Number(/\r\ncontent-length: (\d+)/i.exec(head)?.[1]);
}
