// A probe talks to a local server in straight-line code. If a reply is slow, the wait for it becomes a job, and the
// probe is run again from its start: what it has sent is not sent twice, and what it has received is read again.
import type { Socket } from "../system/system.js";
import { type Connection, type Context, noteSource } from "./context.js";
import { program, requireOutput } from "./jobs.js";

/** All that one server may send in a run. */
const MAX_RECEIVED = 1024 * 1024;
// How long a run may wait in place, for all servers together. Healthy ones answer within it, and then the run needs no
// event loop.
const PATIENCE_MS = 20;

/** A probe's position in a connection. Each time the probe is run, it starts a new one from the beginning. */
export interface SocketStream {
  context: Context;
  connection: Connection;
  /** How many messages this pass has sent, and how many bytes it has read. */
  sent: number;
  read: number;
  /** The most milliseconds to wait in place for any one reply. */
  patience: number;
}

/**
 * `address` is a path, or `@` and an abstract name. `name` names the server in error messages. Streams with the same
 * name and address share a connection and its replies, so they must send the same things in the same order.
 * Undefined if nothing accepts, and under `--root`.
 *
 * Connecting can start a server that runs on demand. Probes use `connectIfRunning` or `connectToXServer`, which check
 * first.
 */
export function connect(context: Context, name: string, address: string): SocketStream | undefined {
  return streamOf(context, `${name} at ${address}`, PATIENCE_MS, () => context.system.connect(address));
}

/** A stream on the connection with this key. `open` is called only if the run has no such connection yet. */
export function streamOf(
  context: Context,
  key: string,
  patience: number,
  open: () => Socket | undefined,
): SocketStream | undefined {
  let connection = context.connections.get(key);
  if (connection === undefined) {
    const socket = open();
    if (socket === undefined) return undefined;
    connection = { key, socket, sent: 0, bytes: new Uint8Array(0), size: 0, ending: "" };
    context.connections.set(key, connection);
  }
  noteSource(context, key);
  return { context, connection, sent: 0, read: 0, patience };
}

/**
 * Never throws. A server that has hung up may have sent a reason first, so the failure is left for `receive` to report.
 */
export function send(stream: SocketStream, bytes: Uint8Array): void {
  stream.sent++;
  if (stream.sent <= stream.connection.sent) return;
  stream.connection.sent = stream.sent;
  stream.connection.socket.send(bytes);
}

/** The next `size` bytes. Throws if they are pending or late, or will never come. */
export function receive(stream: SocketStream, size: number): Uint8Array {
  const { context, connection } = stream;
  const end = stream.read + size;
  if (!(size >= 0 && end <= MAX_RECEIVED)) throw new Error(`${connection.key} sent more than is read`);
  if (connection.size < end) waitBriefly(stream, end);
  if (connection.size < end) {
    if (connection.ending === "")
      requireOutput(context, { ...program([connection.key, `${end}`]), kind: "socket", label: connection.key });
    throw new Error(`${connection.key} ${connection.ending}`);
  }
  stream.read = end;
  return connection.bytes.slice(end - size, end);
}

function waitBriefly(stream: SocketStream, end: number): void {
  const { context, connection } = stream;
  const patience = Math.min(PATIENCE_MS, context.request.timeoutMs / 2);
  while (connection.size < end && connection.ending === "") {
    const began = context.system.now();
    const hasChanged = readMore(connection, Math.max(0, Math.min(stream.patience, patience - context.waited)));
    context.waited += Math.min(patience, Math.max(0, context.system.now() - began));
    if (!hasChanged) return;
  }
}

/** Adds what the server has sent to the connection's buffer. False if it has neither sent more nor hung up. */
function readMore(connection: Connection, milliseconds: number): boolean {
  const more = connection.socket.receive(MAX_RECEIVED - connection.size, milliseconds);
  if (more === undefined) {
    connection.ending = "hung up";
    return true;
  }
  if (connection.size + more.length > connection.bytes.length) {
    const larger = new Uint8Array(2 * (connection.size + more.length));
    larger.set(connection.bytes, 0);
    connection.bytes = larger;
  }
  // For scriptc: without the cast, it still takes `more` for optional.
  connection.bytes.set(more as Uint8Array, connection.size);
  connection.size += more.length;
  return more.length > 0;
}

/** Whether the job of waiting for `end` bytes is over. */
export function hasArrived(context: Context, key: string, end: number): boolean {
  const connection = context.connections.get(key);
  if (connection === undefined) return true;
  let hasChanged = true;
  while (hasChanged && connection.size < end && connection.ending === "") hasChanged = readMore(connection, 0);
  return hasChanged;
}
