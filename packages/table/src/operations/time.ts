const ISO =
  /^(\d{4})(?:-(\d\d?)(?:-(\d\d?)(?:[T ](\d\d?):(\d\d)(?::(\d\d)(\.\d+)?)? ?(Z|[+-]\d\d:?\d\d)?)?)?)?$/;

/** Milliseconds since 1970, in UTC, or NaN if the calendar has no such moment. */
export function timeOf(year: number, month = 1, day = 1, hour = 0, minute = 0, second = 0): number {
  // Date.UTC would read the years 0 to 99 as 1900 to 1999.
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  const exists = date.getUTCMonth() === month - 1 && hour < 24 && minute < 60 && second < 60;
  return exists ? date.getTime() + Math.round(((hour * 60 + minute) * 60 + second) * 1000) : NaN;
}

/**
 * The first and last millisecond of what an ISO 8601 text names: `2024-01` is all of that January.
 * A text with no zone is in UTC.
 */
export function timeSpan(text: string): [first: number, last: number] | undefined {
  const match = ISO.exec(text.trim());
  if (!match) return undefined;
  const [, year, month, day, hour, minute, second, fraction, zone = "Z"] = match;
  const seconds = Number(second ?? 0) + Number(fraction ?? 0);
  const start = timeOf(+year, +(month ?? 1), +(day ?? 1), +(hour ?? 0), +(minute ?? 0), seconds);
  if (Number.isNaN(start)) return undefined;

  const end = new Date(start);
  if (!month) end.setUTCFullYear(+year + 1);
  else if (!day) end.setUTCMonth(+month);
  else end.setTime(start + (!hour ? 86_400_000 : !second ? 60_000 : !fraction ? 1000 : 1));
  const minutes = zone === "Z" ? 0 : Number(zone.slice(1, 3)) * 60 + Number(zone.slice(-2));
  const offset = (zone.startsWith("-") ? -minutes : minutes) * 60_000;
  return [start - offset, end.getTime() - 1 - offset];
}

/** The moment at which an ISO 8601 date or time begins, or NaN. With no zone, it is in UTC. */
export function parseTime(text: string): number {
  return timeSpan(text)?.[0] ?? NaN;
}
