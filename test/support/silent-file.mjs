// `unshare -rm node silent-file.mjs FILE COMMAND...` runs the command with a FUSE mount over FILE that never answers
// `open`, until the kernel says that a signal has interrupted it. With IGNORES_INTERRUPTS set it does not answer even
// then, so that not even SIGKILL ends the wait. The layouts are those of linux/fuse.h.
import { spawn, spawnSync } from "node:child_process";
import { openSync, read, writeSync } from "node:fs";

const [GETATTR, OPEN, INIT, INTERRUPT] = [3, 14, 26, 36];
const [EINTR, ENOSYS] = [4, 38];
const [file, program, ...args] = process.argv.slice(2);
const device = openSync("/dev/fuse", "r+");
const options = "fd=3,rootmode=100644,user_id=0,group_id=0";
const mount = ["-i", "-t", "fuse", "silent", file, "-o", options];
if (spawnSync("mount", mount, { stdio: ["ignore", "ignore", "inherit", device] }).status !== 0) process.exit(1);

function reply(id, error, size = 0, words = {}) {
  const bytes = Buffer.alloc(16 + size);
  bytes.writeUInt32LE(bytes.length, 0);
  bytes.writeInt32LE(-error, 4);
  id.copy(bytes, 8);
  for (const [offset, word] of Object.entries(words)) bytes.writeUInt32LE(word, 16 + Number(offset));
  writeSync(device, bytes);
}

function serve(request = Buffer.alloc(1 << 17)) {
  read(device, request, 0, request.length, null, () => {
    const [operation, id] = [request.readUInt32LE(4), request.subarray(8, 16)];
    if (operation === INIT) reply(id, 0, 64, { 0: 7, 4: 31, 20: 4096 });
    else if (operation === GETATTR) reply(id, 0, 104, { 16: 1, 76: 0o100644, 80: 1 });
    else if (operation === INTERRUPT && !process.env.IGNORES_INTERRUPTS) reply(request.subarray(40, 48), EINTR);
    else if (operation !== OPEN && operation !== INTERRUPT) reply(id, ENOSYS);
    serve(request);
  });
}

serve();
// Node would wait for the read of the device before it exits.
spawn(program, args, { stdio: "inherit" }).on("exit", () => process.kill(process.pid, "SIGKILL"));
