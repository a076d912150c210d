// Choosing the brush, and editing the legend's colours.
import { freeCharacters, withColor } from "../../document/grid.js";
import { CLEAR } from "../../document/pixel-rows.js";
import { change, draftOf, themeOf } from "../draft.js";
import { styleChecks } from "../forms/color-fields.js";
import { type State, withNotice } from "../state.js";
import { pickerFor, promptFor, withAllSelected } from "../widgets/dialogs.js";
import { choicesIn } from "../widgets/list.js";
import { paletteOf, penOf, withPen } from "./pen.js";

const HINT = "Such as: red, #f0742a, c1 or a named style";
const NEW_COLOR = "new";

function askForColor(
  state: State,
  title: string,
  hint: string,
  style: string,
  accept: (state: State, color: string) => State,
): State {
  const { problemWith } = styleChecks(state, style);
  const prompt = promptFor(style, {
    title,
    hint,
    takes: "style",
    problemWith: (text) => (text.trim() === "" ? undefined : problemWith?.(text)),
    accept: (current, text) => (text.trim() === "" || text === style ? current : accept(current, text.trim())),
  });
  return { ...state, dialog: withAllSelected(prompt) };
}

/** Adds a character to the legend of every frame, and makes it the brush. What `andThen` does is undone with it. */
export function askForNewColor(state: State, character: string, andThen = (added: State): State => added): State {
  return askForColor(state, `A colour for ${character}`, HINT, "", (current, color) => {
    const { art, text } = draftOf(current);
    const edited = withColor(text, themeOf(current), { ...art, frame: 0 }, character, color);
    const pen = { ...penOf(current), brush: character };
    return andThen(change(current, { text: edited, art: { ...art, pen } }, "stroke"));
  });
}

export function askForAnotherColor(state: State): State {
  const [character] = freeCharacters(paletteOf(state).keys());
  return character
    ? askForNewColor(state, character)
    : withNotice(state, "info", "Type a character for the new colour.");
}

export function askToRecolor(state: State): State {
  const { brush } = penOf(state);
  const swatch = paletteOf(state).get(brush);
  if (brush === CLEAR) return withNotice(state, "info", "The brush is clear. Enter takes the colour under the cursor.");
  if (swatch === undefined) return askForNewColor(state, brush);
  const title = `The colour of ${brush}${draftOf(state).art.frame ? " in this frame" : ""}`;
  return askForColor(state, title, `${HINT}. The Style tab has sliders.`, swatch.style, (current, color) => {
    const { art, text } = draftOf(current);
    return change(current, { text: withColor(text, themeOf(current), art, swatch.key, color) });
  });
}

export function askForBrush(state: State): State {
  const all = [
    { id: CLEAR, name: CLEAR, detail: "clear" },
    ...[...paletteOf(state)].map(([id, { style, color }]) => ({ id, name: id, detail: style, swatch: color })),
    { id: NEW_COLOR, name: "(new)", detail: "add a colour" },
  ];
  const accept = (current: State, brush: string): State =>
    brush === NEW_COLOR ? askForAnotherColor(current) : withPen(current, { brush });
  return { ...state, dialog: pickerFor("Paint with", (filter) => choicesIn(all, filter), penOf(state).brush, accept) };
}
