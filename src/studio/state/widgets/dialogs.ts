import { printable } from "../../document/to-markup.js";
import { tryEdit } from "../draft.js";
import type { Key } from "../events.js";
import type { Picker, Prompt, State } from "../state.js";
import { artReader, vocabularyOf } from "../tabs/art-editor.js";
import { completePath, completeStyle, completeTag } from "../text/completion.js";
import { editText } from "../text/text-keys.js";
import { editedFilter, movedRow } from "./list.js";
import { listExtent, type TabPanel } from "./panel.js";

export function promptFor(value: string, rest: Omit<Prompt, "kind" | "buffer" | "isLive"> & Partial<Prompt>): Prompt {
  // A prompt has one line, where markup spells a line break.
  const text = value.replaceAll("\n", rest.takes === "markup" ? "{n}" : " ");
  return { kind: "prompt", buffer: { text, cursor: text.length }, isLive: true, ...rest };
}

/** The same prompt, in which typing replaces the text that it starts with. */
export function withAllSelected(prompt: Prompt): Prompt {
  return { ...prompt, buffer: { ...prompt.buffer, anchor: 0 } };
}

/** It opens on the choice with the id `chosen`. */
export function pickerFor(title: string, choices: Picker["choices"], chosen: string, accept: Picker["accept"]): Picker {
  const index = choices("").findIndex(({ id }) => id === chosen);
  return { kind: "picker", title, filter: "", index: Math.max(0, index), choices, accept };
}

export function promptCompletion(state: State, { takes, buffer, readout }: Prompt): string {
  if (takes === "path") return completePath(buffer, state.workspace.system);
  return takes === "text"
    ? ""
    : (takes === "style" ? completeStyle : completeTag)(buffer, vocabularyOf(state, readout));
}

/** The state once the dialog is accepted; undefined while it has nothing to accept. */
function accepted(state: State): State | undefined {
  const { dialog } = state;
  const closed = { ...state, dialog: undefined };
  if (dialog?.kind === "picker") {
    const choice = dialog.choices(dialog.filter)[dialog.index];
    return choice && dialog.accept(closed, choice.id);
  }
  const isReady = dialog?.kind === "prompt" && dialog.problemWith?.(dialog.buffer.text) === undefined;
  return isReady ? dialog.accept(closed, dialog.buffer.text) : undefined;
}

const outcomes = new WeakMap<object, State["drafts"]>();

/** The state for the preview: as it would be if the open dialog were accepted now. */
export function withDialogAccepted(state: State): State {
  const { dialog } = state;
  if (dialog === undefined || dialog.kind === "question" || (dialog.kind === "prompt" && !dialog.isLive)) return state;
  // No draft changes under an open dialog, so each version of the dialog has one outcome.
  const drafts = outcomes.get(dialog) ?? tryEdit(state, () => accepted(state) ?? state).drafts;
  outcomes.set(dialog, drafts);
  return { ...state, drafts };
}

export function pickerPanel(picker: Picker): TabPanel {
  const count = picker.choices(picker.filter).length;
  const select = (state: State, index: number): State => ({ ...state, dialog: { ...picker, index } });
  return {
    onKey(state, key) {
      const filter = editedFilter(picker.filter, key);
      if (filter !== undefined) return { ...state, dialog: { ...picker, filter, index: 0 } };
      const index = movedRow(state, key.name, picker.index, count);
      return index === undefined ? undefined : select(state, index);
    },
    select,
    extent: () => listExtent(count, picker.index),
  };
}

function onPromptKey(state: State, prompt: Prompt, key: Key): State | undefined {
  const edited = editText({ buffer: prompt.buffer, clipboard: state.clipboard }, key, {
    completion: promptCompletion(state, prompt),
    admit: (text) => printable(text.replace(/[\r\n]+$/, "").replace(/[\t\r\n]+/g, " "), artReader(state).scope()),
  });
  return (
    edited && {
      ...state,
      clipboard: edited.clipboard,
      dialog: { ...prompt, buffer: edited.buffer, failure: undefined },
    }
  );
}

/** An open dialog takes every key. */
export function onDialogKey(state: State, dialog: NonNullable<State["dialog"]>, key: Key): State {
  const closed = { ...state, dialog: undefined };
  const answer = dialog.kind === "question" && dialog.answers.find((each) => each.key === key.name.toLowerCase());
  if (answer) return answer.act(closed);
  if (key.name === "enter") return accepted(state) ?? state;
  const edited = dialog.kind === "prompt" ? onPromptKey(state, dialog, key) : undefined;
  if (edited) return edited;
  if (["escape", "ctrl+c", "ctrl+q"].includes(key.name)) return closed;
  return (dialog.kind === "picker" && pickerPanel(dialog).onKey(state, key)) || state;
}
