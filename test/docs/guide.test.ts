import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import request from 'supertest';
import { NAVIGATION, refreshIn } from '../support/browser';
import { expectAnswer } from './answers';
import { blocksIn, requestsIn } from './examples';

const guide = readFileSync('docs/guide.md', 'utf8');

/** Runs the guide's blocks, as printed, in a process of their own. */
async function start() {
  const env = {
    ...process.env,
    PORT: '0',
    SESSION_SECRET: 'for the test',
    NODE_ENV: 'development',
    DEBUG: '',
    BASE_PATH: '',
  };
  const child = spawn(process.execPath, ['--input-type=module'], { env });
  const stderr = text(child.stderr);
  child.stdin.end(blocksIn(guide).join('\n'));
  for await (const line of createInterface(child.stdout)) {
    const [, origin, password] = /^Open (\S+) and sign in with (\S+)$/.exec(line);
    return { origin, password, stop: () => (child.kill(), stderr) };
  }
  throw new Error(`The guide's app did not start: ${await stderr}`);
}

/** The URL of each link, by its text. */
function linksIn({ text: html }) {
  const unescaped = (url) => url.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  return Object.fromEntries(
    Array.from(html.matchAll(/<a href="(.*?)">(.*?)<\/a>/g), ([, url, label]) => [label, unescaped(url)]),
  );
}

describe("the guide's app", () => {
  let app;
  before(async () => (app = await start()));
  after(async () => expect(await app?.stop(), 'warnings and errors').to.equal(''));

  const newVisitor = () => request.agent(app.origin).set(NAVIGATION);
  const signIn = (visitor, url, password = app.password) => visitor.post(url).type('form').send({ password });

  it('answers the requests that its comments show', async () => {
    const requests = requestsIn(guide);
    expect(requests).to.have.length(2);
    for (const each of requests) await expectAnswer(app.origin, each);
  });

  it('keeps the filters and the language in the links of the list page', async () => {
    const links = linksIn(await newVisitor().get('/?sort=price&lang=fr'));
    expect(links).to.eql({
      Lamp: '/buy/lamp?lang=fr',
      Stove: '/buy/stove?lang=fr',
      'In stock only': '/?inStock=true&sort=price&lang=fr',
      'Cheapest first': '/?sort=price&lang=fr',
      'Next page': '/?page=2&sort=price&lang=fr',
      Maps: 'https://maps.partner.example/?ref=shop',
    });
    expect(guide).to.include(`\`${links['Next page']}\``).and.include(`\`${links.Maps}\``);
    expect(linksIn(await newVisitor().get(links['Next page']))).to.include.keys('Tent');
    expect(linksIn(await newVisitor().get(links['In stock only']))).to.not.include.keys('Lamp');
  });

  it('shows the first page for invalid values', async () => {
    const response = await newVisitor().get('/?page=x&sort=x&inStock=x');
    expect(linksIn(response)['Next page']).to.equal('/?page=2');
    expect(response.text).to.include('The value of sort is not valid');
  });

  it('has hidden fields for the other filters', async () => {
    const { text: html } = await newVisitor().get('/?q=a&sort=price&page=2&lang=%22fr');
    expect(html.match(/(?<="hidden" ).*?(?=>)/g)).to.eql(['name="sort" value="price"', 'name="lang" value="&#34;fr"']);
  });

  it('returns from the login to the product, and links to the payment', async () => {
    const visitor = newVisitor();
    const login = (await visitor.get('/buy/tent?lang=fr&utm_source=mail')).headers.location;
    await signIn(visitor, login, 'wrong').expect(401);
    const back = (await signIn(visitor, login)).headers.location;
    expect(back).to.equal('/buy/tent?lang=fr&utm_source=mail');
    const { Pay } = linksIn(await visitor.get(back));
    expect(guide).to.include(`\`${Pay.replace(/order=[\w-]{36}/, 'order=…')}\``);
    await visitor.get('/buy/nothing').expect(404);
  });

  it('keeps a long URL and the session through the login, with a page in each direction', async () => {
    const visitor = newVisitor();
    const product = `/buy/tent?fbclid=${'f'.repeat(4000)}`;
    const login = refreshIn((await visitor.get(product).expect(200)).text);
    expect(refreshIn((await signIn(visitor, login).expect(200)).text)).to.equal(product);
    expect(linksIn(await visitor.get(product))).to.have.keys('Pay');
  });

  for (const returnTo of ['https://other.example/', '//other.example', '/\\other.example']) {
    it(`does not return to ${returnTo}`, async () => {
      await signIn(newVisitor(), `/login?${new URLSearchParams({ returnTo })}`).expect('Location', '/');
    });
  }
});
