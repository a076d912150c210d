import type { Picture } from "../../art/image.js";
import { layout } from "../../core/layout/frame.js";
import type { ArtPlan, Plan } from "../../core/layout/plan.js";
import { withRandomColors } from "../../core/layout/random.js";
import { CELLS, findStandIn, type PictureTarget, type Rendition, renditionsOf } from "../../core/output/picture.js";
import { describeReadout } from "../../core/readouts/registry.js";
import { withCommandArt } from "../../core/run/command-art.js";
import { maskSnapshot } from "../../core/run/mask.js";
import { targetFor } from "../../core/run/picture-target.js";
import { setArt, standInsFor } from "../../core/run/stage-picture.js";
import type { Snapshot } from "../../core/snapshot/snapshot.js";
import type { ColorLevel } from "../../core/text/color.js";
import { crop, type Line, lineWidth, spaces } from "../../core/text/line.js";
import { type PictureView, pictureView } from "./picture-view.js";
import { Repainter } from "./repaint.js";

const CLEAR_SCREEN = "\x1b[2J";

/** What is drawn. It is chosen once, so nothing that is picked at random changes. */
export interface Subject {
  plan: Plan;
  /** The art's frames; empty if it has none. */
  frames: { art: ArtPlan; ms: number }[];
  picture?: Picture;
  level: ColorLevel;
  /** Absent to follow the terminal. */
  width?: number;
  isPrivate: boolean;
}

export interface Reading {
  snapshot: Snapshot;
  /** What this machine said, which holds the output of `art_command` even when another one's readouts are drawn. */
  probed: Snapshot;
}

export interface Window {
  columns: number;
  rows: number;
  target: PictureTarget;
}

/** Lines that fit the window, with blanks where a picture goes. */
interface Fitted {
  lines: Line[];
  picture?: { rendition: Rendition; left: number; top: number };
}

/** The drawing on a screen, apart from any terminal or clock: it is told what has changed, and gives what to send. */
export class LiveDrawing {
  private readonly plan: Plan;
  private reading: Reading | undefined;
  private fitted = new Map<number, Fitted>();
  private text: Repainter | undefined;
  private view: { name: string; view: PictureView } | undefined;
  private placed: { name: string; show(frame: number): string; frame?: number } | undefined;

  constructor(
    private readonly subject: Subject,
    private window: Window,
  ) {
    const { table, randomize } = subject.plan;
    const fixed = { ...randomize, key: false, separator: false };
    this.plan = { ...subject.plan, table: withRandomColors(table, randomize), randomize: fixed };
  }

  setReading({ snapshot, probed }: Reading): void {
    this.reading = { snapshot: this.subject.isPrivate ? maskSnapshot(snapshot) : snapshot, probed };
    this.fitted = new Map();
  }

  /** The next painting starts from an empty screen. */
  setWindow(window: Window): void {
    this.window = window;
    this.fitted = new Map();
    this.text = undefined;
  }

  /** The escape sequence that makes the terminal drop the picture that it was sent. */
  removePicture(): string {
    return this.placed ? (this.view?.view.remove ?? "") : "";
  }

  /** What brings the screen to this frame; empty if it shows that already. */
  paint(frame: number): string {
    if (this.reading === undefined) return "";
    const { lines, picture } = this.fittedFrame(this.subject.frames.length > 0 ? frame : 0, this.reading);
    const name = picture && `${picture.rendition.path} ${picture.left} ${picture.top}`;
    let changes = "";
    if (this.text === undefined || name !== this.placed?.name) {
      changes = this.removePicture() + CLEAR_SCREEN;
      this.text = new Repainter(this.subject.level);
      this.placed =
        picture && name
          ? { name, show: this.viewOf(picture.rendition).place(picture.left, picture.top, this.window) }
          : undefined;
    }
    changes += this.text.changesTo(lines);
    if (this.placed === undefined || this.placed.frame === frame) return changes;
    this.placed.frame = frame;
    return changes + this.placed.show(frame);
  }

  private viewOf(rendition: Rendition): PictureView {
    const name = JSON.stringify({ ...rendition, target: { ...rendition.target, maxRows: 0 } });
    if (this.view?.name !== name) this.view = { name, view: pictureView(this.subject.picture as Picture, rendition) };
    return this.view.view;
  }

  private fittedFrame(index: number, reading: Reading): Fitted {
    const { picture, frames, level } = this.subject;
    const art = frames[index]?.art ?? this.plan.art;
    const target =
      picture && targetFor({ ...picture.plan, isMoving: picture.animation !== undefined }, this.window.target);
    let fitted = this.fitted.get(index) ?? this.fit(art, target, reading);
    // A real picture cannot be cut off at the edge of the window, and would scroll it. Cells can.
    if (fitted.picture && !this.holds(fitted.picture)) fitted = this.fit(art, { ...CELLS, level }, reading);
    this.fitted.set(index, fitted);
    return fitted;
  }

  private holds({ rendition, left, top }: NonNullable<Fitted["picture"]>): boolean {
    const { columns, rows } = this.window;
    return (
      rendition.target.protocol === "cells" || (left + rendition.columns <= columns && top + rendition.rows < rows)
    );
  }

  private fit(art: ArtPlan, target: PictureTarget | undefined, { snapshot, probed }: Reading): Fitted {
    const { picture, level, width, isPrivate } = this.subject;
    const { columns, rows } = this.window;
    const staged = { ...this.plan, art: { ...art } };
    const renditions = picture && target ? renditionsOf(picture.plan, target) : [];
    for (const [index, rendition] of renditions.entries()) setArt(staged, rendition, standInsFor(rendition, index));
    const plan = withCommandArt(staged, probed, isPrivate);
    const draw = (each: Plan): Line[] => layout(each, snapshot, describeReadout, width ?? columns, level !== "none");
    let lines = draw(plan);
    if (lines.length > rows && plan.art.small.length > 0 && plan.art.staysLarge !== true) {
      const smaller = draw({ ...plan, art: { ...plan.art, large: [] } });
      if (smaller.length < lines.length) lines = smaller;
    }
    const fitted: Fitted = { lines: [] };
    for (const [top, line] of lines.slice(0, rows).entries()) {
      const { index, rendition: which, row } = findStandIn(line);
      const rendition = index < 0 ? undefined : renditions[which];
      if (rendition && row === 0) fitted.picture = { rendition, left: lineWidth(line.slice(0, index)), top };
      fitted.lines.push(crop(rendition ? line.toSpliced(index, 1, ...spaces(rendition.columns)) : line, columns));
    }
    return fitted;
  }
}
