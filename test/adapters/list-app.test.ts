import { expect } from 'chai';
import request from 'supertest';
import { listen } from '../support/http';
import { ENGINES, LIST_APPS } from '../support/list-app';

const unescaped = (html) => html.replaceAll('&#x3D;', '=').replaceAll('&amp;', '&');

for (const [name, listener] of Object.entries(LIST_APPS)) {
  describe(`an app with list pages in strict TypeScript on ${name}`, () => {
    let visitor;
    beforeEach(async () => (visitor = request.agent(await listen(listener))));

    for (const engine of ENGINES) {
      it(`renders its links and its form in ${engine}`, async () => {
        const { text } = await visitor.get(`/tents.${engine}?tag=[light]&page=3&sort=total&lang=fr&junk=1`).expect(200);
        const found = (pattern) => [...text.matchAll(pattern)].map(([, ...parts]) => unescaped(parts.join('=')));
        expect(found(/href="(.*?)"/g)).to.eql([
          `/tents.${engine}?page=3&tag=[light]&lang=fr`,
          `/tents.${engine}?page=4&tag=[light]&lang=fr`,
          `/tents.${engine}?tag=[light,warm]&lang=fr`,
          `/tents.${engine}?inStock=true&tag=[light]&lang=fr`,
          '/api/tents?tag=[light]&lang=fr',
          '/orders?sort=total&lang=fr',
        ]);
        expect(found(/"hidden" name="(.*?)" value="(.*?)"/g)).to.eql(['tag=light', 'lang=fr']);
      });
    }

    it('gives "sort" another meaning on each page', async () => {
      await visitor.get('/api/tents?sort=total').expect(400, { sort: ['total'] });
      expect((await visitor.get('/orders?sort=total')).body.values.sort).to.equal('total');
    });

    it('links to the next page of its API', async () => {
      const { links } = await visitor.get('/api/tents?sort=price&q=a+b').expect(200);
      const { body } = await visitor.get(links.next).expect(200);
      expect(body).to.eql({ q: 'a b', tag: [], inStock: false, sort: 'price', page: 2 });
    });

    it('redirects a POST back to its list', async () => {
      await visitor
        .post('/tents.ejs?page=3&junk=1&lang=fr')
        .expect(303)
        .expect('Location', '/tents.ejs?page=3&lang=fr');
    });

    it('restores filters from a session, and has links that can leave them', async () => {
      await visitor.get('/orders?status=paid&sort=total&page=2');
      const { body: restored } = await visitor.get('/orders');
      expect(restored.values).to.eql({ status: ['paid'], sort: 'total', page: 2 });
      const { body: newest } = await visitor.get(restored.newest);
      expect(newest.values).to.eql({ status: ['paid'], sort: 'newest', page: 1 });
      expect((await visitor.get(newest.paid)).body.values).to.eql({ status: [], sort: 'newest', page: 1 });
    });
  });
}
