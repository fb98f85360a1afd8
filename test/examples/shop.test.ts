import { expect } from 'chai';
import request from 'supertest';
import { NAVIGATION, refreshIn } from '../support/browser';
import { listen } from '../support/http';

describe('the example shop', () => {
  let shop, origin, paymentOrigin;

  beforeEach(async () => {
    const { createPayment } = await import('../../examples/shop/payment.mjs');
    const { createShop } = await import('../../examples/shop/shop.mjs');
    paymentOrigin = await listen(createPayment());
    origin = await listen(createShop(paymentOrigin));
    shop = request.agent(origin);
  });

  it('pages from the current URL, whose other parameters keep their bytes', async () => {
    const { text } = await shop.get('/?from=a%2fb&page=2&flag').expect(200);
    expect(text).to.include(`href="${origin}/?from=a%2fb&amp;page=3&amp;flag"`).and.to.include('<b>2</b>');
  });

  it("decorates partner links within the partner's limits, and shows what was cut", async () => {
    const { text } = await shop.get('/?q=expedition+gear');
    expect(text).to.include('reviews/1?tags=%5Bcamping,winter%5D&amp;utm_source=shop&amp;utm_term=expedition%20g"');
    expect(text).to.include(
      'tags=[camping,winter<del>,expedition</del>]&amp;utm_source=shop&amp;utm_term=expedition g<del>ear</del>',
    );
  });

  it('filters by tags that repeat their name', async () => {
    const { text } = await shop.get('/?tag=camping');
    expect(text).to.include('href="/?tag=camping&amp;tag=light"').and.not.to.include('Head torch');
    expect((await shop.get('/?tag=camping&tag=light')).text.match(/<article>/g)).to.have.length(2);
  });

  it('keeps the path and the short parameters of a returnTo that is too long', async () => {
    const { text } = await shop.get(`/?ref=${'r'.repeat(300)}&page=2`);
    expect(text).to.include('href="/login?returnTo=%2F%3Fpage%3D2"').and.to.include('<del>ref=rrr');
  });

  it('lets the visitor of an ad through, and shows the response headers that nginx would have refused', async () => {
    const ad = /href="(\/ad.*?)"/.exec((await shop.get('/')).text)[1].replaceAll('&amp;', '&');
    await shop.get(ad).expect('Location', '/?q=tent&utm_source=ad');
    const { text } = await shop.get('/');
    const [before, after] = Array.from(text.matchAll(/<meter[^>]* value="(\d+)"/g), ([, size]) => Number(size));
    expect([before > 4096, after < 4096, text.includes('<del>&amp;fbclid=')]).to.eql([true, true, true]);
  });

  const barsIn = (html) => Array.from(html.matchAll(/<\/meter>\s*<span>(.*?)<\/span>/g), ([, label]) => label);

  it('shows the limits that caused a cut, and no other', async () => {
    expect(barsIn((await shop.get('/?q=snow')).text)).to.eql([
      'tags: 27 of 24 characters',
      'tags: 16 of 24 characters',
    ]);
    expect(barsIn((await shop.get('/?tag=a&tag=b&tag=c&tag=d&page=500')).text)).to.have.members([
      ...['tag: 4 of 3 elements', 'tag: 3 of 3 elements'],
      ...['page: 500 of 99 at most', 'page: 99 of 99 at most'],
    ]);
  });

  it('marks a search that was cut', async () => {
    const { text } = await shop.get(`/?q=${'x'.repeat(40)}yz`);
    expect(text).to.include('x<del>yz</del>');
    expect(barsIn(text)).to.eql(['q: 42 of 40 characters', 'q: 40 of 40 characters']);
  });

  const linkIn = (html, start) => new RegExp(`(?:href|action)="(${start}.*?)"`).exec(html)[1].replaceAll('&amp;', '&');

  it('leads to reviews on a page of its own', async () => {
    const reviews = linkIn((await shop.get('/')).text, '/partner');
    await shop.get(reviews).expect(200, /<dd>\[camping,winter\]<\/dd>/);
  });

  it('keeps a saved search unchanged through a sign-in that redirects with an HTML page', async () => {
    const saved = linkIn((await shop.get('/')).text, '/saved');
    const login = refreshIn((await shop.get(saved).set(NAVIGATION).expect(200)).text);
    const form = await shop.get(login).expect(200, /came by page/);
    const back = await shop.post(linkIn(form.text, '/saved/login')).set(NAVIGATION).send('name=tester').expect(200);
    expect(refreshIn(back.text)).to.equal(saved);
    const { text } = await shop.get(saved);
    expect(text).to.include('<b>500</b>').and.to.include('Family tent').and.not.to.include('Ultralight');
  });

  it('signs out', async () => {
    await shop
      .post('/login')
      .send('name=tester')
      .redirects(1)
      .expect(/Signed in as tester/);
    await shop
      .post('/logout')
      .redirects(1)
      .expect(/>Sign in</);
  });

  it("serves a share box with the server's rules, and a link that is cut without its script", async () => {
    const { text } = await shop.get('/share/1').expect(200, /data-limits=".*maxWidth&#34;:60/);
    await shop.get(linkIn(text, '/social')).expect(/<dd>Look what I found: .{40}…<\/dd>/);
    await shop.get('/share/box.js').expect('Content-Type', /javascript/);
  });

  it('keeps a search for markup as text', async () => {
    const { text } = await shop.get('/').query({ q: 'tent "><script>alert(1)</script>' });
    expect(text).to.include('value="tent &#34;&gt;&lt;script&gt;').and.not.to.include('<script');
  });

  it('checks out by way of the login, within the limits of the payment server', async () => {
    await shop.get('/checkout/4').expect('Location', '/login?returnTo=%2Fcheckout%2F4');
    await shop.get('/login?returnTo=%2Fcheckout%2F4').expect(200, /action="\/login\?returnTo=%2Fcheckout%2F4"/);
    await shop.post('/login?returnTo=%2Fcheckout%2F4').send('name=tester').expect('Location', '/checkout/4');
    await shop
      .get('/checkout/4')
      .redirects(1)
      .expect(200, /Pay €289\.00 for <b>초경량 백패킹 …<\/b>/);
    await shop.get('/').expect(/item=초경량 백패킹 <del>텐트 \(tent\) ⛺<\/del>/);
  });

  it('has a payment server that refuses the uncut name', async () => {
    const query = { item: '초경량 백패킹 텐트', cents: 1, return: origin };
    await request(paymentOrigin).get('/pay').query(query).expect(414);
  });

  for (const returnTo of ['https://other.example', '//other.example', '/\\other.example', `/${'a'.repeat(200)}`]) {
    it(`does not return to ${returnTo.slice(0, 30)}`, async () => {
      await shop.post('/login').query({ returnTo }).expect(303).expect('Location', '/');
    });
  }
});
