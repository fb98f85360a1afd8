const VARIANTS = 64;

export const int = (maxWidth) => ({ style: 'INTEGER', maxWidth });
export const left = (maxWidth) => ({ style: 'STRING_LEFT', maxWidth });
export const right = (maxWidth) => ({ style: 'STRING_RIGHT', maxWidth });
export const list = (maxArrayWidth, maxElemWidth) => ({ maxArrayWidth, elemStyle: 'STRING_RIGHT', maxElemWidth });

const pick = (choices, n) => choices[n % choices.length];

/** Inputs that differ, and whose strings are flat, as they are when they come from a request or a database. */
export const varied = (make) => JSON.parse(JSON.stringify(Array.from({ length: VARIANTS }, (_, n) => make(n))));

const WORDS = ['boots', 'tent', 'rain jacket', 'map', 'stove & fuel', 'rope', 'head torch'];
const large = (sentence, n) => `${n} ${sentence} `.repeat(100_000 / sentence.length).slice(0, 100_000);

export const WORKLOADS = {
  'seven short fields': {
    rules: {
      count: int(2),
      offset: int(3),
      suffix: left(2),
      account: left(4),
      code: right(2),
      label: right(5),
      tags: list(10, 3),
    },
    inputs: varied((n) => ({
      count: n * 3,
      offset: 40 * n - 300,
      suffix: `A${n}C`,
      account: `${100_000 + n * 37}`,
      code: pick(['DE', 'FRA', 'X'], n),
      label: pick(WORDS, n),
      tags: [pick(['ABC', 'AB', 'ABCDE'], n), 'EF', 'IJ'],
    })),
  },
  'campaign link': {
    rules: {
      utm_source: right(32),
      utm_medium: right(32),
      utm_campaign: right(24),
      next: right(200),
      page: int(3),
      tags: list(48, 12),
    },
    inputs: varied((n) => ({
      utm_source: pick(['newsletter', 'partner-site', 'search'], n),
      utm_medium: pick(['email', 'cpc'], n),
      utm_campaign: `Winter sale ${2000 + n}: up to ${n}% off ${pick(WORDS, n)}`,
      next: `https://shop.example/products/${n * 991}?color=blue&size=${n % 12}#reviews`,
      page: n,
      tags: [pick(WORDS, n), pick(WORDS, n + 2), 'outdoor equipment', pick(WORDS, n + 3), 'sale'],
    })),
  },
  'non-Latin text': {
    rules: { city: right(12), title: right(24), note: left(16), name: right(10) },
    inputs: varied((n) => ({
      city: pick(['東京都千代田区丸の内一丁目九番', '大阪市北区梅田', '札幌市中央区北一条西二丁目'], n),
      title: `Зимняя распродажа ${n} палаток и рюкзаков`,
      note: `${n}번 주문이 완료되었습니다 감사합니다 🎉`,
      name: pick(['Мария 😀', '김민준', 'さくら🌸さくら🌸さくら🌸'], n),
    })),
  },
  '100 KB values': {
    rules: { title: right(80), body: right(200), trace: left(200) },
    inputs: varied((n) => ({
      title: large('Checkout fails when the basket holds a gift card', n),
      body: large('Steps: open the basket, add a card & press "Pay".', n),
      trace: large('at Basket.total (/srv/shop/basket.js:42:17)\n', n),
    })),
  },
};
