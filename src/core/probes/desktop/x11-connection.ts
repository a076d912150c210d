// The basics of the X11 protocol: the cookie, the connection's set-up, and requests with their replies.

import { type Context, env } from "../../context/context.js";
import { connect, receive, type SocketStream, send } from "../../context/sockets.js";
import { itemOf } from "../../text/lists.js";
import { bigEndian, byteAt, longAt, utf8At, wordAt } from "../shared/bytes.js";
import { packed, padded, pair, wordsOf } from "../shared/wire.js";
import { isXServerRunning, localDisplay, localPart, x11Socket } from "./x11-display.js";

const COOKIE = "MIT-MAGIC-COOKIE-1";
const FAMILY_LOCAL = 256;
const FAMILY_WILD = 65535;
const MAX_AUTHORITY = 256 * 1024;
const MAX_COOKIE = 256;

const LOW_BYTE_FIRST = 0x6c;
const ERROR = 0;
const REPLY = 1;
const MAX_EVENTS = 64;
const NO_REPLY = new Uint8Array(0);

/** A screen's root window and size, as the server gives them on connecting. */
export interface Root {
  window: number;
  width: number;
  height: number;
}

/** Undefined if DISPLAY names no local server that is already running. */
export function connectToXServer(context: Context): SocketStream | undefined {
  const path = x11Socket(context);
  if (!isXServerRunning(context)) return undefined;
  // A sandbox with a /tmp of its own may still reach the socket by its abstract name.
  return connect(context, "the X server", path) ?? connect(context, "the X server", `@${path}`);
}

/**
 * The cookie for this display in an Xauthority file; empty if there is none. An entry is an address family, then four
 * fields that each follow their length: the host, the display, the method and its data.
 */
export function findCookie(file: Uint8Array, hosts: string[], display: string): Uint8Array {
  const after = (field: number): number => field + 2 + bigEndian(file, field, 2);
  const text = (field: number): string => utf8At(file, field + 2, bigEndian(file, field, 2));
  for (let at = 0; at < file.length; ) {
    const family = bigEndian(file, at, 2);
    const host = at + 2;
    const number = after(host);
    const method = after(number);
    const data = after(method);
    at = after(data);
    const isHere = family === FAMILY_WILD || (family === FAMILY_LOCAL && hosts.includes(text(host)));
    const isWhole = at <= file.length && at - data <= MAX_COOKIE;
    if (isHere && isWhole && ["", display].includes(text(number)) && text(method) === COOKIE) {
      return file.slice(data + 2, at);
    }
  }
  return new Uint8Array(0);
}

function greeting(context: Context): number[] {
  const path = env(context, "XAUTHORITY") || `${env(context, "HOME")}/.Xauthority`;
  const file = context.system.readBytes(path, 0, MAX_AUTHORITY) ?? new Uint8Array(0);
  // A host that has been renamed since the login may have its old name in this variable.
  const hosts = [context.host, env(context, "XAUTHLOCALHOSTNAME") || context.host];
  const cookie = findCookie(file, hosts, localDisplay(context));
  const method = Buffer.from(cookie.length === 0 ? "" : COOKIE);
  return [pair(LOW_BYTE_FIRST, 11), pair(0, method.length), cookie.length, ...wordsOf(method), ...wordsOf(cookie)];
}

/** Requests that go out together. Each must be one that has a reply. */
export interface Batch {
  words: number[];
  count: number;
  replies: Uint8Array[];
}

export function newBatch(): Batch {
  return { words: [], count: 0, replies: [] };
}

/** Returns the request's place in the batch. `detail` is an extension's own code for the request. */
export function addRequest(batch: Batch, code: number, detail: number, body: number[]): number {
  batch.words.push(pair(code + 256 * detail, 1 + body.length));
  for (let index = 0; index < body.length; index++) batch.words.push(itemOf(body, index));
  batch.count += 1;
  return batch.count - 1;
}

/** Empty if the request failed or its place is -1. Every number in an empty reply reads as 0. */
export function replyTo(batch: Batch, place: number): Uint8Array {
  return place < 0 ? NO_REPLY : (batch.replies.at(place) ?? NO_REPLY);
}

/** Opens the connection. The first batch is sent along with the greeting, which saves a round trip. */
export function setUp(stream: SocketStream, first: Batch): Root {
  send(stream, packed(greeting(stream.context).concat(first.words)));
  const head = receive(stream, 8);
  const status = byteAt(head, 0);
  if (status > 2 || (status === 1 && wordAt(head, 2) !== 11)) throw notX11(stream);
  const body = receive(stream, 4 * wordAt(head, 6));
  if (status !== 1) throw new Error(`${stream.connection.key} refused: ${utf8At(body, 0, 200).trim()}`);
  const part = localPart(env(stream.context, "DISPLAY"));
  const screen = part.includes(".") ? parseInt(part.slice(part.indexOf(".") + 1), 10) : 0;
  if (!(screen >= 0 && screen < byteAt(body, 20))) throw new Error(`${stream.connection.key} has no such screen`);
  let at = 32 + padded(wordAt(body, 16)) + 8 * byteAt(body, 21);
  for (let skipped = 0; skipped < screen; skipped++) at = afterScreen(body, at);
  if (at + 40 > body.length) throw notX11(stream);
  receiveReplies(stream, first);
  return { window: longAt(body, at), width: wordAt(body, at + 20), height: wordAt(body, at + 22) };
}

/** A screen is followed by its depths, and each of those by its visuals. */
function afterScreen(body: Uint8Array, screen: number): number {
  let at = screen + 40;
  for (let depth = 0; depth < byteAt(body, screen + 39); depth++) at += 8 + 24 * wordAt(body, at + 2);
  return at;
}

export function exchange(stream: SocketStream, batch: Batch): void {
  if (batch.count > 0) send(stream, packed(batch.words));
  receiveReplies(stream, batch);
}

function receiveReplies(stream: SocketStream, batch: Batch): void {
  for (let events = 0; batch.replies.length < batch.count; ) {
    const start = stream.read;
    const head = receive(stream, 8);
    const kind = byteAt(head, 0);
    // The head says how long the message is. Step back, to take it whole.
    stream.read = start;
    const message = receive(stream, kind === REPLY ? 32 + 4 * longAt(head, 4) : 32);
    if (kind === REPLY) batch.replies.push(message);
    else if (kind === ERROR) batch.replies.push(NO_REPLY);
    else if (++events > MAX_EVENTS) throw notX11(stream);
  }
}

function notX11(stream: SocketStream): Error {
  return new Error(`${stream.connection.key} does not speak X11`);
}
