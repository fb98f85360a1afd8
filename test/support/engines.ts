import hbs from 'hbs';
import nunjucks from 'nunjucks';

/** Gives an Express app EJS, Handlebars and Nunjucks, by the extension of a view's file. */
export function withEngines(app, folder, handlebars = hbs.create()) {
  const environment = nunjucks.configure(folder, { autoescape: true });
  return app
    .set('views', folder)
    .engine('hbs', handlebars.__express)
    .engine('njk', (path, locals, done) => environment.render(path, locals, done));
}
