import { expect } from 'chai';
import request from 'supertest';
import { NAVIGATION, refreshIn } from '../support/browser';
import { listen } from '../support/http';

const ENTITIES = { '&amp;': '&', '&#34;': '"', '&#39;': "'" };
const allIn = (html, pattern) => Array.from(html.matchAll(pattern), ([, text]) => text);
const unescapeHtml = (text) => text.replace(/&(amp|#34|#39);/g, (entity) => ENTITIES[entity]);

const linksIn = (html, text) => allIn(html, new RegExp(`href="([^"]*)"[^>]*>${text}</a>`, 'g')).map(unescapeHtml);
const linkIn = (html, text) => linksIn(html, text)[0];
const actionIn = (html) => unescapeHtml(/method="post" action="(.*?)"/.exec(html)![1]);
const productsIn = (html) => allIn(html, /<article>\s*<h2>(.*?)<\/h2>/g);
const marksIn = (html) => allIn(html, /<code>([^<]*<del>.*?<\/del>)<\/code>/g);

describe('the example shop', () => {
  let shop, origin, paymentOrigin, brokenLookup;

  beforeEach(async () => {
    const { createPayment } = await import('../../examples/shop/payment.mjs');
    const { createShop } = await import('../../examples/shop/shop.mjs');
    const payment = createPayment();
    brokenLookup = undefined;
    paymentOrigin = await listen((req, res) =>
      ((req.url.startsWith('/payments/') && brokenLookup) || payment)(req, res),
    );
    origin = await listen(createShop(paymentOrigin));
    shop = request.agent(origin);
  });

  const pageAt = async (url) => (await shop.get(url).expect(200)).text;
  const locationOf = async (url) => (await shop.get(url).expect(302)).headers.location;
  const signIn = () => shop.post('/login').send('name=tester').expect(303);
  const example = async (text) => linkIn(await pageAt('/'), text);

  describe('the product list', () => {
    it('keeps the filters in the pager, and leaves unknown parameters behind', async () => {
      const html = await pageAt('/?from=mail&page=2&q=tent');
      expect([linkIn(html, '1'), linkIn(html, '2')]).to.eql(['/?q=tent', '/?page=2&q=tent']);
    });

    it('stops at the last page', async () => {
      const html = await pageAt(await example('An outdated link'));
      expect(productsIn(html)).to.eql(['초경량 백패킹 텐트 (tent) ⛺']);
      expect(allIn(html, /aria-current="(\w+)">\d+</g)).to.eql(['false', 'true']);
      expect(linkIn(html, 'de')).to.equal('/?lang=de&page=2&q=tent');
      expect(linkIn(html, 'Sign in')).to.equal(`/login?returnTo=${encodeURIComponent('/?page=2&q=tent')}`);
    });

    it('has no page links for a single page', async () => {
      const html = await pageAt('/?q=torch');
      expect([productsIn(html), linksIn(html, '1')]).to.eql([['Head torch'], []]);
    });

    it('goes back to the first page for another tag, but not for another language', async () => {
      const html = await pageAt('/?page=2');
      expect([linkIn(html, 'light'), linkIn(html, 'de')]).to.eql(['/?tag=light', '/?lang=de&page=2']);
    });

    it('filters by the checkbox and sorts, and keeps both in the form and the links', async () => {
      const html = await pageAt('/?inStock=on&sort=price&page=2');
      expect(productsIn(html)).to.eql(['Waterproof hiking boots', 'Down jacket', '초경량 백패킹 텐트 (tent) ⛺']);
      expect(html).to.include('name="inStock" checked').and.to.include('<option selected>price');
      expect(linkIn(html, 'light')).to.equal('/?inStock=true&sort=price&tag=light');
    });

    it('uses the default for an unknown sort order, and leaves defaults out of links', async () => {
      const html = await pageAt('/?q=&sort=bogus');
      expect(html).to.include('<option selected>featured');
      expect(linkIn(html, 'light')).to.equal('/?tag=light');
    });

    it('filters by several tags', async () => {
      const both = linkIn(await pageAt('/?tag=camping'), 'light');
      expect(both).to.equal('/?tag=camping&tag=light');
      expect(productsIn(await pageAt(linkIn(await pageAt(both), '2')))).to.eql(['Down sleeping bag']);
    });

    it('has a second page for any two tags', async () => {
      const tags = allIn(await pageAt('/'), /href="\/\?tag=(\w+)"/g);
      expect(tags).to.eql(['camping', 'hiking', 'light', 'winter']);
      for (const query of tags.flatMap((a, index) => tags.slice(index + 1).map((b) => `tag=${a}&tag=${b}`))) {
        expect(linkIn(await pageAt(`/?${query}`), '2')).to.equal(`/?page=2&${query}`);
      }
    });

    it('shows the limit of three tags, and offers no fourth', async () => {
      expect(await pageAt('/?tag=camping&tag=winter')).not.to.include('up to 3 tags');
      const html = await pageAt('/?tag=camping&tag=winter&tag=hiking');
      expect(html).to.include('up to 3 tags').and.to.include('<span>light</span>');
      expect(linkIn(html, 'winter')).to.equal('/?tag=camping&tag=hiking');
    });

    it('lets the visitor switch off an unknown tag', async () => {
      expect(linkIn(await pageAt('/?tag=foo&q=tent'), 'foo')).to.equal('/?q=tent');
    });

    it('keeps markup in a search, a tag or a carried parameter as text', async () => {
      const markup = '"><script>alert(1)</script>';
      const html = await pageAt(`/?${new URLSearchParams({ q: `tent ${markup}`, tag: markup, utm_id: markup })}`);
      expect(html).to.include('value="tent &#34;&gt;&lt;script&gt;').and.not.to.include('<script');
    });
  });

  describe('lang and utm_*', () => {
    const CARRIED = 'lang=fr&utm_source=mail';

    it('are kept by links, by the search form and by an error page', async () => {
      const html = await pageAt(`/?${CARRIED}&tag=hiking`);
      expect(linkIn(html, 'light')).to.equal(`/?tag=hiking&tag=light&${CARRIED}`);
      expect(allIn(html, /type="hidden" (.*?)>/g)).to.eql([
        'name="tag" value="hiking"',
        'name="lang" value="fr"',
        'name="utm_source" value="mail"',
      ]);
      expect(linkIn((await shop.get(`/nowhere?${CARRIED}`)).text, 'Back to the shop')).to.equal(`/?${CARRIED}`);
    });

    it('are kept through signing in and out', async () => {
      const login = await pageAt(linkIn(await pageAt(`/?page=2&${CARRIED}`), 'Sign in'));
      await shop.post(actionIn(login)).send('name=tester').expect('Location', `/?page=2&${CARRIED}`);
      const list = await pageAt(`/?page=2&${CARRIED}`);
      expect(list).to.include('Signed in as tester');
      await shop.post(actionIn(list)).expect('Location', `/?page=2&${CARRIED}`);
      expect(await pageAt('/')).to.include('>Sign in<');
    });

    it('are kept by a sign-in that has no return URL', async () => {
      await shop.post(`/login?${CARRIED}`).expect('Location', `/?${CARRIED}`);
    });

    it('allow a change back to the default language', async () => {
      const html = await pageAt(`/?${CARRIED}`);
      expect(html).to.match(/649,00\s€/);
      expect(linkIn(html, 'en')).to.equal('/?lang=en&utm_source=mail');
    });

    it('are not kept by the examples, and the page says why', async () => {
      const html = await pageAt(`/?${CARRIED}`);
      expect(linkIn(html, 'An outdated link')).to.equal('/?q=tent&sort=cheapest&page=99&from=2019');
      expect(html).to.include('stands for a new arrival from another site, so it does not keep your language');
    });

    it('are not sent to partners, whose links get ref', async () => {
      const reviews = linkIn(await pageAt(`/?q=snow&${CARRIED}`), 'Reviews');
      expect(reviews).to.equal('/partner/reviews/1?keywords=camping,winter,hiking&utm_term=snow&ref=outdoor-shop');
      expect(await pageAt(reviews)).to.include('<dd>outdoor-shop</dd>');
      const post = (await shop.post(`/share/7?${CARRIED}`).send('text=Look').expect(303)).headers.location;
      const { url, ...others } = Object.fromEntries(new URL(post, origin).searchParams);
      expect(url).to.equal(`${origin}/?q=Head%20torch`);
      expect(others).to.have.keys('text', 'ref');
    });
  });

  describe('the cuts that it shows', () => {
    it('draws each bar against its limit', async () => {
      const html = await pageAt(await example('A long search'));
      const bars = html.matchAll(/max="(\d+)" value="(\d+)"><\/meter><i style="--excess: (.*?)"><\/i><span>(.*?)</g);
      const rows = Array.from(bars, ([, max, value, excess, label]) => [+max, +value, (+excess).toFixed(2), label]);
      expect(rows.slice(0, 4)).to.eql([
        [100, 121, '0.21', '121 of 100 characters'],
        [100, 100, '0.00', '100 of 100 characters'],
        [30, 100, '2.33', '100 of 30 characters'],
        [30, 30, '0.00', '30 of 30 characters'],
      ]);
    });

    for (const [q, marks] of [
      ['torch 100% + #1?', []],
      ['a head torch for my tent, 100% + #1?', ['utm_term=a head torch for my tent, 100%<del> + #1?</del>']],
      ['torch 100% + #1? or any other, #2?', ['utm_term=torch 100% + #1? or any other,<del> #2?</del>']],
      ['tent, boots, stove, torch and more', ['utm_term=tent, boots, stove, torch and <del>more</del>']],
    ]) {
      it(`marks exactly what the Reviews link drops of "${q}"`, async () => {
        expect(
          marksIn(await pageAt(`/?tag=hiking&tag=light&sort=price&q=${encodeURIComponent(q as string)}`)).slice(0, 1),
        ).to.eql(marks);
      });
    }

    it('marks a search and a list that were cut', async () => {
      expect(marksIn(await pageAt(`/?q=${'x'.repeat(100)}yz`))).to.eql([`q=${'x'.repeat(100)}<del>yz</del>`]);
      expect(marksIn(await pageAt('/?q=sleeping'))).to.eql(['keywords=camping,winter,light<del>,hiking</del>']);
    });

    it("leaves an ad's long click id out of its links, and says so", async () => {
      const html = await pageAt(await example('An ad with a 3.6 KB click id'));
      expect(html).to.match(/click id is too long.*fbclid=<del>.*3,600 of 500 characters.*removed entirely/s);
      expect(linkIn(html, '2')).to.equal('/?page=2&q=tent&utm_source=ad');
    });

    it('keeps a click id that fits', async () => {
      const html = await pageAt('/?fbclid=IwAR2x');
      expect(html).not.to.include('click id is too long');
      expect(linkIn(html, '2')).to.equal('/?fbclid=IwAR2x&page=2');
    });
  });

  describe('signing in', () => {
    it('keeps a saved search unchanged, by redirecting with an HTML page', async () => {
      const saved = await example('A saved search with 500 ids');
      const form = await pageAt(refreshIn((await shop.get(saved).set(NAVIGATION).expect(200)).text));
      const back = await shop.post(actionIn(form)).set(NAVIGATION).send('name=tester').expect(200);
      expect(refreshIn(back.text)).to.equal(saved);
      expect(await pageAt(saved))
        .to.include('<b>500</b>')
        .and.to.include('Family tent')
        .and.not.to.include('Ultralight');
    });

    it('pages through a saved search with all of its ids', async () => {
      await signIn();
      const next = linkIn(await pageAt('/saved?seen=1,2'), '2');
      expect(next).to.equal('/saved?page=2&seen=1,2');
      expect(productsIn(await pageAt(next))[0]).to.equal('Stove &amp; fuel set');
    });

    it('returns to a long URL unchanged', async () => {
      const returnTo = `/saved?q=${'a'.repeat(7000)}`;
      const form = await pageAt(await locationOf(returnTo));
      await shop.post(actionIn(form)).expect(303).expect('Location', returnTo);
    });

    for (const returnTo of ['https://other.example', '//other.example', '/\\other.example']) {
      it(`does not return to ${returnTo}`, async () => {
        await shop.post('/login').query({ returnTo }).expect(303).expect('Location', '/');
      });
    }
  });

  describe('buying', () => {
    const LIST = '/?page=2&q=tent&lang=de&utm_source=mail';
    const provider = (method, url) => request(paymentOrigin)[method](url.replace(paymentOrigin, ''));
    const pay = async (url) => (await provider('post', url).expect(303)).headers.location.replace(origin, '');

    it('signs in, pays, confirms, and returns to the same list', async () => {
      const login = await pageAt(await locationOf(linkIn(await pageAt(LIST), 'Buy')));
      const payUrl = await locationOf((await shop.post(actionIn(login)).send('name=tester')).headers.location);
      const sent = Object.fromEntries(new URL(payUrl).searchParams);
      expect(sent).to.eql({
        order: sent.order,
        cents: '28900',
        currency: 'EUR',
        item: '초경량 백패킹 텐트 (tent) ⛺',
        statement: '초경량 백패킹 ',
        return: `${origin}/orders/${sent.order}?lang=de&utm_source=mail`,
        cancel: origin + LIST,
      });
      await provider('get', payUrl).expect(200, /<button>Pay<\/button>/);
      const confirmation = await pageAt(await pay(payUrl));
      expect(confirmation).to.match(/You paid 289,00\s€/);
      expect(marksIn(confirmation)).to.eql(['statement=초경량 백패킹 <del>텐트 (tent) ⛺</del>']);
      expect(linkIn(confirmation, 'Back to the shop')).to.equal(LIST);
    });

    it('returns to the same list without paying', async () => {
      await signIn();
      const { text } = await provider('get', await locationOf(linkIn(await pageAt(LIST), 'Buy')));
      expect(linkIn(text, 'Back to the shop')).to.equal(origin + LIST);
    });

    it('confirms a payment that began before a second sign-in', async () => {
      await signIn();
      const payUrl = await locationOf('/checkout/7');
      await signIn();
      expect(await pageAt(await pay(payUrl))).to.include('You paid €29.00 for <b>Head torch</b>');
    });

    it('confirms only the product that was paid for', async () => {
      await signIn();
      await locationOf('/checkout/1');
      const confirmation = await pageAt(await pay(await locationOf('/checkout/7')));
      expect(confirmation).to.include('Head torch').and.not.to.include('Four-season');
      expect(await pageAt('/?q=torch')).not.to.include('Four-season');
    });

    it('does not confirm a payment of another amount', async () => {
      await signIn();
      const orderUrl = await pay((await locationOf('/checkout/1')).replace('cents=64900', 'cents=1'));
      await shop.get(orderUrl).expect(202, /could not confirm the payment yet/);
    });

    for (const [failure, lookup] of Object.entries({
      'answers 500': (req, res) => res.writeHead(500).end('{"error":"busy"}'),
      'answers with HTML': (req, res) => res.end('<h1>Maintenance</h1>'),
      'closes the connection': (req, res) => res.destroy(),
      'never answers': () => {},
      'never ends its answer': (req, res) => res.write('{'),
    })) {
      it(`offers to check again when the provider's lookup ${failure}`, async () => {
        await signIn();
        const orderUrl = await pay(await locationOf(linkIn(await pageAt(LIST), 'Buy')));
        brokenLookup = lookup;
        const { text } = await shop.get(orderUrl).expect(202, /<h1>We could not confirm the payment yet/);
        expect(linkIn(text, 'Back to the shop')).to.equal(LIST);
        brokenLookup = undefined;
        expect(await pageAt(linkIn(text, 'Check again'))).to.match(/You paid 289,00\s€/);
      });
    }

    it('has a provider that refuses a statement text that was not cut', async () => {
      await signIn();
      const payUrl = new URL(await locationOf('/checkout/1'));
      await provider('get', payUrl.href).expect(200);
      payUrl.searchParams.set('statement', payUrl.searchParams.get('item')!);
      await provider('get', payUrl.href).expect(400);
    });
  });

  describe('sharing', () => {
    it("serves a share box with the server's rule", async () => {
      const html = await pageAt(linkIn(await pageAt('/?q=snow'), 'Share'));
      expect(html).to.match(/data-rule=".*maxWidth&#34;:140/);
      expect(linkIn(html, 'Back to the shop')).to.equal('/?q=snow');
      await shop.get('/share/box.js').expect('Content-Type', /javascript/);
    });

    for (const [title, text, posted] of [
      ['posts the typed text', 'My own words & <b>more</b>', 'My own words & <b>more</b>'],
      ['cuts a long post', 'x'.repeat(141), `${'x'.repeat(139)}…`],
      ['counts a line break as one character', `a\r\n${'x'.repeat(138)}`, `a\n${'x'.repeat(138)}`],
    ]) {
      it(title, async () => {
        const { headers } = await shop.post('/share/1').type('form').send({ text }).expect(303);
        expect(new URL(headers.location, origin).searchParams.get('text')).to.equal(posted);
      });
    }
  });

  for (const [url, message, repaired] of [
    ['/?q=tent&tag=a&tag=b&tag=c&tag=d', 'This link has more tags than the shop can search for.', '/?q=tent'],
    ['/?q=tent&inStock=maybe', 'This link has a damaged “In stock” filter.', '/?q=tent'],
    ['/saved?q=tent&seen=1,x', 'This link has a damaged list of products you have seen.', '/saved?q=tent&seen=1'],
  ]) {
    it(`explains what is wrong with ${url}, and offers the rest of the search`, async () => {
      await signIn();
      const { text } = await shop.get(url).expect(400);
      expect(allIn(text, /<p>([^<]+)<\/p>/g)).to.eql([message]);
      expect(linkIn(text, 'Search without that part of the link')).to.equal(repaired);
    });
  }

  for (const [url, status, message] of [
    ['/checkout/%E0', 400, 'The link or form is damaged'],
    ['/checkout/99', 404, 'not on sale'],
    ['/checkout/3', 404, 'not on sale'],
    ['/share/99', 404, 'does not exist'],
    ['/orders/unknown', 404, 'does not exist'],
  ]) {
    it(`answers ${url} with a plain ${status} and a link to the shop`, async () => {
      const { text } = await shop.get(url).expect(status);
      expect(unescapeHtml(text)).to.include(message).and.not.to.include('node_modules');
      expect(linkIn(text, 'Back to the shop')).to.equal('/');
    });
  }
});
