import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** Only there to end a script that hangs. A busy machine can exceed Playwright's default of 30 seconds. */
const TIMEOUT = 600_000;

/** Starts the browser that `CHROMIUM` names, or else `chromium` on the path. */
export async function launchChromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!executablePath) throw new Error('This script needs Chromium. On Debian: apt-get install chromium');
  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--disable-quic'],
    timeout: TIMEOUT,
  });
  // Playwright has no default timeout for a whole browser. `newPage` makes its context through this method too.
  const newContext = browser.newContext.bind(browser);
  browser.newContext = async (options) => {
    const context = await newContext(options);
    context.setDefaultTimeout(TIMEOUT);
    return context;
  };
  return browser;
}
