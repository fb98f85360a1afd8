import { dateAt, timeOf } from './calendar';
import type { SimpleStyle } from './simple';
import type { StyleConfig } from './style';

interface TimeFormat {
  readonly write: (date: Date) => string;
  /** For a format that is not ISO text: what it is, and the milliseconds of such a value or `NaN`. */
  readonly own?: { readonly description: string; readonly timeOf: (text: string) => number };
}

const COMPACT = /^(\d{4})(\d\d)(\d\dT\d\d)(\d\d)(\d\dZ)$/i;

const toSeconds = (date: Date): string => `${date.toISOString().slice(0, 19)}Z`;

const TIME_FORMATS: Readonly<Record<'iso' | 'seconds' | 'compact' | 'unix', TimeFormat>> = {
  iso: { write: (date) => date.toISOString() },
  seconds: { write: toSeconds },
  compact: {
    write: (date) => toSeconds(date).replace(/[-:]/g, ''),
    own: {
      description: 'text such as 20260709T083000Z',
      timeOf: (text) => timeOf(text.replace(COMPACT, '$1-$2-$3:$4:$5')),
    },
  },
  unix: {
    write: (date) => `${Math.floor(date.getTime() / 1000)}`,
    own: {
      description: 'seconds since 1970',
      timeOf: (text) => (/^-?\d+(?:\.\d+)?$/.test(text) ? Math.floor(Number(text)) * 1000 : NaN),
    },
  },
};

/** An instant, written in UTC. */
export function dateTimeStyle({ given }: StyleConfig): SimpleStyle<Date> {
  const { write, own } = given.entryOf('timeFormat', TIME_FORMATS, 'iso');
  return {
    expected: `a Date, ${own ? `${own.description}, ` : ''}or ISO text with Z or an offset, in a year of four digits`,
    samples: [write(new Date('9999-12-31'))],
    read(value) {
      const isText = typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint';
      return (own && isText ? dateAt(own.timeOf(`${value}`)) : undefined) ?? dateAt(timeOf(value));
    },
    write,
  };
}
