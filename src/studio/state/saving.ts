import { editToml } from "../../settings/edit/edit-toml.js";
import { nameProblem, type ThemeFile } from "../../settings/files/theme-files.js";
import { hasSameArt } from "../document/art.js";
import { withoutCommentsOf } from "../document/original-comments.js";
import type { ListedTheme } from "../workspace.js";
import { change, draftOf, isUnsaved, themeOf, withDraft } from "./draft.js";
import { openTab, withOpenDraft } from "./open.js";
import { type Question, type SaveRequest, type State, type Step, withNotice } from "./state.js";
import { promptFor, withAllSelected } from "./widgets/dialogs.js";

/** What a shell reports for a program that Ctrl-C has stopped. */
const INTERRUPTED = 130;

const bareName = (written: string): string => written.trim().replace(/\.toml$/i, "");

function ask(state: State, title: string, text: string, answers: Question["answers"]): State {
  return { ...state, dialog: { kind: "question", title, text, answers } };
}

export function askForName(state: State, thenQuit = false, name = suggestedName(state.file)): State {
  const prompt = promptFor(name, {
    title: "Save as",
    hint: "A name in your themes folder",
    takes: "text",
    isLive: false,
    problemWith: (written) => nameProblem(bareName(written)),
    accept: (current, written) => ({
      ...current,
      effect: { kind: "save", name: bareName(written), mayReplace: false, thenQuit },
    }),
  });
  return withOpenDraft(state, (opened) => ({ ...opened, dialog: withAllSelected(prompt) }));
}

/** A copy under the name of a theme that is not the user's would hide that theme. */
function suggestedName({ name, origin }: ThemeFile): string {
  return origin === "user" || origin === "path" ? name : `my-${name}`;
}

/** True if the file holds just what this draft last wrote to it. */
export function isOwnSave(state: State, file: ThemeFile, existing: string): boolean {
  const draft = draftOf(state);
  return draft.wasSaved && draft.file.path === file.path && draft.onDisk === existing;
}

export function askToReplace(state: State, request: SaveRequest, file: ThemeFile, existing: string): State {
  const draft = draftOf(state);
  const isSameTheme = draft.file.path === file.path;
  const what = !isSameTheme
    ? "is another theme, which would be lost"
    : draft.onDisk === existing
      ? "exists; its comments and other keys are kept"
      : "was changed outside the studio, and those changes would be lost";
  return ask(state, `Overwrite ${file.name}?`, `${file.path} ${what}.`, [
    { key: "y", label: "overwrite", act: (current) => ({ ...current, effect: { ...request, mayReplace: true } }) },
    { key: "n", label: "another name", act: (current) => askForName(current, request.thenQuit, request.name) },
  ]);
}

/** Drops a description that was copied from another theme, once the art has changed and it no longer fits. */
export function withoutBaseDescription(state: State, file: ThemeFile): State {
  const { text, cleanText } = draftOf(state);
  const [theme, base] = [themeOf(state), state.workspace.settings(state.file, cleanText)];
  if (theme.description === undefined || theme.description !== base.description || hasSameArt(theme, base))
    return state;
  const isBorrowed =
    file.path !== state.file.path ||
    state.themes.some(({ origin, description }) => origin === "built-in" && description === theme.description);
  return isBorrowed ? change(state, { text: editToml(text, ["description"], undefined) }) : state;
}

/** A copy of a built-in theme loses the comments that describe the original, in its history too. */
export function withoutBaseComments(state: State): State {
  const { file, onDisk, text, past, future } = draftOf(state);
  if (file.origin !== "built-in") return state;
  const bare = withoutCommentsOf(onDisk);
  const inHistory = (steps: Step[]): Step[] => steps.map((step) => ({ ...step, text: bare(step.text) }));
  return withDraft(state, { text: bare(text), past: inHistory(past), future: inHistory(future) });
}

/**
 * After saving, the draft and its history belong to the saved theme. The theme that it started from is left unchanged.
 */
export function afterSaving(state: State, request: SaveRequest, file: ThemeFile, themes: ListedTheme[]): State {
  const draft = draftOf(state);
  const { [draft.file.path]: _moved, ...others } = state.drafts;
  const saved = { ...draft, file, cleanText: draft.text, onDisk: draft.text, wasSaved: true, gesture: undefined };
  const before = state.themes.find(({ path }) => path === state.defaultPath);
  // The config names a theme, and the name now leads to this one.
  const takesOver = before?.origin !== "path" && before?.name.toLowerCase() === file.name.toLowerCase();
  const defaultPath = takesOver ? file.path : state.defaultPath;
  const next = { ...state, file, themes, defaultPath, filter: undefined, drafts: { ...others, [file.path]: saved } };
  if (request.thenQuit) return quit(next);
  if (defaultPath === file.path || draft.file.path === file.path) return withNotice(next, "done", `Saved ${file.path}`);
  return ask(next, "Make it the default theme?", `Saved ${file.path}`, [
    { key: "y", label: "yes", act: (current) => ({ ...current, effect: { kind: "make default", file } }) },
    { key: "n", label: "no", act: (current) => current },
  ]);
}

export function unsavedThemes({ drafts }: State): ThemeFile[] {
  return Object.values(drafts).flatMap((draft) => (isUnsaved(draft) ? draft.file : []));
}

export function quit(state: State, isInterrupt = false): State {
  const leave = (current: State, exitCode: number): State => ({ ...current, effect: { kind: "quit", exitCode } });
  const unsaved = unsavedThemes(state);
  const file = unsaved.find(({ path }) => path === state.file.path) ?? unsaved[0];
  if (file === undefined) return leave(state, isInterrupt ? INTERRUPTED : 0);
  const showing = (current: State): State =>
    file.path === current.file.path ? current : { ...openTab(current, "themes", "panel"), file, filter: undefined };
  return ask(
    state,
    "Leave the studio?",
    `The changes to ${unsaved.map(({ name }) => name).join(", ")} are not saved.`,
    [
      { key: "s", label: "save", act: (current) => askForName(showing(current), true) },
      { key: "d", label: "discard", act: (current) => leave(current, 0) },
      { key: "ctrl+c", label: "", act: (current) => leave(current, INTERRUPTED) },
    ],
  );
}
