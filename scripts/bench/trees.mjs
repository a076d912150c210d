// Synthetic Linux trees for `--root`, with files of the size and shape that real machines have.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");
const FLAGS = times(150, (index) => ` flag_${index}`);
const THREADS_PER_SOCKET = 256;

function processor(index, cpus) {
  const siblings = Math.min(cpus, THREADS_PER_SOCKET);
  return `processor\t: ${index}
vendor_id\t: AuthenticAMD
cpu family\t: 25
model\t\t: 160
model name\t: AMD EPYC 9754 128-Core Processor
cpu MHz\t\t: 2250.000
cache size\t: 1024 KB
physical id\t: ${Math.floor(index / THREADS_PER_SOCKET)}
siblings\t: ${siblings}
core id\t\t: ${Math.floor((index % THREADS_PER_SOCKET) / 2)}
cpu cores\t: ${Math.ceil(siblings / 2)}
flags\t\t:${FLAGS}
bogomips\t: 4500.00
address sizes\t: 52 bits physical, 57 bits virtual

`;
}

/** Two disks, and then what a host of containers piles up. */
function mount(index) {
  if (index === 0) return "/dev/nvme0n1p2 / ext4 rw,relatime 0 0\n";
  if (index === 1) return "/dev/nvme1n1p1 /srv xfs rw,relatime 0 0\n";
  const id = index.toString(16).padStart(64, "0");
  const layer = `/var/lib/docker/overlay2/${id}`;
  return [
    `overlay ${layer}/merged overlay rw,relatime,lowerdir=${layer}/lower,upperdir=${layer}/diff 0 0\n`,
    `nsfs /run/docker/netns/${id.slice(-12)} nsfs rw 0 0\n`,
    `tmpfs /var/lib/kubelet/pods/${id}/volumes/token tmpfs rw,relatime 0 0\n`,
    `/dev/nvme1n1p1 /srv/jobs/${index} xfs rw,relatime 0 0\n`,
    `/dev/loop${index} /snap/tool${index}/1 squashfs ro,nodev,relatime 0 0\n`,
  ][index % 5];
}

function dpkgEntry(index) {
  return `Package: package-${index}
Status: install ok installed
Priority: optional
Section: libs
Installed-Size: ${100 + index}
Maintainer: Zoë Example <zoe@example.org>
Architecture: amd64
Version: 1.${index}-1
Depends: ${times(6, (other) => `libexample${other} (>= 2.${other}), `)}libc6
Description: package number ${index}
${times(8, () => " A line of the long description, which is most of what the file holds.\n")}Homepage: https://example.org/${index}

`;
}

export function writeTree(directory, { cpus, mounts, packages }) {
  const files = {
    "etc/os-release": 'PRETTY_NAME="Debian GNU/Linux 13 (trixie)"\nID=debian\nVERSION_ID="13"\n',
    "proc/sys/kernel/hostname": "bench\n",
    "proc/sys/kernel/osrelease": "6.12.0-amd64\n",
    "proc/sys/kernel/arch": "x86_64\n",
    "proc/uptime": "187980.00 1000.00\n",
    "proc/loadavg": "1.00 0.80 0.60 1/200 4000\n",
    "proc/meminfo": "MemTotal: 33554432 kB\nMemAvailable: 24117248 kB\nSwapTotal: 8388608 kB\nSwapFree: 8388608 kB\n",
    "proc/cpuinfo": times(cpus, (index) => processor(index, cpus)),
    "proc/self/mounts": times(mounts, mount),
    "sys/devices/system/cpu/online": `0-${cpus - 1}\n`,
    "sys/class/dmi/id/sys_vendor": "Example\n",
    "sys/class/dmi/id/product_name": "Bench 1\n",
    "var/lib/dpkg/status": times(packages, dpkgEntry),
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), text);
  }
}
