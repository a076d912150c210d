// systeminformation gives the sizes of one core's caches, and on Apple silicon those of an efficiency core. The readout
// is the total over all cores.

import type { Context } from "../../core/context/context.js";
import type { Row } from "../../core/snapshot/row.js";
import { sum } from "../../core/text/lists.js";
import { words } from "../../core/text/strings.js";
import { sysctl } from "../bsd/unix.js";

const CACHES = ["l1d", "l1i", "l2", "l3"];
/** Apple silicon has a performance level for each kind of core. */
const KINDS_OF_CORE = ["hw.perflevel0", "hw.perflevel1", "hw.perflevel2"];
const OF_A_KIND = ["logicalcpu", "cpusperl2", "cpusperl3", ...CACHES.map((cache) => `${cache}cachesize`)];
const NAMES = [
  "hw.logicalcpu",
  "hw.cacheconfig",
  ...CACHES.map((cache) => `hw.${cache}cachesize`),
  ...KINDS_OF_CORE.flatMap((kind) => OF_A_KIND.map((name) => `${kind}.${name}`)),
];

export function cacheSizes(context: Context, isAppleSilicon: boolean): Row<"cpu_cache">[] {
  const value = sysctl(context, NAMES, true);
  /** The bytes in all the caches of one sort, each of which `sharing` threads share. */
  const bytes = (branch: string, cache: string, sharing: number): number =>
    sharing > 0
      ? Number(value(`${branch}.${cache}cachesize`)) * Math.ceil(Number(value(`${branch}.logicalcpu`)) / sharing)
      : 0;
  const total = (cache: string, level: number): number | undefined => {
    const ofKind = (kind: string) => bytes(kind, cache, level === 1 ? 1 : Number(value(`${kind}.cpusperl${level}`)));
    const onIntel = () => bytes("hw", cache, Number(words(value("hw.cacheconfig"))[level]));
    return (isAppleSilicon ? sum(KINDS_OF_CORE.map(ofKind)) : onIntel()) || undefined;
  };
  const [data, instruction] = [total("l1d", 1), total("l1i", 1)];
  if (data === undefined || instruction === undefined) throw new Error("sysctl gives no cache sizes for every core");
  return [
    { l1: data + instruction, l1_data: data, l1_instruction: instruction, l2: total("l2", 2), l3: total("l3", 3) },
  ];
}
