import { editToml } from "../../../settings/edit/edit-toml.js";
import { DEFAULT_FRAME_MS } from "../../../settings/plan/plan-frames.js";
import { hasThemeArt } from "../../../settings/plan/theme-art.js";
import { artAt, artPath, artSettingsFor, pathAt, withTableFor } from "../../document/art.js";
import { withFrameAfter, withoutFrame } from "../../document/frames.js";
import { change, draftOf, themeOf, withDraft } from "../draft.js";
import { type ArtEditor, type State, withNotice } from "../state.js";
import { pickerFor, promptFor, withAllSelected } from "../widgets/dialogs.js";
import { choicesIn } from "../widgets/list.js";
import { artEditorFor } from "./art-editor.js";

/** Slow enough to tell two frames apart while they are drawn. */
const FIRST_MS = 400;
const MAX_FRAMES = 1001;

/** How long each frame stays, the first included. */
export function delaysOf(state: State): number[] {
  const { frame = [], frame_ms = DEFAULT_FRAME_MS } = artSettingsFor(themeOf(state), draftOf(state).art.system);
  return [frame_ms, ...frame.map(({ ms }) => ms ?? frame_ms)];
}

/** The editor on another frame of this text. The cursor and the brush stay, as frames tend to differ in one place. */
function editorOn(state: State, text: string, frame: number | undefined): ArtEditor {
  const { system, size, pen, buffer } = draftOf(state).art;
  const editor = artEditorFor(state.workspace, state.workspace.settings(state.file, text), {
    system,
    size: "art",
    frame,
  });
  if (size === "small") return editor;
  const isSameText = editor.buffer.text === buffer.text;
  return { ...editor, pen: editor.pen && pen, buffer: isSameText ? buffer : editor.buffer };
}

function showFrame(state: State, frame: number | undefined): State {
  return withDraft(state, { art: editorOn(state, draftOf(state).text, frame) });
}

/** Stepping past either end plays all the frames. */
export function stepFrame(state: State, by: 1 | -1): State {
  const count = delaysOf(state).length;
  if (count === 1) return withNotice(state, "info", "This art has one frame. Ctrl-D adds another.");
  const next = ((draftOf(state).art.frame ?? count) + by + count + 1) % (count + 1);
  return showFrame(state, next === count ? undefined : next);
}

/** The theme's text, ready for a change to the frames of the system that is being edited. */
function ownFrames(state: State): string {
  const { art, text } = draftOf(state);
  return withTableFor(text, themeOf(state), { system: art.system, size: "art", frame: 1 });
}

function addFrame(state: State): State {
  const { system, frame = 0 } = draftOf(state).art;
  const settings = artSettingsFor(themeOf(state), system);
  if (!hasThemeArt(settings))
    return withNotice(state, "problem", "Only the theme's own art can have frames. Edit it first, or press Ctrl-G.");
  if (delaysOf(state).length >= MAX_FRAMES)
    return withNotice(state, "problem", "There can be 1,000 frames after the first.");
  const isUntimed = settings.frame_ms === undefined && delaysOf(state).length === 1;
  const timed = isUntimed ? editToml(ownFrames(state), artPath(system, "frame_ms"), FIRST_MS) : ownFrames(state);
  const text = withFrameAfter(timed, artPath(system), frame, settings.frame?.[frame - 1] ?? {});
  return change(state, { text, art: editorOn(state, text, frame + 1) });
}

/** The second frame takes the place of the first. The others are given what they took from it, and look as before. */
function withoutFirstFrame(state: State): string {
  const { system } = draftOf(state).art;
  const theme = themeOf(state);
  const [first, second] = [artAt(theme, { system, size: "art" }), artAt(theme, { system, size: "art", frame: 1 })];
  const delays = delaysOf(state);
  const moved: [keys: string[], old: string | number | undefined, now: string | number | undefined][] = [
    [["art"], first.art ?? "", second.art ?? ""],
    [["pixels"], first.pixels ?? "", second.pixels ?? ""],
    [["ms"], delays[0], delays[1]],
    ...Object.entries(first.frame?.[0]?.legend ?? {}).map(([key, now]): (typeof moved)[number] => [
      ["legend", key],
      first.legend?.[key],
      now,
    ]),
  ];
  let text = withoutFrame(ownFrames(state), artPath(system), 1);
  for (const [keys, old, now] of moved.filter(([, old, now]) => old !== now)) {
    text = editToml(text, artPath(system, ...(keys[0] === "ms" ? ["frame_ms"] : keys)), now);
    for (const [at, own] of (first.frame ?? []).slice(1).entries()) {
      const isSet = keys.reduce<unknown>((holder, key) => holder && Reflect.get(holder, key), own) !== undefined;
      if (!isSet) text = editToml(text, pathAt({ system, size: "art", frame: at + 1 }, ...keys), old);
    }
  }
  return text;
}

function removeFrame(state: State): State {
  const { system, frame = 0 } = draftOf(state).art;
  const text = frame === 0 ? withoutFirstFrame(state) : withoutFrame(ownFrames(state), artPath(system), frame);
  const left = delaysOf(state).length - 1;
  return change(state, { text, art: editorOn(state, text, left === 1 ? undefined : Math.min(frame, left - 1)) });
}

function askForDelay(state: State): State {
  const { art } = draftOf(state);
  const { frame = 0 } = art;
  const prompt = promptFor(String(delaysOf(state)[frame]), {
    title: `Frame ${frame + 1} stays for`,
    hint: frame === 0 ? "Milliseconds, also for frames with no time of their own" : "Milliseconds",
    takes: "text",
    isLive: false,
    problemWith: (ms) =>
      /^\d+$/.test(ms) && +ms >= 10 && +ms <= 60_000 ? undefined : "A whole number from 10 to 60000",
    accept(current, ms) {
      const text = frame === 0 ? draftOf(current).text : ownFrames(current);
      return change(current, { text: editToml(text, pathAt(art, frame === 0 ? "frame_ms" : "ms"), Number(ms)) });
    },
  });
  return { ...state, dialog: withAllSelected(prompt) };
}

export function askAboutFrames(state: State): State {
  const { frame = 0 } = draftOf(state).art;
  const delays = delaysOf(state);
  const actions: [name: string, detail: string, act: (state: State) => State][] = [
    ["add", `a copy of frame ${frame + 1}`, addFrame],
  ];
  if (delays.length > 1) {
    actions.push(
      ["remove", `frame ${frame + 1}`, removeFrame],
      ["time", `how long ${frame + 1} stays`, askForDelay],
      ["play", "them all", (current) => showFrame(current, undefined)],
    );
    for (const [at, ms] of delays.entries())
      actions.push([`${at + 1}`, `${ms} ms`, (current) => showFrame(current, at)]);
  }
  const all = actions.map(([name, detail]) => ({ id: name, name, detail }));
  const accept = (current: State, id: string): State => actions.find(([name]) => name === id)?.[2](current) ?? current;
  return { ...state, dialog: pickerFor("Frames", (filter) => choicesIn(all, filter), "add", accept) };
}
