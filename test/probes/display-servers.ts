// Display servers in memory, for `machine`'s `servers`. The real ones are in test/desktops.

/** A 24-inch 1920x1080 panel at 60 Hz, with a DisplayID block if it has a faster mode. */
export function edid({ name = "", fast = 0, version = 2 } = {}) {
  const bytes = Buffer.alloc(fast ? 256 : 128);
  bytes.fill(0xff, 1, 7);
  bytes.writeUInt16LE(14850, 54);
  bytes.set([0x80, 0x18, 0x71, 0x38, 0x2d, 0x40], 56);
  bytes.set([53, 30], 21);
  bytes.set([0x13, 0x2b, 0x21], 66);
  if (name) bytes.write(`\0\0\0\xfc\0${name}\n`, 72, "latin1");
  if (!fast) return bytes;
  bytes.set([0x70, version << 4, 43, 2, 0, version === 2 ? 0x22 : 0x03, 0, 40], 128);
  for (const [at, hertz, flags] of [
    [136, 240, 0],
    [156, fast, 0x80],
  ]) {
    bytes.writeUIntLE((2000 * 1100 * hertz) / (version === 2 ? 1000 : 10_000) - 1, at, 3);
    bytes[at + 3] = flags;
    for (const [offset, size] of [
      [4, 1920],
      [6, 80],
      [12, 1080],
      [14, 20],
    ])
      bytes.writeUInt16LE(size - 1, at + offset);
  }
  return bytes;
}

const padded = (bytes) => Buffer.concat([Buffer.from(bytes)], 4 * Math.ceil(Buffer.from(bytes).length / 4));
const long = (value) => Buffer.from(Uint32Array.of(value).buffer);

/** `size` bytes, with a word at each offset in `words`. */
function record(size, words) {
  const bytes = Buffer.alloc(size);
  for (const [at, value] of Object.entries(words)) long(value).copy(bytes, Number(at));
  return bytes;
}

export function waylandEvent(sender, code, ...values) {
  const encode = (value) =>
    typeof value === "string" ? [long(Buffer.byteLength(value) + 1), padded(`${value}\0`)] : [long(value)];
  const body = Buffer.concat(values.flatMap(encode));
  return Buffer.concat([long(sender), long(code + 65536 * (8 + body.length)), body]);
}

/** An output is `{ name, model, size, hertz, transform, scale, logical }`. `version` is that of wl_output. */
export function compositor(outputs, { version = 4, globals = ["zxdg_output_manager_v1"] } = {}) {
  const offered = [...outputs.map(() => "wl_output"), ...globals];
  return () => {
    const objects = new Map();
    const describe = (id, { name, model = "", size = [1920, 1080], hertz = 60, transform = 0, scale = 1 }) => [
      waylandEvent(id, 0, 0, 0, 0, 0, 0, "Maker", model, transform),
      waylandEvent(id, 1, 1, ...size, hertz * 1000),
      waylandEvent(id, 1, 2, 640, 480, 60_000),
      waylandEvent(id, 3, scale),
      ...(version >= 4 && name ? [waylandEvent(id, 4, name)] : []),
    ];
    function answer(target, code, words) {
      if (target === 1 && code === 0) return [waylandEvent(words[0], 0, 0), waylandEvent(1, 1, words[0])];
      if (target === 1)
        return offered.map((kind, index) => waylandEvent(words[0], 0, index, kind, kind === "wl_output" ? version : 3));
      if (target === 2) {
        if (words.at(-2) > version) return [waylandEvent(1, 0, 2, 0, "invalid version")];
        objects.set(words.at(-1), outputs[words[0]]);
        return outputs[words[0]] ? describe(words.at(-1), outputs[words[0]]) : [];
      }
      const { name = "", size = [1920, 1080], logical = size } = objects.get(words[1]) ?? {};
      return [waylandEvent(words[0], 1, ...logical), waylandEvent(words[0], 3, name)];
    }
    return (message) => {
      const events = [];
      for (let at = 0; at < message.length; at += message.readUInt16LE(at + 6)) {
        const words = new Uint32Array(
          Uint8Array.from(message.subarray(at + 8, at + message.readUInt16LE(at + 6))).buffer,
        );
        events.push(...answer(message.readUInt32LE(at), message.readUInt16LE(at + 4), words));
      }
      return Buffer.concat(events);
    };
  };
}

/** An entry of an Xauthority file. */
export function authority(family, host, display, cookie, method = "MIT-MAGIC-COOKIE-1") {
  const field = (text) => [Buffer.from([0, text.length]), Buffer.from(text)];
  return Buffer.concat([Buffer.from([family >> 8, family & 255]), ...[host, display, method, cookie].flatMap(field)]);
}

const [ROOT, CHECK, CRTC, OUTPUT, MODE] = [7, 0x400001, 100, 200, 300];
const ATOMS = { EDID: 70, _NET_SUPPORTING_WM_CHECK: 71, _NET_WM_NAME: 72, _XSETTINGS_S0: 73, _XSETTINGS_SETTINGS: 74 };

/**
 * An output is `{ name, size, hertz, flags, turn, shown, edid }`, and is off without a size. `manager` is
 * `{ name, id, isDead }`; without a name it is one from before the EWMH. Its second screen is 800x600, and bare.
 */
export function xServer({
  outputs = [],
  manager,
  cookie = "",
  resources = "",
  gtkScale = 1,
  extensions = ["RANDR", "X-Resource"],
} = {}) {
  const error = Buffer.alloc(32);
  function reply(words, ...tail) {
    const rest = padded(Buffer.concat(tail));
    return Buffer.concat([record(32, { 0: 1, 4: rest.length / 4, ...words }), rest]);
  }
  const property = (value = "") => reply({ 16: Buffer.from(value).length }, Buffer.from(value));
  const both = (low, high) => low + 65536 * high;

  function randr(code, id) {
    const ids = (first) => outputs.map((_, index) => long(first + index));
    const mode = ({ size = [0, 0], hertz = 60, flags = 0 }, index) =>
      record(32, { 0: MODE + index, 4: both(...size), 8: 5000 * 2500 * hertz, 16: 5000, 24: 2500, 28: flags });
    const count = outputs.length;
    if (code === 0) return reply({ 8: 1, 12: 3 });
    if (code === 31) return reply({ 8: OUTPUT });
    if (code === 25)
      return id === ROOT
        ? reply({ 16: both(count, count), 20: count }, ...ids(CRTC), ...ids(OUTPUT), ...outputs.map(mode))
        : error;
    const index = id % 100;
    if (outputs[index] === undefined) return error;
    const { name, size, turn = 1, shown = size, edid } = outputs[index];
    if (code === 20) return reply(size ? { 16: both(...shown), 20: MODE + index, 24: turn } : {});
    if (code === 9)
      return reply(
        { 12: size ? CRTC + index : 0, 26: 1 },
        long(both(0, name.length)),
        long(CRTC + index),
        Buffer.from(name),
      );
    return property(edid);
  }

  function answer(request) {
    const [first, second] = [4, 8].map((at) => (at < request.length ? request.readUInt32LE(at) : 0));
    const name = request.toString("latin1", 8, 8 + first);
    const extension = extensions[request[0] - 128];
    if (extension === "RANDR") return randr(request[1], first);
    if (extension === "X-Resource") return reply({ 8: 1 }, record(16, { 12: manager?.id ?? 0 }));
    if (request[0] === 98) return reply(extensions.includes(name) ? { 8: 1, 9: 128 + extensions.indexOf(name) } : {});
    if (request[0] === 16) return reply({ 8: ATOMS[name] });
    if (request[0] === 3) return reply({}, record(12, { 0: manager && !manager.isDead ? 0x100000 : 0 }));
    if (request[0] === 23) return reply({ 8: 0x600001 });
    if (second === ATOMS._XSETTINGS_SETTINGS) {
      const setting = (type, key, ...value) => [long(both(type, key.length)), padded(key), long(0), ...value];
      const settings = [
        setting(1, "Net/ThemeName", long(5), padded("Slate")),
        setting(0, "Gdk/WindowScalingFactor", long(gtkScale)),
      ];
      return property(Buffer.concat([record(12, { 8: 2 }), ...settings.flat()]));
    }
    if (second === 23) return property(resources);
    if (first === CHECK && manager?.isDead) return error;
    return manager?.name ? property(second === ATOMS._NET_WM_NAME ? manager.name : long(CHECK)) : property();
  }

  const screens = [
    record(40 + 8 + 24, { 0: ROOT, 20: both(1280, 1024), 39: 1, 42: 1 }),
    record(40, { 0: ROOT + 1, 20: both(800, 600) }),
  ];
  const description = Buffer.concat([record(32, { 16: 4, 20: 2 }), Buffer.from("Mock"), ...screens]);
  const opening = (status, body) => Buffer.concat([record(8, { 0: status, 2: 11, 6: body.length / 4 }), body]);

  return () => {
    let isGreeted = false;
    return (message) => {
      const replies = [];
      let at = 0;
      if (!isGreeted) {
        isGreeted = true;
        const [data, size] = [12 + 4 * Math.ceil(message.readUInt16LE(6) / 4), message.readUInt16LE(8)];
        if (message.toString("latin1", data, data + size) !== cookie) return opening(0, padded("Invalid key\n"));
        // A MappingNotify, which every client is sent.
        replies.push(opening(1, description), record(32, { 0: 34 }));
        at = data + 4 * Math.ceil(size / 4);
      }
      for (; at < message.length; at += 4 * message.readUInt16LE(at + 2)) {
        replies.push(answer(message.subarray(at, at + 4 * message.readUInt16LE(at + 2))));
      }
      return Buffer.concat(replies);
    };
  };
}
