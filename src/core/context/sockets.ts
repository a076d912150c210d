// A probe talks to a local server in straight-line code. If a reply is slow, the wait for it becomes a job, and the
// probe is run again from its start: what it has sent is not sent twice, and what it has received is read again.
import { type Context, type Link, noteSource } from "./context.js";
import { need, program } from "./jobs.js";

/** All that one server may send in a run. */
const MAX_RECEIVED = 1024 * 1024;
// A server that is well answers within this, and then a run needs no event loop. It is shared by all of them.
const PATIENCE_MS = 20;

/** One pass of a probe over a link. */
export interface Talk {
  context: Context;
  link: Link;
  /** How many messages this pass has sent, and how many bytes it has read. */
  sent: number;
  read: number;
}

/**
 * `address` is a path, or `@` and an abstract name. `name` says what listens there, in a reason. Talks with the same
 * name and address share a connection and its replies, so they must send the same things in the same order.
 * Undefined if nothing accepts, and under `--root`.
 */
export function connect(context: Context, name: string, address: string): Talk | undefined {
  const key = `${name} at ${address}`;
  let link = context.links.get(key);
  if (link === undefined) {
    const socket = context.system.connect(address);
    if (socket === undefined) return undefined;
    link = { key, socket, sent: 0, bytes: new Uint8Array(0), size: 0, ending: "" };
    context.links.set(key, link);
  }
  noteSource(context, key);
  return { context, link, sent: 0, read: 0 };
}

/** A server that has hung up may have said why first, so a failure only shows in `receive`. */
export function send(talk: Talk, bytes: Uint8Array): void {
  talk.sent++;
  if (talk.sent <= talk.link.sent) return;
  talk.link.sent = talk.sent;
  talk.link.socket.send(bytes);
}

/** The next `size` bytes. Throws if they are pending or late, or will never come. */
export function receive(talk: Talk, size: number): Uint8Array {
  const { context, link } = talk;
  const end = talk.read + size;
  if (!(size >= 0 && end <= MAX_RECEIVED)) throw new Error(`${link.key} sent more than is read`);
  if (link.size < end) waitBriefly(context, link, end);
  if (link.size < end) {
    if (link.ending === "") need(context, { ...program([link.key, `${end}`]), kind: "socket", label: link.key });
    throw new Error(`${link.key} ${link.ending}`);
  }
  talk.read = end;
  return link.bytes.slice(end - size, end);
}

function waitBriefly(context: Context, link: Link, end: number): void {
  const patience = Math.min(PATIENCE_MS, context.request.timeoutMs / 2);
  while (link.size < end && link.ending === "") {
    const began = context.system.now();
    const hasNews = takeIn(link, Math.max(0, patience - context.waited));
    context.waited += Math.min(patience, Math.max(0, context.system.now() - began));
    if (!hasNews) return;
  }
}

/** False if the server has neither said more nor hung up. */
function takeIn(link: Link, milliseconds: number): boolean {
  const more = link.socket.receive(MAX_RECEIVED - link.size, milliseconds);
  if (more === undefined) {
    link.ending = "hung up";
    return true;
  }
  if (link.size + more.length > link.bytes.length) {
    const roomier = new Uint8Array(2 * (link.size + more.length));
    roomier.set(link.bytes, 0);
    link.bytes = roomier;
  }
  link.bytes.set(more as Uint8Array, link.size);
  link.size += more.length;
  return more.length > 0;
}

/** Whether the job of waiting for `end` bytes is over. */
export function hasArrived(context: Context, key: string, end: number): boolean {
  const link = context.links.get(key);
  if (link === undefined) return true;
  let hasNews = true;
  while (hasNews && link.size < end && link.ending === "") hasNews = takeIn(link, 0);
  return hasNews;
}
