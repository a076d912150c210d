// Everything that the readouts need from an X server, in three round trips. The first looks up extensions and atoms.
// The second reads the root window. The third reads the outputs and windows that the second named.

import type { Connection, Context } from "../../context/context.js";
import type { SocketStream } from "../../context/sockets.js";
import type { Row } from "../../snapshot/row.js";
import { textField } from "../../snapshot/snapshot.js";
import { byteAt, longAt, utf8At, wordAt } from "../shared/bytes.js";
import { wordsOf } from "../shared/wire.js";
import { parseEdid } from "./edid.js";
import { type ActiveScreen, isShowing, isSideways, newScreen, screenFields } from "./screen.js";
import {
  addRequest,
  type Batch,
  connectToXServer,
  exchange,
  newBatch,
  type Root,
  replyTo,
  setUp,
} from "./x11-connection.js";
import { desktopScale } from "./x11-scale.js";

const GET_WINDOW_ATTRIBUTES = 3;
const INTERN_ATOM = 16;
const GET_PROPERTY = 20;
const GET_SELECTION_OWNER = 23;
const QUERY_EXTENSION = 98;

const RANDR_QUERY_VERSION = 0;
const RANDR_GET_OUTPUT_INFO = 9;
const RANDR_GET_OUTPUT_PROPERTY = 15;
const RANDR_GET_CRTC_INFO = 20;
// Unlike GetScreenResources it does not poll the outputs, which would wake a sleeping GPU.
const RANDR_GET_SCREEN_RESOURCES_CURRENT = 25;
const RANDR_GET_OUTPUT_PRIMARY = 31;
const XRES_QUERY_CLIENT_IDS = 4;

const RESOURCE_MANAGER = 23;
const CLIENT_PID = 2;
const SUBSTRUCTURE_REDIRECT = 0x100000;
const INTERLACED = 0x10;
const DOUBLE_SCAN = 0x20;
const MODE_SIZE = 32;
const MAX_OUTPUTS = 64;

export interface XServer {
  /** Empty under Xwayland, whose modes are emulated and leave out the compositor's scale. */
  screens: Row<"resolution">[];
  isXwayland: boolean;
  /** Whether any program manages the windows. */
  isManaged: boolean;
  /** The window manager's own name for itself, and its process id; empty and 0 if unknown. */
  managerName: string;
  managerId: number;
  /** What xrdb has loaded. */
  resources: string;
  /** The XSETTINGS; empty if no program provides them. */
  settings: Uint8Array;
}

/** The server's numbers for extensions and atoms; 0 for what it lacks. */
interface ServerIds {
  root: Root;
  randr: number;
  xres: number;
  xwayland: number;
  edid: number;
  managerCheck: number;
  name: number;
  settingsOwner: number;
  settings: number;
}

function lookUpIds(stream: SocketStream): ServerIds {
  const batch = newBatch();
  const lookUp = (code: number, onlyIfExists: number, name: string): void => {
    addRequest(batch, code, onlyIfExists, [name.length].concat(wordsOf(Buffer.from(name))));
  };
  for (const name of ["RANDR", "X-Resource", "XWAYLAND"]) lookUp(QUERY_EXTENSION, 0, name);
  for (const name of ["EDID", "_NET_SUPPORTING_WM_CHECK", "_NET_WM_NAME", "_XSETTINGS_S0", "_XSETTINGS_SETTINGS"])
    lookUp(INTERN_ATOM, 1, name);
  const root = setUp(stream, batch);
  const extension = (place: number): number => byteAt(replyTo(batch, place), 9);
  const atom = (place: number): number => longAt(replyTo(batch, place), 8);
  return {
    root,
    randr: extension(0),
    xres: extension(1),
    xwayland: extension(2),
    edid: atom(3),
    managerCheck: atom(4),
    name: atom(5),
    settingsOwner: atom(6),
    settings: atom(7),
  };
}

/** Returns the place of the request in the batch, or -1 if there is nothing to ask. So does `askExtension`. */
function askProperty(batch: Batch, window: number, atom: number, words: number): number {
  return window === 0 || atom === 0 ? -1 : addRequest(batch, GET_PROPERTY, 0, [window, atom, 0, 0, words]);
}

function askExtension(batch: Batch, extension: number, code: number, body: number[]): number {
  return extension === 0 ? -1 : addRequest(batch, extension, code, body);
}

function propertyText(reply: Uint8Array): string {
  return utf8At(reply, 32, longAt(reply, 16));
}

// Several readouts need these answers. The last ones are kept, so that the replies are parsed only once in a run.
let lastConnection: Connection | undefined;
let lastServer: XServer | undefined;

export function askXServer(stream: SocketStream): XServer {
  const server = (lastConnection === stream.connection ? lastServer : undefined) ?? queryServer(stream);
  lastConnection = stream.connection;
  lastServer = server;
  return server;
}

/** Undefined if there is no server to ask, or it does not answer. This is for rows that have other sources too. */
export function answeringXServer(context: Context): XServer | undefined {
  const stream = connectToXServer(context);
  try {
    return stream === undefined ? undefined : askXServer(stream);
  } catch {
    return undefined;
  }
}

function queryServer(stream: SocketStream): XServer {
  const ids = lookUpIds(stream);
  const { root, randr } = ids;

  const second = newBatch();
  askExtension(second, randr, RANDR_QUERY_VERSION, [1, 3]);
  const resourcesAt = askExtension(second, randr, RANDR_GET_SCREEN_RESOURCES_CURRENT, [root.window]);
  const primaryAt = askExtension(second, randr, RANDR_GET_OUTPUT_PRIMARY, [root.window]);
  const defaultsAt = askProperty(second, root.window, RESOURCE_MANAGER, 16_384);
  const daemonAt = ids.settingsOwner === 0 ? -1 : addRequest(second, GET_SELECTION_OWNER, 0, [ids.settingsOwner]);
  const checkAt = askProperty(second, root.window, ids.managerCheck, 1);
  const attributesAt = addRequest(second, GET_WINDOW_ATTRIBUTES, 0, [root.window]);
  exchange(stream, second);
  const resources = replyTo(second, resourcesAt);
  const check = longAt(replyTo(second, checkAt), 32);

  const third = newBatch();
  const asked = askOutputs(third, ids, resources);
  const confirmedAt = askProperty(third, check, ids.managerCheck, 1);
  const nameAt = askProperty(third, check, ids.name, 32);
  const ownerAt = askExtension(third, check === 0 ? 0 : ids.xres, XRES_QUERY_CLIENT_IDS, [1, check, CLIENT_PID]);
  const settingsAt = askProperty(third, longAt(replyTo(second, daemonAt), 8), ids.settings, 4096);
  exchange(stream, third);

  const loaded = propertyText(replyTo(second, defaultsAt));
  const settings = replyTo(third, settingsAt).slice(32);
  const scale = desktopScale(loaded, settings);
  const screens = readOutputs(third, asked, resources, longAt(replyTo(second, primaryAt), 8), scale);
  const isXwayland = ids.xwayland !== 0 || screens.some((row) => textField(row, "connector").startsWith("XWAYLAND"));
  // A live manager's check window points to itself. A manager that has died leaves a stale id on the root window, and
  // `wmname` puts the root's own id there, with a false name.
  const hasLiveCheck = check !== 0 && check !== root.window && longAt(replyTo(third, confirmedAt), 32) === check;
  return {
    screens: isXwayland ? [] : screens.length > 0 ? screens : wholeScreen(root, scale),
    isXwayland,
    isManaged: hasLiveCheck || (longAt(replyTo(second, attributesAt), 32) & SUBSTRUCTURE_REDIRECT) !== 0,
    managerName: hasLiveCheck ? propertyText(replyTo(third, nameAt)) : "",
    managerId: hasLiveCheck ? longAt(replyTo(third, ownerAt), 44) : 0,
    resources: loaded,
    settings,
  };
}

/** For a server without RandR 1.3, or with no output. */
function wholeScreen(root: Root, scale: number): Row<"resolution">[] {
  const screen: ActiveScreen = { ...newScreen(), width: root.width, height: root.height, scale };
  return isShowing(screen) ? [screenFields(screen, undefined)] : [];
}

/** An output, and where the requests about it stand in the batch. */
interface AskedOutput {
  id: number;
  info: number;
  edid: number;
}

// RandR's screen resources are a header of 32 bytes, then the ids of the CRTCs, the ids of the outputs, and the modes.
const crtcCount = (resources: Uint8Array): number => Math.min(wordAt(resources, 16), MAX_OUTPUTS);
const outputsStart = (resources: Uint8Array): number => 32 + 4 * wordAt(resources, 16);

/** Call this on an empty batch: `readOutputs` finds a CRTC's reply by the CRTC's own index. */
function askOutputs(batch: Batch, ids: ServerIds, resources: Uint8Array): AskedOutput[] {
  const time = longAt(resources, 12);
  for (let index = 0; index < crtcCount(resources); index++) {
    addRequest(batch, ids.randr, RANDR_GET_CRTC_INFO, [longAt(resources, 32 + 4 * index), time]);
  }
  const asked: AskedOutput[] = [];
  for (let index = 0; index < Math.min(wordAt(resources, 18), MAX_OUTPUTS); index++) {
    const id = longAt(resources, outputsStart(resources) + 4 * index);
    const info = addRequest(batch, ids.randr, RANDR_GET_OUTPUT_INFO, [id, time]);
    // X drivers name connectors differently from the kernel, so the EDID in /sys could be another monitor's.
    const edid = askExtension(batch, ids.edid === 0 ? 0 : ids.randr, RANDR_GET_OUTPUT_PROPERTY, [
      id,
      ids.edid,
      0,
      0,
      32,
      0,
    ]);
    asked.push({ id, info, edid });
  }
  return asked;
}

function readOutputs(
  batch: Batch,
  asked: AskedOutput[],
  resources: Uint8Array,
  primary: number,
  scale: number,
): Row<"resolution">[] {
  const rows: Row<"resolution">[] = [];
  for (const output of asked) {
    const info = replyTo(batch, output.info);
    let crtc = crtcCount(resources) - 1;
    while (crtc >= 0 && longAt(resources, 32 + 4 * crtc) !== longAt(info, 12)) crtc--;
    const screen = crtcScreen(replyTo(batch, crtc), resources, scale);
    if (!isShowing(screen)) continue;
    const name = 36 + 4 * (wordAt(info, 26) + wordAt(info, 28) + wordAt(info, 32));
    screen.connector = utf8At(info, name, Math.min(wordAt(info, 34), 64));
    const row = screenFields(screen, parseEdid(replyTo(batch, output.edid).slice(32)));
    if (primary !== 0) row.primary = output.id === primary;
    rows.push(row);
  }
  return rows;
}

function crtcScreen(crtc: Uint8Array, resources: Uint8Array, scale: number): ActiveScreen {
  const screen = newScreen();
  let mode = outputsStart(resources) + 4 * wordAt(resources, 18);
  const end = Math.min(resources.length, mode + MODE_SIZE * wordAt(resources, 20));
  while (mode < end && longAt(resources, mode) !== longAt(crtc, 20)) mode += MODE_SIZE;
  if (mode >= end || longAt(crtc, 20) === 0) return screen;
  screen.width = wordAt(resources, mode + 4);
  screen.height = wordAt(resources, mode + 6);
  const flags = longAt(resources, mode + 28);
  const lines =
    (wordAt(resources, mode + 24) * ((flags & DOUBLE_SCAN) === 0 ? 1 : 2)) / ((flags & INTERLACED) === 0 ? 1 : 2);
  screen.hertz = longAt(resources, mode + 8) / (wordAt(resources, mode + 16) * lines);
  const rotationBits = wordAt(crtc, 24);
  screen.rotation = (rotationBits & 2) !== 0 ? 90 : (rotationBits & 4) !== 0 ? 180 : (rotationBits & 8) !== 0 ? 270 : 0;
  // For a fractional scale, a desktop draws a larger picture and has RandR shrink it to the mode. A larger picture of
  // another shape than the mode means panning instead.
  const zoom = screen.width / wordAt(crtc, isSideways(screen) ? 18 : 16);
  const isZoomed = zoom !== 1 && Math.abs(screen.height / wordAt(crtc, isSideways(screen) ? 16 : 18) - zoom) < 0.01;
  screen.scale = isZoomed ? (scale > 0 ? scale : 1) * zoom : scale;
  return screen;
}
