import { isDate } from '../../input/values';
import { dateAt, DAY_IN_MS, isRealDay, timeOf } from './calendar';
import type { SimpleStyle } from './simple';
import type { StyleConfig } from './style';

const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/;

/** A calendar day, as the text `2026-07-09`. */
export function dateStyle({ given }: StyleConfig): SimpleStyle<string> {
  const dayOfMonth = readTimeZone(given);
  const instants = dayOfMonth ? ', a Date, or ISO text with Z or an offset' : '';
  return {
    expected: `a real day with its four-digit year first, such as 2026-07-09${instants}`,
    samples: ['2026-07-09'],
    read(value) {
      const parts = typeof value === 'string' ? YEAR_FIRST.exec(value) : null;
      if (parts) return realDayOf(parts);
      if (dayOfMonth) return dayInZone(timeOf(value), dayOfMonth);
      if (!isDate(value)) return undefined;
      throw given.invalid('timeZone', `set for the rule to take a Date, whose day depends on it. Try 'UTC'`);
    },
    write: (day) => day,
  };
}

function realDayOf({ 0: text, 1: year, 2: separator, 3: month, 4: day }: RegExpExecArray): string | undefined {
  if (!isRealDay(Number(year), Number(month), Number(day))) return undefined;
  return text.length === 10 && separator === '-' ? text : `${year}-${month!.padStart(2, '0')}-${day!.padStart(2, '0')}`;
}

function dayAt(time: number): string | undefined {
  return dateAt(time)?.toISOString().slice(0, 10);
}

/** The day in any zone is at most one from the day in UTC, so its day of the month identifies it. */
function dayInZone(time: number, dayOfMonth: Intl.DateTimeFormat): string | undefined {
  if (!dateAt(time)) return undefined;
  const day = Number(dayOfMonth.format(time));
  return dayAt([time, time + DAY_IN_MS].find((each) => new Date(each).getUTCDate() === day) ?? time - DAY_IN_MS);
}

function readTimeZone(given: StyleConfig['given']): Intl.DateTimeFormat | undefined {
  const timeZone = given.string('timeZone')?.trim();
  try {
    return timeZone === undefined ? undefined : new Intl.DateTimeFormat('en-US', { timeZone, day: 'numeric' });
  } catch {
    throw given.invalid('timeZone', `an IANA time zone, such as 'Europe/Paris' or 'UTC'`);
  }
}
