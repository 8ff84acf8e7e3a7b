const CLOCK = { hour: "2-digit", minute: "2-digit", hourCycle: "h23" } as const;
const minutes = new Intl.DateTimeFormat(undefined, CLOCK);
const seconds = new Intl.DateTimeFormat(undefined, { ...CLOCK, second: "2-digit" });
const day = new Intl.DateTimeFormat(undefined, { day: "numeric", month: "short" });
const date = new Intl.DateTimeFormat(undefined, { day: "numeric", month: "short", year: "numeric" });

/** Times are local, on a 24-hour clock. Each takes ISO 8601 or epoch milliseconds. */
export const showMinute = (time: string | number): string => minutes.format(new Date(time));
export const showSecond = (time: string | number): string => seconds.format(new Date(time));
export const showDate = (time: string | number): string => date.format(new Date(time));

/** With its year, unless that is this one. */
export const showDay = (time: string | number): string =>
  new Date(time).getFullYear() === new Date().getFullYear() ? day.format(new Date(time)) : showDate(time);

export const secondsBetween = (from: string, to: string): number => (Date.parse(to) - Date.parse(from)) / 1000;

export const showMoment = (time: string | number): string => `${showDay(time)} ${showSecond(time)}`;
