import type { LinuxReadout } from "../context/probe.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { phrase } from "../text/strings.js";

export const datetime: LinuxReadout = {
  id: "datetime",
  label: "Date",
  description: "The local date and time",
  rows: "one",
  fields: { date: "text", time: "text", offset: "text" },
  text: (fields) => phrase([textField(fields, "date"), textField(fields, "time")]),
  linux(context): Fields[] {
    if (!context.system.live) throw new Error("only files are read under --root");
    const now = context.system.now();
    const ahead = -new Date(now).getTimezoneOffset() * 60_000;
    const local = new Date(now + ahead).toISOString();
    const offset = `${ahead < 0 ? "-" : "+"}${new Date(Math.abs(ahead)).toISOString().slice(11, 16)}`;
    return [{ date: local.slice(0, 10), time: local.slice(11, 19), offset }];
  },
};
