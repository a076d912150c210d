// Asks a Wayland compositor about its outputs, in two round trips. The first lists its globals. The second binds each
// output, which makes the compositor describe it.

import { type Context, env } from "../../context/context.js";
import { connect, receive, type SocketStream, send } from "../../context/sockets.js";
import type { Row } from "../../snapshot/row.js";
import { itemOf } from "../../text/lists.js";
import { longAt, utf8At, wordAt } from "../shared/bytes.js";
import { packed, padded, pair, wordsOf } from "../shared/wire.js";
import { monitorOn } from "./drm.js";
import { type ActiveScreen, isShowing, isSideways, newScreen, screenFields } from "./screen.js";

// The ids of the objects that every connection has. A client must number its objects without gaps.
const DISPLAY = 1;
const REGISTRY = 2;
const FIRST_SYNC = 3;

// The opcodes of requests. Each interface numbers its own from 0.
const SYNC = 0;
const GET_REGISTRY = 1;
const BIND = 0;
const GET_XDG_OUTPUT = 1;

// The opcodes of events.
const ERROR = 0;
const GLOBAL = 0;
const GEOMETRY = 0;
const MODE = 1;
const SCALE = 3;
const NAME = 4;
const XDG_LOGICAL_SIZE = 1;
const XDG_NAME = 3;

const MAX_OUTPUTS = 32;
const MAX_EVENTS = 8192;
// What compositors give as the model when they know none.
const NO_MODEL = ["", "unknown", "none", "headless", "wayland", "x11", "rdp", "metavirtualmonitor"];

interface Event {
  sender: number;
  code: number;
  body: Uint8Array;
}

export interface Global {
  id: number;
  kind: string;
  version: number;
}

interface WaylandOutput {
  screen: ActiveScreen;
  model: string;
  /** The width after rotation, in the units that windows are laid out in. */
  logicalWidth: number;
}

/** The socket's path; empty outside a Wayland session. */
export function waylandSocket(context: Context): string {
  const name = env(context, "WAYLAND_DISPLAY") || (env(context, "XDG_SESSION_TYPE") === "wayland" ? "wayland-0" : "");
  if (name === "" || name.startsWith("/")) return name;
  const folder = env(context, "XDG_RUNTIME_DIR");
  return folder.startsWith("/") ? `${folder}/${name}` : "";
}

export function connectToCompositor(context: Context): SocketStream | undefined {
  const path = waylandSocket(context);
  return path === "" ? undefined : connect(context, "the compositor", path);
}

function request(target: number, code: number, body: number[]): number[] {
  return [target, pair(code, 8 + 4 * body.length), ...body];
}

function bind(global: Global, newestVersion: number, id: number): number[] {
  const name = Buffer.from(`${global.kind}\0`);
  return request(REGISTRY, BIND, [
    global.id,
    name.length,
    ...wordsOf(name),
    Math.min(global.version, newestVersion),
    id,
  ]);
}

/** Sends the requests, and returns every event up to the end of their answers. `sync` is the next unused object id. */
function roundTrip(stream: SocketStream, requests: number[], sync: number): Event[] {
  send(stream, packed(requests.concat(request(DISPLAY, SYNC, [sync]))));
  const events: Event[] = [];
  while (events.length < MAX_EVENTS) {
    const head = receive(stream, 8);
    const size = wordAt(head, 6);
    if (size < 8 || size % 4 !== 0) break;
    const event: Event = { sender: longAt(head, 0), code: wordAt(head, 4), body: receive(stream, size - 8) };
    if (event.sender === sync) return events;
    if (event.sender === DISPLAY && event.code === ERROR) {
      throw new Error(`${stream.connection.key} refused: ${stringAt(event.body, 8)}`);
    }
    events.push(event);
  }
  throw new Error(`${stream.connection.key} does not speak Wayland`);
}

/** A string is its length, then its bytes, padded to a whole word. */
function stringAt(body: Uint8Array, at: number): string {
  return utf8At(body, at + 4, Math.min(longAt(body, at), 200));
}

function afterString(body: Uint8Array, at: number): number {
  return at + 4 + padded(longAt(body, at));
}

/** What the compositor offers. This must be the first request on a connection. */
export function listGlobals(stream: SocketStream): Global[] {
  const globals: Global[] = [];
  const events = roundTrip(stream, request(DISPLAY, GET_REGISTRY, [REGISTRY]), FIRST_SYNC);
  for (let index = 0; index < events.length; index++) {
    const { sender, code, body } = itemOf(events, index);
    if (sender !== REGISTRY || code !== GLOBAL) continue;
    globals.push({ id: longAt(body, 0), kind: stringAt(body, 4), version: longAt(body, afterString(body, 4)) });
  }
  return globals;
}

export function waylandScreens(stream: SocketStream): Row<"resolution">[] {
  const globals = listGlobals(stream);
  const outputs = globals.filter((global) => global.kind === "wl_output").slice(0, MAX_OUTPUTS);
  const manager = globals.find((global) => global.kind === "zxdg_output_manager_v1");
  // Object ids go to the outputs first, then to the manager, then to the xdg_output of each output.
  const first = FIRST_SYNC + 1;
  const managerId = first + outputs.length;
  let requests: number[] = [];
  let next = first;
  for (const output of outputs) requests = requests.concat(bind(output, 4, next++));
  if (manager !== undefined) {
    requests = requests.concat(bind(manager, 3, next++));
    for (let id = first; id < managerId; id++)
      requests = requests.concat(request(managerId, GET_XDG_OUTPUT, [next++, id]));
  }
  const events = roundTrip(stream, requests, next);

  const rows: Row<"resolution">[] = [];
  for (let id = first; id < managerId; id++) {
    const output: WaylandOutput = { screen: newScreen(), model: "", logicalWidth: 0 };
    for (let index = 0; index < events.length; index++) {
      const event = itemOf(events, index);
      if (event.sender === id) noteOutputEvent(output, event.code, event.body);
      else if (event.sender === id + outputs.length + 1) noteXdgEvent(output, event.code, event.body);
    }
    if (isShowing(output.screen)) rows.push(outputFields(stream.context, output));
  }
  return rows;
}

function noteOutputEvent(output: WaylandOutput, code: number, body: Uint8Array): void {
  const { screen } = output;
  if (code === GEOMETRY) {
    const model = afterString(body, 20);
    output.model = stringAt(body, model);
    // Transforms 4 to 7 are the same rotations as 0 to 3, but mirrored.
    screen.rotation = 90 * (longAt(body, afterString(body, model)) % 4);
  } else if (code === MODE && longAt(body, 0) % 2 === 1) {
    screen.width = longAt(body, 4);
    screen.height = longAt(body, 8);
    screen.hertz = longAt(body, 12) / 1000;
  } else if (code === SCALE) screen.scale = longAt(body, 0);
  else if (code === NAME) screen.connector = stringAt(body, 0);
}

function noteXdgEvent(output: WaylandOutput, code: number, body: Uint8Array): void {
  if (code === XDG_LOGICAL_SIZE) output.logicalWidth = longAt(body, 0);
  else if (code === XDG_NAME) output.screen.connector = stringAt(body, 0);
}

function outputFields(context: Context, output: WaylandOutput): Row<"resolution"> {
  const { screen, model, logicalWidth } = output;
  const pixelWidth = isSideways(screen) ? screen.height : screen.width;
  // wl_output rounds a fractional scale up, so the real one is the ratio of pixels to logical units. When the two are
  // equal, wl_output's scale stands: without fractional scaling, Mutter gives its logical sizes in pixels.
  if (logicalWidth > 0 && logicalWidth !== pixelWidth) screen.scale = pixelWidth / logicalWidth;
  else if (screen.scale === 0) screen.scale = 1;
  const monitor = screen.connector === "" ? undefined : monitorOn(context, screen.connector);
  const row = screenFields(screen, monitor);
  const isRealModel = !NO_MODEL.includes(model.toLowerCase()) && !model.startsWith("0x") && model !== screen.connector;
  if (monitor === undefined && isRealModel) row.name = model;
  return row;
}
