// Reads days and instants. `Date.parse` is not used: it takes 30 February, and guesses the zone of text that has none.

import { isDate } from '../../input/values';

export const DAY_IN_MS = 86_400_000;

/** The start of the year 0000 and of the year 10000, in milliseconds. */
const [FIRST_TIME, END_OF_TIME] = [-62_167_219_200_000, 253_402_300_800_000];
/** A space may stand for the `T` only before a time with seconds, since `2026-07-09 08:30-17:00` is a range. */
const DAY = /(\d{4})-(\d\d)-(\d\d)(?:T| (?=\d\d:\d\d:))/;
const TIME = /([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?/;
/** A `+` that was not escaped arrives as a space. Java and Temporal print the zone's name after the offset. */
const ZONE =
  /(?: UTC| GMT|(?:Z| ?([+ -])([01]\d|2[0-3])(?::?([0-5]\d))?)(?:\[!?(?:[a-z][\w/+: -]*|[+ -]\d\d:\d\d)\])?)/;
const INSTANT = new RegExp(`^${DAY.source}${TIME.source}${ZONE.source}$`, 'i');

const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export function isRealDay(year: number, month: number, day: number): boolean {
  const hasLeapDay = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return day >= 1 && day <= (DAYS_IN_MONTH[month - 1] ?? 0) + Number(hasLeapDay);
}

/** The milliseconds of a `Date`, or of ISO or SQL text with `Z` or an offset; `NaN` for anything else. */
export function timeOf(value: unknown): number {
  if (typeof value !== 'string') return isDate(value) ? value.getTime() : NaN;
  const [, year, month, day, hours, minutes, seconds = 0, fraction = '', sign, offsetHours = 0, offsetMinutes = 0] =
    INSTANT.exec(value) ?? [];
  if (year === undefined || !isRealDay(Number(year), Number(month), Number(day))) return NaN;
  const offset = (sign === '-' ? -1 : 1) * (Number(offsetHours) * 60 + Number(offsetMinutes));
  const secondsInDay = (Number(hours) * 60 + Number(minutes) - offset) * 60 + Number(seconds);
  const milliseconds = Number(fraction.slice(0, 3).padEnd(3, '0'));
  // Date.UTC would take the year 26 for 1926.
  return new Date(0).setUTCFullYear(Number(year), Number(month) - 1, Number(day)) + secondsInDay * 1000 + milliseconds;
}

/** `undefined` unless the year has four digits. */
export function dateAt(time: number): Date | undefined {
  return time >= FIRST_TIME && time < END_OF_TIME ? new Date(time) : undefined;
}
