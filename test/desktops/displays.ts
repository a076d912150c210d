import { execFile } from "node:child_process";
import { chmodSync } from "node:fs";
import { createServer } from "node:net";
import { promisify } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";
import {
  inTerminal,
  startCompositor,
  startSway,
  startX,
  startXvfb,
  untilManaged,
} from "../../scripts/desktops/servers.mjs";
import { openSession, stop } from "../../scripts/desktops/session.mjs";
import { onPath } from "../../scripts/project.mjs";
import { versionIn } from "../../src/core/text/strings.js";
import { compositor } from "../probes/display-servers.js";

const withPrograms = (...names) => test.runIf(process.platform === "linux" && names.every(onPath));

/** The tests on real display servers, which both builds must pass. `native` is the native program, if it is that one. */
export function testDisplays(native) {
  function newSession() {
    const session = openSession(native);
    onTestFinished(() => session.close());
    const command = (rows, milliseconds) => {
      const config = session.path(`${milliseconds}.toml`);
      // A config that changed would send the native program to Node again.
      if (session.read(`${milliseconds}.toml`) === "")
        session.write(`${milliseconds}.toml`, `timeout_ms = ${milliseconds}\n`);
      return [...session.tsfetch, "--config", config, "--json", "--show", rows];
    };
    const patient = command("wm,resolution,terminal,kernel", 20_000);
    const hasty = command("wm,resolution,kernel", 500);
    for (const line of [patient, hasty]) session.run(line);
    // With its runs saved, the native program must not need Node, which this would stop.
    const onlyNative = native ? { NODE_OPTIONS: "--no-such-option" } : {};
    const ask = (env = {}, line = patient) => JSON.parse(session.run(line, { ...onlyNative, ...env }));
    const versionOf = (program) => versionIn(session.run([program, "--version"]));
    return { session, patient, hasty, onlyNative, ask, versionOf };
  }

  withPrograms("sway", "foot")("sway, with foot: the mode as scaled and turned, and as it changes", async () => {
    const { session, patient, hasty, ask, versionOf } = newSession();
    const mode = "mode --custom 1920x1080@75Hz scale 1.5 transform 90";
    const sway = await startSway(session, `xwayland disable\noutput HEADLESS-1 ${mode}`);
    const [printed] = await inTerminal(session, ["foot"], [patient]);
    expect(JSON.parse(printed).readouts).toMatchObject({
      wm: { name: "Sway", version: versionOf("sway"), session: "Wayland" },
      // sway's own degrees go clockwise.
      resolution: [{ connector: "HEADLESS-1", width: 1080, height: 1920, hertz: 75, scale: 1.5, rotation: 270 }],
      terminal: { name: "foot" },
    });

    session.run([
      "swaymsg",
      "--",
      "output HEADLESS-1 mode --custom 3840x2160@144Hz scale 2 transform 0; create_output",
    ]);
    const changed = [{ width: 3840, height: 2160, hertz: 144, scale: 2, rotation: 0 }, { connector: "HEADLESS-2" }];
    await vi.waitFor(() => expect(ask().readouts.resolution).toMatchObject(changed), 20_000);

    sway.kill("SIGSTOP");
    const frozen = ask({}, hasty);
    sway.kill("SIGCONT");
    expect(Object.keys(frozen.readouts)).toEqual(["wm", "kernel"]);
    expect(frozen.missing.resolution).toMatch(/^the compositor at .* did not answer within 500 ms$/);
  });

  withPrograms(
    "Xvfb",
    "Xephyr",
    "xrandr",
    "xprop",
    "openbox",
  )("Xephyr: two modes, a turn, a cookie, and a manager that leaves", async () => {
    const { session, hasty, ask, versionOf } = newSession();
    await startXvfb(session, "1600x1200");
    const server = await startX(session, ["Xephyr", "-screen", "1280x800", "-resizeable"]);
    const openbox = session.start(["openbox"]);
    await untilManaged(session);
    expect(ask({ SWAYSOCK: "/inherited" }).readouts).toMatchObject({
      wm: { name: "Openbox", version: versionOf("openbox"), session: "X11" },
      resolution: [{ width: 1280, height: 800, rotation: 0 }],
    });
    session.run(["xrandr", "-s", "1024x768"]);
    expect(ask().readouts.resolution).toMatchObject([{ width: 1024, height: 768 }]);
    session.run(["xrandr", "-o", "left"]);
    expect(ask().readouts.resolution).toMatchObject([{ width: 768, height: 1024, rotation: 90 }]);

    expect(ask({ XAUTHORITY: "/dev/null" }).missing.resolution).toMatch(/refused: (?:Authorization|No protocol)/);
    server.kill("SIGSTOP");
    const frozen = ask({}, hasty);
    server.kill("SIGCONT");
    expect(Object.keys(frozen.readouts)).toEqual(["kernel"]);

    await stop(openbox);
    await vi.waitFor(() => expect(ask().missing.wm).toBe("no window manager is running on this display"), 20_000);
  });

  withPrograms(
    "Xvfb",
    "xprop",
    "openbox",
    "weston",
  )("Weston in a window of Openbox: each is its own clients' manager", async () => {
    const { session, ask, versionOf } = newSession();
    await startXvfb(session, "1600x1000");
    session.start(["openbox"]);
    await untilManaged(session);
    await startCompositor(session, [
      "weston",
      "--backend=x11-backend.so",
      "--use-pixman",
      "--width=1366",
      "--height=768",
    ]);
    expect(ask().readouts).toMatchObject({
      wm: { name: "Weston", version: versionOf("weston"), session: "Wayland" },
      resolution: [{ width: 1366, height: 768 }],
    });
    expect(ask({ WAYLAND_DISPLAY: "" }).readouts).toMatchObject({
      wm: { name: "Openbox" },
      resolution: [{ width: 1600 }],
    });
  });

  withPrograms()("a compositor that is slow is waited for, and one that floods or hangs up is left", async () => {
    const { session, patient, onlyNative } = newSession();
    async function against(name, serve) {
      const path = session.path(`run/${name}`);
      const server = createServer((peer) => serve(peer.on("error", () => {})));
      await new Promise((resolve) => server.listen(path, resolve));
      onTestFinished(() => void server.close());
      chmodSync(path, 0o777);
      const settings = {
        uid: session.uid,
        cwd: session.env.HOME,
        env: { ...session.env, ...onlyNative, WAYLAND_DISPLAY: name },
      };
      const { readouts, missing } = JSON.parse(
        (await promisify(execFile)(patient[0], patient.slice(1), settings)).stdout,
      );
      expect(readouts.kernel).toBeDefined();
      return readouts.resolution ?? missing.resolution;
    }
    const slow = (peer) => {
      const reply = compositor([{ size: [800, 600] }])();
      peer.on("data", (message) => setTimeout(() => peer.write(reply(message)), 60));
    };
    const flood = (peer) => {
      const more = () =>
        peer.write(Buffer.alloc(65_536, Buffer.from([9, 0, 0, 0, 0, 0, 0, 16])), (error) => error || more());
      more();
    };
    expect(await against("slow", slow)).toMatchObject([{ width: 800, height: 600 }]);
    expect(await against("flood", flood)).toMatch(/sent more than is read$/);
    expect(await against("rude", (peer) => peer.once("data", () => peer.destroy()))).toMatch(/hung up$/);
  });
}
