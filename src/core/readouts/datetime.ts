import type { Definition } from "../context/probe.js";
import { localTime, minutesAhead, zoneAbbreviation, zoneName } from "../probes/shared/calendar.js";
import type { Row } from "../snapshot/row.js";
import { textField } from "../snapshot/snapshot.js";
import { itemAt, phrase } from "../text/strings.js";

const DAY = 86_400_000;
const months = (): string[] => [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
];
const weekdays = (): string[] => ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

const FIELDS = {
  date: "text",
  time: "text",
  offset: "text",
  zone: "text",
  timezone: "text",
  year: "number",
  year_short: "text",
  month: "text",
  month_number: "number",
  month_name: "text",
  month_short: "text",
  day: "text",
  day_number: "number",
  day_of_year: "number",
  week: "number",
  weekday: "text",
  weekday_short: "text",
  weekday_number: "number",
  hour: "text",
  hour_number: "number",
  hour_12: "text",
  am_pm: "text",
  minute: "text",
  second: "text",
} as const;

export const datetime = (): Definition<"datetime", typeof FIELDS> => ({
  id: "datetime",
  label: "Date",
  description: "The local date and time",
  rows: "one",
  fields: FIELDS,
  masks: { timezone: "Area/City" },
  text: (row) => phrase([textField(row, "date"), textField(row, "time")]),
  linux(context): Row<"datetime">[] {
    if (!context.system.live) throw new Error("only files are read under --root");
    const now = context.system.now();
    const ahead = minutesAhead(context, now);
    const local = localTime(context, now);
    const row: Row<"datetime"> = {
      date: local.slice(0, 10),
      time: local.slice(11),
      offset: `${ahead < 0 ? "-" : "+"}${new Date(Math.abs(ahead) * 60_000).toISOString().slice(11, 16)}`,
      zone: zoneAbbreviation(context, ahead),
      timezone: zoneName(context),
    };
    addDateParts(
      row,
      Date.UTC(Number(local.slice(0, 4)), Number(local.slice(5, 7)) - 1, Number(local.slice(8, 10))) / DAY,
    );
    addTimeParts(row, local.slice(11));
    return [row];
  },
});

/** `day` counts from 1 January 1970, a Thursday. */
function addDateParts(row: Row<"datetime">, day: number): void {
  const date = new Date(day * DAY).toISOString();
  const month = itemAt(months(), Number(date.slice(5, 7)) - 1);
  const sinceMonday = (day + 3) % 7;
  const weekday = itemAt(weekdays(), sinceMonday);
  row.year = Number(date.slice(0, 4));
  row.year_short = date.slice(2, 4);
  row.month = date.slice(5, 7);
  row.month_number = Number(date.slice(5, 7));
  row.month_name = month;
  row.month_short = month.slice(0, 3);
  row.day = date.slice(8, 10);
  row.day_number = Number(date.slice(8, 10));
  row.day_of_year = dayOfYear(day);
  // In ISO 8601 a week belongs to the year of its Thursday.
  row.week = Math.ceil(dayOfYear(day - sinceMonday + 3) / 7);
  row.weekday = weekday;
  row.weekday_short = weekday.slice(0, 3);
  row.weekday_number = sinceMonday + 1;
}

function dayOfYear(day: number): number {
  const year = Number(new Date(day * DAY).toISOString().slice(0, 4));
  return day - Date.UTC(year, 0, 1) / DAY + 1;
}

function addTimeParts(row: Row<"datetime">, time: string): void {
  const hour = Number(time.slice(0, 2));
  row.hour = time.slice(0, 2);
  row.hour_number = hour;
  row.hour_12 = `${((hour + 11) % 12) + 1}`.padStart(2, "0");
  row.am_pm = hour < 12 ? "AM" : "PM";
  row.minute = time.slice(3, 5);
  row.second = time.slice(6, 8);
}
