import express from 'express';
import session from 'express-session';
import { paramEncoder } from 'param-encoder/express';
import { OPTIONS, orders, tents } from './pages';

declare module 'express-session' {
  interface SessionData {
    filters: object;
  }
}

export const onExpress = express()
  .use(session({ secret: 'test', resave: false, saveUninitialized: false }), paramEncoder(OPTIONS))
  .get('/tents.:engine', (req, res) => {
    const list = req.queryState(tents, { resetOnChange: ['page'] });
    res.render(`tents.${req.params.engine}`, { list, nextPage: list.values.page + 1 });
  })
  .post('/tents.ejs', (req, res) => res.redirect(303, req.queryState(tents).url()))
  .get('/api/tents', (req, res) => {
    const { values, invalid, url } = req.queryState(tents);
    if (Object.keys(invalid).length > 0) res.status(400).json(invalid);
    else res.links({ next: url({ page: values.page + 1 }) }).json(values);
  })
  .get('/orders', (req, res) => {
    const query = { ...req.session.filters, ...req.query };
    const { values, url, toggle } = req.queryState(orders, { query, keepDefaults: true, resetOnChange: ['page'] });
    req.session.filters = values;
    res.json({ values, newest: url({ sort: 'newest' }), paid: toggle('status', 'paid') });
  });
