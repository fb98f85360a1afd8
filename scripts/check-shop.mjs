// The example shop in Chromium: what depends on history, a script or layout, and so cannot be tested over HTTP alone.

import { deepEqual, equal, match, ok } from 'node:assert/strict';
import { createPayment } from '../examples/shop/payment.mjs';
import { createShop } from '../examples/shop/shop.mjs';
import { launchChromium } from './support/chromium.mjs';
import { serve, stopAll } from './support/servers.mjs';

const PHONE = { width: 390, height: 664 };
const POSTED_TEXT = 'dt:text-is("text") + dd';

const warnings = [];
process.on('warning', (warning) => warning.name === 'ParamEncoderWarning' && warnings.push(warning.message));

// Playwright switches off the back/forward cache, so Back loads the page again.
const browser = await launchChromium();
try {
  const shop = await serve(createShop(await serve(createPayment())));
  const page = await (await browser.newContext({ viewport: PHONE })).newPage();

  /** Clicks the link or button with this text, and waits until the next page has loaded. */
  async function follow(text, within = page) {
    const target = within.locator(`:is(a, button):text-is("${text}")`).first();
    await Promise.all([target.page().waitForEvent('load'), target.click()]);
  }
  const product = (name) => page.locator('article', { hasText: name });

  /** For each bar: how full its meter is, and the drawn length of the excess as a multiple of the meter's. */
  const bars = () =>
    page.$$eval('meter', (meters) =>
      meters.map((meter) => {
        const [limit, excess] = [meter, meter.nextElementSibling].map((part) => part.getBoundingClientRect().width);
        return [meter.value / meter.max, Number((excess / limit).toFixed(1))];
      }),
    );

  await page.goto(`${shop}/?lang=fr&utm_source=mail`);
  await page.fill('[name=q]', 'tent');
  await page.check('[name=inStock]');
  await page.selectOption('[name=sort]', 'price');
  await follow('Search');
  const list = `${shop}/?inStock=true&q=tent&sort=price&lang=fr&utm_source=mail`;
  await follow('Sign in');
  await page.fill('[name=name]', 'tester');
  await follow('Sign in');
  equal(page.url(), list);
  console.log('ok: the search form and the sign-in keep the filters, the language and the campaign');

  await follow('Buy', product('Four-season'));
  await page.goBack();
  await follow('Buy', product('Ultralight'));
  await follow('Pay');
  const confirmation = await page.innerText('body');
  match(confirmation, /You paid 329,00\s€ for Ultralight tent for two/);
  ok(!confirmation.includes('Four-season'), confirmation);
  await follow('Back to the shop');
  equal(page.url(), list);
  equal(await page.locator('figure', { hasText: 'redirect' }).count(), 0);
  console.log('ok: after Back and a second purchase, the confirmation shows only that purchase');

  await follow('Share', product('Four-season'));
  const preview = await page.innerText('#posted');
  match(preview, /^Look what I found: .{120}…$/);
  await follow('Post it');
  equal(await page.textContent(POSTED_TEXT), preview);
  console.log('ok: the preview shows what is posted, with its ellipsis');

  await page.goBack();
  await page.fill('textarea', 'My own words');
  await follow('Post it');
  await page.goBack();
  equal(await page.inputValue('textarea'), 'My own words');
  await follow('Post it');
  equal(await page.textContent(POSTED_TEXT), 'My own words');
  console.log('ok: after Back, the share box posts the text that it shows');

  await page.goBack();
  await page.fill('textarea', 'x'.repeat(210));
  deepEqual(await bars(), [
    [1, 0.5],
    [1, 0],
  ]);
  console.log('ok: 140 of 140 characters fill the bar, and 210 exceed it by half');

  await page.goto(shop);
  await follow('2');
  const { y, height } = await page.locator('article').first().boundingBox();
  ok(y >= 0 && y + height <= PHONE.height, `The first result spans ${y} to ${y + height} px`);
  equal(await page.evaluate('document.documentElement.scrollWidth'), PHONE.width);
  console.log('ok: on a phone, the next page opens with its first result in view');

  await follow('An ad with a 3.6 KB click id');
  deepEqual((await bars())[0], [1, 6.2]);
  equal(await page.evaluate('document.documentElement.scrollWidth'), PHONE.width);
  console.log('ok: 3,600 of 500 characters are drawn to scale, and fit on a phone');

  await follow('A saved search with 500 ids');
  match(await page.innerText('body'), /without the 500 products/);
  console.log('ok: the saved search has all of its ids');

  const noScripts = await browser.newPage({ javaScriptEnabled: false });
  await noScripts.goto(`${shop}/share/1`);
  equal(await noScripts.isVisible('figure'), false);
  await noScripts.fill('textarea', 'My own words');
  await follow('Post it', noScripts);
  equal(await noScripts.textContent(POSTED_TEXT), 'My own words');
  console.log('ok: without scripts, the typed text is posted');

  const signedOut = await browser.newContext();
  const tabs = [await signedOut.newPage(), await signedOut.newPage()];
  for (const [index, tab] of tabs.entries()) {
    await tab.goto(shop);
    await follow('Buy', tab.locator('article').nth(index));
  }
  for (const tab of tabs) {
    await tab.fill('[name=name]', 'tester');
    await follow('Sign in', tab);
  }
  await follow('Pay', tabs[0]);
  match(await tabs[0].innerText('body'), /You paid €649.00 for Four-season/);
  console.log('ok: after a sign-in in each of two tabs, the first tab gets its receipt');

  deepEqual(warnings, []);
  console.log('ok: none of these pages emits a ParamEncoderWarning');
} finally {
  await browser.close();
  stopAll();
}
