import { randomUUID } from 'node:crypto';
import { createRequire } from 'node:module';
import session from 'express-session';
import helmet from 'helmet';
import { paramEncoder } from 'param-encoder/express';
import { checkout } from './checkout.mjs';
import { rememberRedirect, showCuts } from './cuts/show.mjs';
import { showClientError, showNotFound } from './errors.mjs';
import { partners } from './partners.mjs';
import { formatPrice } from './products.mjs';
import { search } from './search.mjs';
import { share } from './share.mjs';
import { signIn } from './sign-in.mjs';
import { appWithViews } from './views.mjs';

const config = createRequire(import.meta.url)('./rules.json');

export function createShop(paymentOrigin) {
  const options = {
    ...config.shop,
    routes: { checkout: '/checkout/:id', order: '/orders/:id', share: '/share/:id', reviews: '/partner/reviews/:id' },
    destinations: { '/partner': config.reviews, '/social': config.social, [paymentOrigin]: config.payment },
    onReport: rememberRedirect,
  };

  const app = appWithViews();
  // The sign-in form can end at the payment provider, and browsers apply form-action to redirects too.
  app.use(helmet({ contentSecurityPolicy: { directives: { formAction: ["'self'", paymentOrigin] } } }));
  app.use(partners);
  app.use(session({ secret: randomUUID(), resave: false, saveUninitialized: true, cookie: { sameSite: 'lax' } }));
  app.use(paramEncoder(options));
  app.use(showCuts(options));
  app.use((req, res, next) => {
    const { lang } = req.decodeParams();
    Object.assign(res.locals, { lang, user: req.session.user, price: (cents) => formatPrice(cents, lang) });
    next();
  });

  app.use(search(config.shop.rules), signIn, checkout(paymentOrigin), share(config.social));
  // This redirect uses no helper. `rewriteRedirects` applies the rules to it.
  app.get('/ad', (req, res) => res.redirect(`/?${res.currentUri().raw.query ?? ''}`));

  app.use(showNotFound, showClientError);
  return app;
}
