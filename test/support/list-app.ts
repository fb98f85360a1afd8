import { join } from 'node:path';
import { promisify } from 'node:util';
import { onExpress } from '../types/list-app/on-express';
import { onKoa } from '../types/list-app/on-koa';
import { withEngines } from './engines';

withEngines(onExpress, join(__dirname, '../types/list-app/views'));
// Handlebars has no object literal.
onExpress.locals.firstPage = { page: null };

export const ENGINES = ['ejs', 'hbs', 'njk'];

/** The request listener of the app on each framework. Koa has no views of its own, and borrows those of Express. */
export const LIST_APPS = { Express: onExpress, Koa: onKoa(promisify(onExpress.render.bind(onExpress))).callback() };
