// Tests for both builds against real programs. Each server listens on a socket in a test user's home.
import { execFileSync, spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { onPath } from "../../scripts/project.mjs";

const MPRIS_PLUGIN = "/usr/lib/mpv-mpris/mpris.so";
const PATIENT = "timeout_ms = 20000";
const has = (...programs) => process.platform === "linux" && programs.every(onPath);
const soon = (check) => vi.waitFor(check, { timeout: 30_000, interval: 100 });

/** `open` makes a user, and `run` runs one build of tsfetch as that user. */
export function testSessionServices(open, run) {
  function session() {
    const user = open({ ".config/tsfetch/config.toml": PATIENT });
    const env = { XDG_RUNTIME_DIR: user.home, DBUS_SESSION_BUS_ADDRESS: `unix:path=${user.path("bus")}` };
    const settings = { env: { ...user.env, ...env }, cwd: user.home };
    const start = (program, ...args) => {
      const child = spawn(program, args, { ...settings, stdio: "ignore" });
      onTestFinished(() => void child.kill("SIGKILL"));
      return child;
    };
    return {
      user,
      env,
      start,
      tell: (program, ...args) => execFileSync(program, args, { ...settings, stdio: "pipe", encoding: "utf8" }),
      probe: (ids, ...flags) => JSON.parse(run(user, ["--json", "--show", ids, ...flags], env)),
      async startBus() {
        start("dbus-daemon", "--session", "--nofork", `--address=${env.DBUS_SESSION_BUS_ADDRESS}`);
        await soon(() => expect(existsSync(user.path("bus"))).toBe(true));
      },
    };
  }

  describe.runIf(has("dbus-daemon", "dbus-send", "mpv") && existsSync(MPRIS_PLUGIN))("mpv on a session bus", () => {
    /** Ten minutes of silence in a WAV file, with tags. */
    function play({ user, start }, title, ...options) {
      const chunk = (id, ...parts) => {
        const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
        const size = Buffer.alloc(4);
        size.writeUInt32LE(body.length);
        return Buffer.concat([Buffer.from(id), size, body, Buffer.alloc(body.length % 2)]);
      };
      const format = chunk("fmt ", Buffer.from("01000100401f0000401f000001000800", "hex"));
      const tags = chunk("LIST", "INFO", chunk("INAM", `${title}\0`), chunk("IART", "Ann\0"), chunk("IPRD", "Live\0"));
      const file = user.write(
        `${title}.wav`,
        chunk("RIFF", "WAVE", format, tags, chunk("data", Buffer.alloc(8000 * 600, 128))),
      );
      return start("mpv", "--no-config", `--script=${MPRIS_PLUGIN}`, "--ao=null", "--no-video", ...options, file);
    }

    test("is followed as it starts, pauses and quits", async () => {
      const here = session();
      expect(here.probe("media").missing.media).toContain("session bus is not running");
      await here.startBus();
      expect(here.probe("media").missing.media).toBe("no media player is running");

      const mpv = play(here, "Größe 漢", "--start=300");
      const song = { title: "Größe 漢", artist: "Ann", album: "Live", seconds: 600 };
      await soon(() => expect(here.probe("media").readouts.media).toMatchObject({ ...song, status: "playing" }));
      const player = ["--dest=org.mpris.MediaPlayer2.mpv", "/org/mpris/MediaPlayer2"];
      here.tell("dbus-send", "--print-reply", ...player, "org.mpris.MediaPlayer2.Player.Pause");
      await soon(() => expect(here.probe("media").readouts.media.status).toBe("paused"));
      expect(here.probe("media").readouts.media.position).toBeGreaterThanOrEqual(299);
      const drawn = (...flags) => run(here.user, ["--show", "media,player", "--no-art", ...flags], here.env);
      expect(drawn()).toMatch(/Media.* Ann - Größe 漢 \(paused\).*\n.*Player.* mpv/);
      expect(drawn("--private")).toContain("artist - title (paused)");

      mpv.kill("SIGKILL");
      await soon(() => expect(here.probe("media,player").readouts).toEqual({}));
    });

    test("the one that plays is shown, beside one that is paused or hangs", async () => {
      const here = session();
      await here.startBus();
      const idle = play(here, "Idle", "--pause");
      await soon(() => expect(here.probe("media").readouts.media?.title).toBe("Idle"));
      const busy = play(here, "Busy");
      await soon(() => expect(here.probe("media").readouts.media?.title).toBe("Busy"));
      idle.kill("SIGSTOP");
      // Beyond the time that a run is given here, so it passes only if the run does not wait.
      here.user.write(".config/tsfetch/config.toml", "timeout_ms = 60000");
      expect(here.probe("media").readouts.media.title).toBe("Busy");

      busy.kill("SIGSTOP");
      here.user.write(".config/tsfetch/config.toml", "timeout_ms = 200");
      const { readouts, missing } = here.probe("media,kernel");
      expect([Object.keys(readouts), missing.media]).toEqual([["kernel"], expect.stringContaining("within 200 ms")]);
    });
  });

  test.runIf(has("pulseaudio", "pactl"))("PulseAudio's default output is followed", async () => {
    const { start, tell, probe } = session();
    const sink = (name, description) =>
      `module-null-sink sink_name=${name} sink_properties=device.description=${description}`;
    const modules = ["module-native-protocol-unix", sink("desk", "Desk"), sink("kitchen", "Küche")];
    start("pulseaudio", "-n", "--exit-idle-time=-1", ...modules.flatMap((module) => ["-L", module]));
    await soon(() => tell("pactl", "set-default-sink", "kitchen"));
    tell("pactl", "set-sink-volume", "kitchen", "20%", "37%");
    expect(probe("sound").readouts.sound).toEqual({ name: "Küche", percent: 37, muted: false, server: "PulseAudio" });
    tell("pactl", "set-default-sink", "desk");
    tell("pactl", "set-sink-mute", "desk", "1");
    expect(probe("sound").readouts.sound).toMatchObject({ name: "Desk", percent: 100, muted: true });
  });

  test.runIf(has("pipewire", "pipewire-pulse", "wireplumber", "pactl", "dbus-daemon"))("so is PipeWire's", async () => {
    const { user, start, startBus, tell, probe } = session();
    await startBus();
    start("pipewire");
    await soon(() => expect(existsSync(user.path("pipewire-0"))).toBe(true));
    start("wireplumber");
    start("pipewire-pulse");
    await soon(() =>
      tell("pactl", "load-module", "module-null-sink", "sink_name=desk", "sink_properties=device.description=Desk"),
    );
    await soon(() => {
      tell("pactl", "set-default-sink", "desk");
      tell("pactl", "set-sink-volume", "desk", "42%");
      expect(probe("sound").readouts.sound).toEqual({ name: "Desk", percent: 42, muted: false, server: "PipeWire" });
    });
  });

  test
    .runIf(has("date") && existsSync("/usr/share/zoneinfo/Asia/Kolkata"))
    .each(["Asia/Kolkata", "Europe/Dublin", "Australia/Lord_Howe", "America/St_Johns", "America/Sao_Paulo"])(
    "the time zone %s is named as date names it",
    (zone) => {
      const { datetime } = JSON.parse(run(open(), ["--json", "--show", "datetime"], { TZ: zone })).readouts;
      const parts = "zone offset year_short month_name day week weekday_short weekday_number hour_12 am_pm minute";
      const args = ["-d", `${datetime.date}T${datetime.time}${datetime.offset}`, "+%Z %:z %y %B %d %-V %a %u %I %p %M"];
      const expected = execFileSync("date", args, { env: { PATH: process.env.PATH, TZ: zone }, encoding: "utf8" });
      expect(
        parts
          .split(" ")
          .map((name) => datetime[name])
          .join(" "),
      ).toBe(expected.trim());
      expect(datetime.timezone).toBe(zone);
    },
  );

  test.runIf(has("stat"))("the system's age is that of its root", () => {
    const born = Number(execFileSync("stat", ["-c", "%W", "/"], { encoding: "utf8" }));
    const { readouts, missing } = session().probe("os_age");
    // Some file systems and containers keep no such time.
    if (born > 1e9) expect(Math.abs(Date.now() / 1000 - readouts.os_age.seconds - born)).toBeLessThan(60);
    else expect(readouts.os_age?.date ?? missing.os_age).toMatch(/^20\d\d-|dates the installation/);
  });

  test.runIf(has())("the processor's use is sampled", () => {
    const { start, probe } = session();
    start("sh", "-c", "while :; do :; done");
    expect(probe("cpu_busy,net_io,disk_io").readouts.cpu_busy.percent).toBeGreaterThan(0);
  });
}
