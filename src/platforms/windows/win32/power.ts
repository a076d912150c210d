import { call } from "./addon.js";
import { allocate, filled, guid } from "./bytes.js";

const BATTERY_STATE = 5;
const UNKNOWN_RATE = 0x80000000 | 0;
const MONITOR_BRIGHTNESS = "d43412ac-67f9-4fbb-a081-1752a2c33e84";
const [WMI_QUERY, FIXED_INSTANCE_SIZE] = [1, 0x10];

/** All batteries as one. Capacities are in mWh, and the rate in mW. */
export interface PowerState {
  onMains: boolean;
  hasBattery: boolean;
  charging: boolean;
  discharging: boolean;
  full: number;
  remaining: number;
  rate: number;
}

/** From a SYSTEM_BATTERY_STATE. */
export function readPowerState(bytes: Buffer): PowerState {
  const rate = bytes.readInt32LE(16);
  return {
    onMains: bytes[0] !== 0,
    hasBattery: bytes[1] !== 0,
    charging: bytes[2] !== 0,
    discharging: bytes[3] !== 0,
    // An unknown capacity has every bit set, and so reads as negative.
    full: bytes.readInt32LE(8),
    remaining: bytes.readInt32LE(12),
    rate: rate === UNKNOWN_RATE ? 0 : Math.abs(rate),
  };
}

export function power(): PowerState {
  const state = allocate(32);
  const prototype = "int NtPowerInformation(int, void *, uint32, void *, uint32)";
  if (call("ntdll", prototype, BATTERY_STATE, null, 0, state, state.length) !== 0) {
    throw new Error("Windows did not give the state of the power supply");
  }
  return readPowerState(state);
}

/** From a WNODE_ALL_DATA of WmiMonitorBrightness, whose first byte is the percentage. */
export function readBrightness(node: Buffer): number[] {
  if (node.length < 64 || node.readUInt32LE(52) === 0) return [];
  const first = node.readUInt32LE(node.readUInt32LE(44) & FIXED_INSTANCE_SIZE ? 48 : 60);
  return [...node.subarray(first, first + 1)];
}

/** Asks the monitor's driver for its WMI block directly, which needs neither COM nor the WMI service. */
export function brightness(): number[] {
  const opened = allocate(8);
  const open = "uint32 WmiOpenBlock(void *, uint32, void *)";
  if (call("advapi32", open, guid(MONITOR_BRIGHTNESS), WMI_QUERY, opened) !== 0) return [];
  const block = opened.readBigInt64LE();
  // Wine reports success without opening anything, and aborts a program that goes on.
  if (block === 0n) return [];
  const query = "uint32 WmiQueryAllDataW(intptr_t, void *, void *)";
  const node = filled(4096, (buffer, size) => call("advapi32", query, block, size, buffer) === 0);
  call("advapi32", "uint32 WmiCloseBlock(intptr_t)", block);
  return node ? readBrightness(node) : [];
}
