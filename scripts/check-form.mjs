// A GET form with the hidden fields of queryState, submitted by Chromium, on each framework and view engine.

import { deepEqual } from 'node:assert/strict';
import { createRequire } from 'node:module';
import { launchChromium } from './support/chromium.mjs';
import { serve, stopAll } from './support/servers.mjs';

const require = createRequire(import.meta.url);
require('tsx/cjs');
const { ENGINES, LIST_APPS } = require('../test/support/list-app.ts');

const TAGS = ['a,b', '[draft]', '"><i>é &amp;'];
const QUERY = `q=old&tag=[${TAGS.map(encodeURIComponent)}]&inStock=on&sort=price&page=3&lang=fr`;

const browser = await launchChromium();
try {
  const page = await browser.newPage();
  for (const [framework, listener] of Object.entries(LIST_APPS)) {
    const origin = await serve(listener);
    for (const engine of ENGINES) {
      await page.goto(`${origin}/tents.${engine}?${QUERY}`);
      await page.fill('[name=q]', 'dome & tarp');
      await page.press('[name=q]', 'Enter');
      await page.waitForURL(/q=dome/);
      const { search, searchParams } = new URL(page.url());
      const values = await (await fetch(`${origin}/api/tents${search}`)).json();
      deepEqual(
        [values, searchParams.get('lang')],
        [{ q: 'dome & tarp', tag: TAGS, inStock: true, sort: 'price', page: 1 }, 'fr'],
      );
      console.log(`ok: on ${framework} with ${engine}, a search keeps the other filters and starts at page 1`);
    }
  }
} finally {
  await browser.close();
  stopAll();
}
