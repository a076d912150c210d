import type { LinuxReadout } from "../context/probe.js";
import { currentPlayer } from "../probes/session/mpris.js";
import { type Fields, textField } from "../snapshot/snapshot.js";
import { percentOf } from "../snapshot/units.js";
import { withDetail } from "../text/strings.js";

export function media(): LinuxReadout {
  return {
    id: "media",
    label: "Media",
    description: "What is playing or paused",
    rows: "one",
    fields: {
      title: "text",
      artist: "text",
      album: "text",
      status: "text",
      seconds: "seconds",
      position: "seconds",
      percent: "percent",
    },
    masks: { title: "title", artist: "artist", album: "album" },
    text(fields) {
      const title = textField(fields, "title");
      const artist = textField(fields, "artist");
      // The title of a video often starts with its artist.
      const isNamed = title === "" || title.toLowerCase().startsWith(`${artist.toLowerCase()} - `);
      const paused = textField(fields, "status") === "paused" ? "paused" : "";
      return withDetail(artist === "" || isNamed ? title : `${artist} - ${title}`, paused);
    },
    linux(context): Fields[] {
      const { title, artist, album, status, length, position } = currentPlayer(context);
      if (title === "" || status === "stopped") throw new Error("nothing is playing");
      const row: Fields = { title, artist, album, status };
      if (length > 0) row.seconds = length;
      // A player that keeps no position gives 0.
      if (position > 0) row.position = position;
      if (length > 0 && position > 0) row.percent = percentOf(position, length);
      return [row];
    },
  };
}
