import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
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

const folders = [];

afterEach(() => {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true });
});

/** A folder with these files, until the test ends. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), 'views-'));
  folders.push(folder);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}
