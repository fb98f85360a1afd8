import { expect } from 'chai';
import request from 'supertest';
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

  it('lets the visitor of an ad through, and shows the head that nginx would have refused', async () => {
    const ad = /href="(\/ad.*?)"/.exec((await shop.get('/')).text)[1].replaceAll('&amp;', '&');
    await shop.get(ad).expect('Location', '/?q=tent&utm_source=ad');
    const { text } = await shop.get('/');
    const [before, after] = Array.from(text.matchAll(/<meter[^>]* value="(\d+)"/g), ([, size]) => Number(size));
    expect([before > 4096, after < 4096, text.includes('<del>&amp;fbclid=')]).to.eql([true, true, true]);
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
