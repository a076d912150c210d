// Where things are on the screen.
export const TABS = ["themes", "art", "style", "readouts"] as const;
export type Tab = (typeof TABS)[number];
export type Pane = "panel" | "preview";
export type Focus = "tabs" | Pane;

export interface Point {
  x: number;
  y: number;
}
