import type { LinuxReadout } from "../context/probe.js";
import { currentPlayer } from "../probes/session/mpris.js";
import { type Fields, textField } from "../snapshot/snapshot.js";

export function player(): LinuxReadout {
  return {
    id: "player",
    label: "Player",
    description: "The media player",
    rows: "one",
    fields: { name: "text", id: "text", status: "text" },
    // A phone or a speaker that is relayed to this machine goes by its own name.
    masks: { name: "player", id: "player" },
    text: (fields) => textField(fields, "name"),
    linux(context): Fields[] {
      const { name, id, status } = currentPlayer(context);
      return [{ name, id, status }];
    },
  };
}
