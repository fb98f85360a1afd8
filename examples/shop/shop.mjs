import { randomUUID } from 'node:crypto';
import session from 'express-session';
import helmet from 'helmet';
import { ParamEncoder } from 'param-encoder';
import { paramEncoder } from 'param-encoder/express';
import { checkout } from './checkout.mjs';
import { cutsIn } from './cuts/show.mjs';
import { showClientError, showNotFound } from './errors.mjs';
import { lists } from './lists.mjs';
import { partners } from './partners.mjs';
import { formatPrice } from './products.mjs';
import config from './rules.json' with { type: 'json' };
import { share } from './share.mjs';
import { signIn } from './sign-in.mjs';
import { appWithViews } from './views.mjs';

const language = new ParamEncoder(config.language);

export function createShop(paymentOrigin) {
  const app = appWithViews();
  Object.assign(app.locals, { config, cutsIn });
  // The sign-in form can end at the payment provider, and browsers apply form-action to redirects too.
  app.use(helmet({ contentSecurityPolicy: { directives: { formAction: ["'self'", paymentOrigin] } } }));
  app.use(partners);
  app.use(session({ secret: randomUUID(), resave: false, saveUninitialized: false, cookie: { sameSite: 'lax' } }));
  app.use(
    paramEncoder({
      unknownKeys: 'write',
      carryParams: ['lang', 'utm_*'],
      routes: { checkout: '/checkout/:id', order: '/orders/:id', share: '/share/:id', reviews: '/partner/reviews/:id' },
      destinations: { '/partner': config.reviews, '/social': config.social, [paymentOrigin]: config.payment },
      redirectByPage: true,
    }),
  );
  app.use((req, res, next) => {
    const { lang } = req.decodeParams(language);
    Object.assign(res.locals, { lang, user: req.session.user, price: (cents) => formatPrice(cents, lang) });
    next();
  });
  return app.use(lists, signIn, checkout(paymentOrigin), share, showNotFound, showClientError);
}
