import { once } from 'node:events';
import { createServer } from 'node:http';
import { createPayment } from './payment.mjs';
import { createShop } from './shop.mjs';

async function listen(app, port) {
  const server = createServer(app).listen(port, '127.0.0.1');
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

const paymentOrigin = await listen(createPayment(), 0);
console.log(`The shop is open at ${await listen(createShop(paymentOrigin), process.env.PORT ?? 3000)}`);
