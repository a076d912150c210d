import { need, nodeTask } from "../jobs.js";
import { itemAt, phrase, words } from "../parse.js";
import type { Readout } from "../readout.js";
import { type Fields, textField } from "../snapshot.js";

export const datetime: Readout = {
  id: "datetime",
  label: "Date",
  description: "The local date and time",
  rows: "one",
  fields: { date: "text", time: "text", offset: "text" },
  text: (fields) => phrase([textField(fields, "date"), textField(fields, "time")]),
  linux(probe): Fields[] {
    const parts = words(need(probe, nodeTask(["local-time"])));
    return [{ date: itemAt(parts, 0), time: itemAt(parts, 1), offset: itemAt(parts, 2) }];
  },
};
