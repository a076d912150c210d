import { expect } from "vitest";
import { newUser } from "../support/cli.js";
import { screenOf } from "../support/screen.js";

/** A user whose home holds a release's files. */
export function userOf(release) {
  const user = newUser();
  release.furnish(user.home);
  return user;
}

/** Replaces each `@NAME@` of a recorded text. */
export const fillIn = (text, values) => text.replace(/@([A-Z]+)@/g, (_, name) => values[name]);

export const withoutEscapes = (output) => output.replace(/\x1b\[[\d;]*m|\x1b\]8;.*?\x1b\\/g, "");

const linksIn = (output) => new Set(output.match(/(?<=\x1b\]8;;)[^\x1b]+/g));

/** The escapes may be spelled another way, as long as a terminal shows the same. */
export async function expectSameCells(output, recorded) {
  if (output === recorded) return;
  expect(withoutEscapes(output)).toBe(withoutEscapes(recorded));
  expect(linksIn(output)).toEqual(linksIn(recorded));
  const styled = async (text) =>
    (await screenOf(text)).flatMap((row, y) =>
      row.flatMap(({ fg, ...cell }, x) => {
        const showsInk = cell.text.trim() !== "" || cell.inverse || cell.underline;
        if (showsInk) return [`${y}:${x} ${JSON.stringify({ fg, ...cell })}`];
        return cell.bg === undefined ? [] : [`${y}:${x} on ${cell.bg}`];
      }),
    );
  expect(await styled(output)).toEqual(await styled(recorded));
}

/** The text of a drawing in ASCII, with `#` for each cell of its image, whichever glyph fills it. */
export async function outlineOf(output) {
  const mark = ({ text, bg }) => (bg !== undefined || /[^ -~]/.test(text) ? "#" : text || " ");
  return (await screenOf(output)).map((row) => row.map(mark).join("").trimEnd());
}
