import { basename } from "node:path";
import type { ArtPlan } from "../../../core/layout/plan.js";
import { clean } from "../../../core/text/clean.js";
import { type Line, type Span, span } from "../../../core/text/line.js";
import { wrap } from "../../../core/text/wrap.js";
import type { Finding } from "../../../settings/files/finding.js";
import type { Frame } from "../../../settings/plan/plan-frames.js";
import type { Preview, PreviewTarget, Review } from "../../workspace.js";
import { draftOf, isUnsaved, themeOf } from "../draft.js";
import { previewWidth, viewport } from "../geometry.js";
import type { State } from "../state.js";
import { identityFor } from "../tabs/art-editor.js";
import { withDialogAccepted } from "../widgets/dialogs.js";

const MAX_FINDINGS = 3;
const FINDING_COLORS = { error: 1, warning: 3, note: 3 };

/** The list shows a theme's file, as a run would; the other tabs show the draft, as it would be saved. */
export function subjectOf(current: State): PreviewTarget {
  const state = withDialogAccepted(current);
  const { workspace, file, tab } = state;
  const draft = state.drafts[file.path];
  const { identity } = workspace.options;
  if (draft === undefined || (tab === "themes" && !isUnsaved(draft))) return { file, identity };
  const pretended = tab === "art" ? identityFor(workspace, themeOf(state), draft.art.system) : identity;
  return { file, text: draft.text, identity: pretended };
}

/** The last review, unless the preview has changed since. */
function currentReview(state: State): Review | undefined {
  const [old, { file, text, identity }] = [state.review?.subject, subjectOf(state)];
  return old?.file.path === file.path && old.text === text && `${old.identity}` === `${identity}`
    ? state.review
    : undefined;
}

/** The frame that the Art tab has stepped to. */
function heldFrame(state: State): number | undefined {
  return state.tab === "art" ? draftOf(withDialogAccepted(state)).art.frame : undefined;
}

/** Undefined while the preview stands still, as it does from an edit to the next pause. */
export function playingFrames(state: State): Frame[] | undefined {
  return state.review?.frames && heldFrame(state) === undefined ? currentReview(state)?.frames : undefined;
}

/** The same state if the review finds nothing that is not on the screen already. */
export function reviewed(state: State): State {
  const review = state.workspace.review(subjectOf(state), previewWidth(state));
  const shown = ({ notes = [], findings = [] }: Partial<Review> = {}): string => JSON.stringify([notes, findings]);
  const goesOn = review.frames !== undefined && review.frames === playingFrames(state);
  const isSame = review.frames === state.review?.frames && shown(review) === shown(state.review);
  if (isSame && (shown(review) === shown() || currentReview(state))) return state;
  return { ...state, review, playhead: goesOn ? state.playhead : 0 };
}

/** Undefined for the first frame, as a run draws it. */
export function shownFrame(state: State): ArtPlan | undefined {
  const held = heldFrame(state);
  if (held === undefined) return playingFrames(state)?.[state.playhead]?.art;
  const { system } = draftOf(withDialogAccepted(state)).art;
  return held === 0 ? undefined : state.workspace.frame(subjectOf(state), system, held);
}

export function previewOf(state: State): Preview {
  return state.workspace.preview(subjectOf(state), previewWidth(state), true, shownFrame(state));
}

/** The drawing, under whatever is wrong with the theme. */
export function previewLines(state: State): Line[] {
  const { lines, findings } = previewOf(state);
  // An earlier draft's findings stay until the next pause, or the drawing would jump up and down at each key.
  const review = state.review?.subject.file.path === state.file.path ? state.review : undefined;
  const describe = ({ severity, file, place, message }: Finding): Span =>
    span(clean(`${basename(file)}${place ? `:${place.line}:${place.column}` : ""}: ${message}`), {
      fg: FINDING_COLORS[severity],
    });
  const all = [
    ...[...findings, ...(review?.findings ?? [])].map(describe),
    ...(review?.notes ?? []).map((note) => span(clean(note), { fg: FINDING_COLORS.note })),
  ];
  const messages = [...new Map(all.map((part) => [part.text, part])).values()]
    .slice(0, MAX_FINDINGS)
    .flatMap((part) => wrap([part], viewport(state, "preview").width));
  return messages.length === 0 ? lines : [...messages, [], ...lines];
}
