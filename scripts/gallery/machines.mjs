// Made-up machines for the gallery's pictures.

const GIB = 2 ** 30;
const HOUR = 3600;

const usage = (used, total) => ({
  used: Math.round(used * GIB),
  total: total * GIB,
  percent: Math.round((100 * used) / total),
});
const packages = (counts) => Object.entries(counts).map(([manager, count]) => ({ manager, count }));

const THIN_LAPTOP = {
  machine: { vendor: "Lenovo", model: "ThinkPad X13 Gen 4" },
  cpu: { model: "AMD Ryzen 5 PRO 7540U", threads: 12, cores: 6, max_hertz: 4.9e9 },
  gpu: [{ vendor: "AMD", model: "Radeon 740M" }],
  resolution: [{ width: 1920, height: 1200, hertz: 60 }],
  memory: usage(5.8, 16),
  disk_space: [{ mount: "/", ...usage(212, 476) }],
  battery: { percent: 76, status: "discharging" },
};
const BIG_LAPTOP = {
  machine: { vendor: "Dell", model: "XPS 15 9530" },
  cpu: { model: "Intel Core i7-13700H", threads: 20, cores: 14, max_hertz: 5e9 },
  gpu: [{ vendor: "Intel", model: "Iris Xe Graphics" }],
  resolution: [{ width: 3456, height: 2160, hertz: 60 }],
  memory: usage(13.1, 32),
  disk_space: [{ mount: "/", ...usage(618, 953) }],
  battery: { percent: 92, status: "charging" },
};
const TOWER = {
  machine: { vendor: "MSI", model: "MS-7D75" },
  cpu: { model: "AMD Ryzen 7 7800X3D", threads: 16, cores: 8, max_hertz: 5.05e9 },
  gpu: [{ vendor: "AMD", model: "Radeon RX 7600" }],
  resolution: [{ width: 2560, height: 1440, hertz: 165 }],
  memory: usage(18.4, 64),
  disk_space: [{ mount: "/", ...usage(540, 931) }],
};

function machine(label, platform, hostname, hours, readouts) {
  const common = {
    host: { user: "user", hostname },
    uptime: { seconds: Math.round(hours * HOUR) },
    local_ip: [{ interface: "eth0", address: "192.0.2.17", prefix: 24 }],
    cpu_load: { percent: 14 },
    locale: { name: "en_US.UTF-8" },
  };
  return { label, snapshot: { schema: 1, platform, readouts: { ...common, ...readouts }, missing: {} } };
}

function linux(distro, release, hostname, hours, readouts) {
  const system = { distro: { ...distro, arch: "x86_64" }, kernel: { name: "Linux", release } };
  return machine(distro.name, "linux", hostname, hours, { ...system, ...readouts });
}

export const MACHINES = {
  arch: linux({ id: "arch", name: "Arch Linux" }, "6.12.8-arch1-1", "tower", 7.4, {
    ...TOWER,
    packages: packages({ pacman: 1142 }),
    de: { name: "KDE Plasma", version: "6.2.5" },
    wm: { name: "KWin", session: "Wayland" },
    terminal: { name: "kitty", version: "0.38.1" },
    shell: { name: "fish", version: "3.7.1" },
  }),
  debian: linux({ id: "debian", name: "Debian GNU/Linux 12" }, "6.1.0-28-amd64", "attic", 988.6, {
    ...THIN_LAPTOP,
    packages: packages({ dpkg: 1873 }),
    de: { name: "Xfce", version: "4.18" },
    wm: { name: "Xfwm4", session: "X11" },
    terminal: { name: "xterm", version: "379" },
    shell: { name: "bash", version: "5.2.15" },
  }),
  ubuntu: linux({ id: "ubuntu", like: ["debian"], name: "Ubuntu 24.04.1 LTS" }, "6.8.0-51-generic", "studio", 75.2, {
    ...BIG_LAPTOP,
    packages: packages({ dpkg: 2104, snap: 14 }),
    de: { name: "GNOME", version: "46.0" },
    wm: { name: "Mutter", session: "Wayland" },
    terminal: { name: "GNOME Terminal", version: "3.52.0" },
    shell: { name: "bash", version: "5.2.21" },
  }),
  fedora: linux({ id: "fedora", name: "Fedora Linux 41" }, "6.12.7-200.fc41.x86_64", "harbour", 29.7, {
    ...THIN_LAPTOP,
    packages: packages({ rpm: 2231, flatpak: 23 }),
    de: { name: "GNOME", version: "47.2" },
    wm: { name: "Mutter", session: "Wayland" },
    terminal: { name: "Ptyxis", version: "47.6" },
    shell: { name: "zsh", version: "5.9" },
  }),
  nixos: linux({ id: "nixos", name: "NixOS 24.11 (Vicuna)" }, "6.6.69", "flake", 122.3, {
    ...BIG_LAPTOP,
    packages: packages({ nix: 1619 }),
    wm: { name: "Hyprland", session: "Wayland" },
    terminal: { name: "foot", version: "1.19.0" },
    shell: { name: "zsh", version: "5.9" },
  }),
  mint: linux(
    { id: "linuxmint", like: ["ubuntu", "debian"], name: "Linux Mint 22" },
    "6.8.0-51-generic",
    "porch",
    3.8,
    {
      ...THIN_LAPTOP,
      packages: packages({ dpkg: 2316, flatpak: 9 }),
      de: { name: "Cinnamon", version: "6.2.9" },
      wm: { name: "Muffin", session: "X11" },
      terminal: { name: "GNOME Terminal", version: "3.52.0" },
      shell: { name: "bash", version: "5.2.21" },
    },
  ),
  opensuse: linux(
    { id: "opensuse-tumbleweed", like: ["opensuse", "suse"], name: "openSUSE Tumbleweed" },
    "6.12.8-1-default",
    "workshop",
    51.1,
    {
      ...TOWER,
      packages: packages({ rpm: 2987 }),
      de: { name: "KDE Plasma", version: "6.2.5" },
      wm: { name: "KWin", session: "Wayland" },
      terminal: { name: "Konsole", version: "24.12.0" },
      shell: { name: "bash", version: "5.2.37" },
    },
  ),
  alpine: linux({ id: "alpine", name: "Alpine Linux v3.21" }, "6.12.8-0-lts", "cabin", 340.9, {
    ...THIN_LAPTOP,
    packages: packages({ apk: 412 }),
    wm: { name: "sway", session: "Wayland" },
    terminal: { name: "foot", version: "1.19.0" },
    shell: { name: "ash" },
  }),
  macos: machine("macOS", "macos", "air", 210.5, {
    os: { id: "macos", name: "macOS 15.2", arch: "arm64" },
    kernel: { name: "Darwin", release: "24.2.0" },
    machine: { vendor: "Apple", model: "MacBook Air" },
    cpu: { model: "Apple M3", threads: 8, cores: 8 },
    gpu: [{ vendor: "Apple", model: "M3" }],
    resolution: [{ width: 2560, height: 1664, hertz: 60 }],
    memory: usage(9.7, 16),
    disk_space: [{ mount: "/", ...usage(188, 460) }],
    battery: { percent: 64, status: "discharging" },
    packages: packages({ brew: 148 }),
    de: { name: "Aqua" },
    wm: { name: "Quartz Compositor" },
    terminal: { name: "Ghostty", version: "1.0.1" },
    shell: { name: "zsh", version: "5.9" },
  }),
  windows: machine("Windows", "windows", "desk", 12.9, {
    ...TOWER,
    os: { id: "windows", name: "Windows 11 Pro", arch: "x86_64" },
    kernel: { name: "Windows NT", release: "10.0.26100" },
    disk_space: [{ mount: "C:", ...usage(402, 931) }],
    packages: packages({ scoop: 37 }),
    wm: { name: "Desktop Window Manager" },
    terminal: { name: "Windows Terminal" },
    shell: { name: "pwsh", version: "7.4.6" },
  }),
};
