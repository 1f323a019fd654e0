/** XML Schema's dates, times and durations as spans of seconds. */
import { XSD } from "../../../base/rdf/namespaces.js";

const DAY = 86_400;
const [YEAR, MONTH, DATE] = ["(?<year>-?(?:[1-9]\\d{3,}|0\\d{3}))", "(?<month>0[1-9]|1[0-2])", "(?<day>\\d\\d)"];
const TIME = "(?<hour>\\d\\d):(?<minute>[0-5]\\d):(?<second>[0-5]\\d)(?:\\.(?<fraction>\\d+))?";
const ZONE = "(?<zone>Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))";

const FORMS = new Map(
  Object.entries({
    dateTime: `${YEAR}-${MONTH}-${DATE}T${TIME}${ZONE}?`,
    dateTimeStamp: `${YEAR}-${MONTH}-${DATE}T${TIME}${ZONE}`,
    date: `${YEAR}-${MONTH}-${DATE}${ZONE}?`,
    time: `${TIME}${ZONE}?`,
    gYear: `${YEAR}${ZONE}?`,
    gYearMonth: `${YEAR}-${MONTH}${ZONE}?`,
    gMonth: `--${MONTH}${ZONE}?`,
    gMonthDay: `--${MONTH}-${DATE}${ZONE}?`,
    gDay: `---${DATE}${ZONE}?`,
  }).map(([name, form]) => [XSD + name, new RegExp(`^${form}$`)]),
);

export const MOMENT_TYPES = [...FORMS.keys()];

export interface Moment {
  /** Whole seconds since 1970, as if in UTC where it has no zone. */
  seconds: number;
  fraction: number;
  hasZone: boolean;
}

/** Undefined if the text is no value of the datatype, as the 30th of February is not. */
export function momentOf(text: string, datatype: string): Moment | undefined {
  const parts = FORMS.get(datatype)?.exec(text)?.groups;
  if (!parts) return undefined;
  const { year = 1972, month = 1, day = 1, hour = 0, minute = 0, second = 0, fraction = 0, zone } = parts;
  // The calendar repeats after 400 years, and `Date` knows only some of them.
  const cycles = Math.floor(Number(year) / 400) - 5;
  const date = new Date(Date.UTC(Number(year) - cycles * 400, Number(month) - 1, Number(day)));
  const [time, part] = [(Number(hour) * 60 + Number(minute)) * 60 + Number(second), Number(`0.${fraction}`)];
  if (date.getUTCDate() !== Number(day) || time + part > DAY) return undefined;
  const offset =
    zone && zone !== "Z" ? Number(`${zone[0]}60`) * (Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4))) : 0;
  const seconds = cycles * 146_097 * DAY + date.getTime() / 1000 + (parts.day ? time : time % DAY) - offset;
  return { seconds, fraction: part, hasZone: zone !== undefined };
}

/** A time with no zone may be in any, so it has no order with one in a zone that is within 14 hours of it. */
export function compareMoments(a: Moment, b: Moment): number {
  const difference = a.seconds - b.seconds || a.fraction - b.fraction;
  return a.hasZone === b.hasZone || Math.abs(difference) > 14 * 3600 ? difference : NaN;
}

export interface Duration {
  months: number;
  seconds: number;
}

const DURATION = /^-?P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

export function durationOf(text: string): Duration | undefined {
  const parts = DURATION.exec(text);
  if (!parts) return undefined;
  const at = (index: number): number => Number(parts[index] ?? 0) * (text.startsWith("-") ? -1 : 1);
  return { months: at(1) * 12 + at(2), seconds: at(3) * DAY + at(4) * 3600 + at(5) * 60 + at(6) };
}

/** The first days of the months from which XML Schema measures durations. */
const STARTS = [
  [1696, 8],
  [1697, 1],
  [1903, 2],
  [1903, 6],
] as const;

/** A month is neither longer nor shorter than 30 days: the order has to be the same from each start. */
export function compareDurations(a: Duration, b: Duration): number {
  if (a.months === b.months) return a.seconds - b.seconds;
  const [first = NaN, ...others] = STARTS.map(([year, month]) => {
    const end = ({ months, seconds }: Duration): number => Date.UTC(year, month + months) / 1000 + seconds;
    return Math.sign(end(a) - end(b));
  });
  return others.every((sign) => sign === first) ? first : NaN;
}
