import { once } from 'node:events';
import http2 from 'node:http2';
import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import compression from 'compression';
import session from 'express-session';
import helmet from 'helmet';
import morgan from 'morgan';
import { describeOnEach } from '../support/frameworks';
import { listen } from '../support/http';
import { right } from '../support/rules';

const options = { rules: { q: right(5) }, rewriteRedirects: true };

describeOnEach('beside other middleware', ({ family, paramEncoder, answer, connect, app, handler }) => {
  const ways = {
    redirect: ({ res }) => void res.redirect('/?q=hiking'),
    writeHead: ({ raw }) =>
      void raw.writeHead(302, { Location: '/?q=hiking', 'Content-Type': 'text/plain' }).end('moved'),
  };

  for (const [way, run] of Object.entries(ways)) {
    for (const order of ['before', 'after']) {
      it(`${way} is rewritten ${order} compression, express-session, morgan and helmet`, async () => {
        let write;
        const logged = new Promise((resolve) => (write = resolve));
        const others = [
          compression({ threshold: 0 }),
          session({ secret: 'test', resave: false, saveUninitialized: true }),
          morgan(':status :res[location]', { stream: { write } }),
          helmet(),
        ].map(connect);
        const { headers, text: body } = await answer(
          others.toSpliced(order === 'before' ? 0 : 4, 0, paramEncoder(options)),
          run,
        );
        expect(headers).to.include({
          location: '/?q=hikin',
          'content-encoding': 'gzip',
          'x-frame-options': 'SAMEORIGIN',
        });
        expect(headers['set-cookie']).to.have.length(1);
        expect(body).to.match(/^moved$|q=hikin\b/);
        expect(await logged).to.equal('302 /?q=hikin\n');
      });
    }

    if (family !== 'koa') continue;
    it(`${way} is rewritten over HTTP/2, where currentUri has no Host header`, async () => {
      const reporting = handler((scope) => (scope.res.set('From', String(scope.res.currentUri())), run(scope)));
      const origin = await listen(app(paramEncoder(options), reporting).callback(), http2.createServer);
      const client = http2.connect(origin);
      try {
        const stream = client.request({ ':path': '/a?b' });
        const [[headers]] = await Promise.all([once(stream, 'response'), text(stream)]);
        expect(headers).to.include({ ':status': 302, location: '/?q=hikin', from: `${origin}/a?b` });
      } finally {
        client.close();
      }
    });
  }
});
