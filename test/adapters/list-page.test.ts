import { expect } from 'chai';
import request from 'supertest';
import { listen } from '../support/http';
import { onExpress, onKoa } from '../types/list-page';

for (const [name, listener] of Object.entries({ Express: onExpress, Koa: onKoa.callback() })) {
  describe(`a list page in strict TypeScript on ${name}`, () => {
    let origin;
    beforeEach(async () => (origin = await listen(listener)));
    const visit = async (url) => (await request(origin).get(url).expect(200)).body;

    it('leaves the defaults out of its links', async () => {
      expect(await visit('/products')).to.eql({
        names: ['Cap', 'Coat'],
        links: {
          toggleStock: '/products?inStock=true',
          addSmall: '/products?size=s',
          byName: '/products',
          byPrice: '/products?sort=price',
          next: '/products?page=2',
        },
      });
    });

    it('keeps the filter and the order from page to page', async () => {
      let page = await visit('/products');
      for (const link of ['toggleStock', 'byPrice', 'next']) page = await visit(page.links[link]);
      expect(page).to.eql({
        names: ['Scarf', 'Polo & tie'],
        links: {
          toggleStock: '/products?sort=price',
          addSmall: '/products?inStock=true&size=s&sort=price',
          byName: '/products?inStock=true',
          byPrice: '/products?inStock=true&sort=price',
          previous: '/products?inStock=true&sort=price',
        },
      });
    });

    it('reads what a form sends', async () => {
      const { names, links } = await visit('/products?q=o+%26+t&inStock=0&inStock=on&size=M&since=2026/7/9');
      expect(names).to.eql(['Polo & tie']);
      expect(links.addSmall).to.equal('/products?inStock=true&q=o%20%26%20t&since=2026-07-09&size=m&size=s');
    });

    it('shows the first page for a query of invalid values', async () => {
      const page = await visit('/products?inStock=maybe&sort=constructor&page=two&since=2026-02-30');
      expect(page).to.eql(await visit('/products'));
    });
  });
}
