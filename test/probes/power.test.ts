import { expect, test } from "vitest";
import { machine, under } from "./machine.js";

function supplies(all) {
  const uevent = (fields) =>
    Object.entries(fields)
      .map(([name, value]) => `POWER_SUPPLY_${name}=${value}\n`)
      .join("");
  return machine(
    Object.fromEntries(
      Object.entries(all).map(([name, fields]) => [`/sys/class/power_supply/${name}/uevent`, uevent(fields)]),
    ),
  );
}

test("two batteries are weighted by what they hold", () => {
  const laptop = supplies({
    BAT0: { STATUS: "Discharging", CAPACITY: 7, ENERGY_FULL: 72e6, ENERGY_NOW: 5.04e6 },
    BAT1: { STATUS: "Unknown", CAPACITY: 80, ENERGY_FULL: 24e6, ENERGY_NOW: 19.2e6 },
  });
  expect(laptop.text("battery")).toBe("25% (discharging)");
});

test("a battery counted in charge is weighed against one counted in energy by its voltage", () => {
  const laptop = supplies({
    BAT0: { CAPACITY: 0, ENERGY_FULL: 30e6, ENERGY_NOW: 0 },
    BAT1: { CAPACITY: 100, CHARGE_FULL: 1e6, CHARGE_NOW: 1e6, VOLTAGE_MIN_DESIGN: 10e6 },
  });
  expect(laptop.fields("battery").percent).toBe(25);
});

test("the charge is worked out when the driver gives no capacity", () => {
  expect(supplies({ BAT0: { CHARGE_FULL: 4e6, CHARGE_NOW: 1e6 } }).text("battery")).toBe("25%");
});

test("a capacity of 471 is 100", () => {
  expect(
    supplies({ BAT0: { STATUS: "Full", CAPACITY: 471, CHARGE_FULL: 1e6, CHARGE_NOW: 4.71e6 } }).text("battery"),
  ).toBe("100% (full)");
});

test("a mouse and an empty bay are not batteries", () => {
  const desk = supplies({
    mouse: { TYPE: "Battery", SCOPE: "Device", CAPACITY: 35 },
    BAT1: { TYPE: "Battery", PRESENT: 0, CAPACITY: 0 },
  });
  expect(desk.reason("battery")).toBe("there is no battery");
});

test("the time left follows from the flow, whatever its sign", () => {
  const fields = { CAPACITY: 75, CHARGE_FULL: 4e6, CHARGE_NOW: 3e6, CURRENT_NOW: -1e6, VOLTAGE_NOW: 12e6 };
  expect(supplies({ BAT0: { STATUS: "Discharging", ...fields } }).fields("battery")).toMatchObject({
    watts: 12,
    seconds_left: 3 * 3600,
  });
  expect(supplies({ BAT0: { STATUS: "Charging", ...fields } }).fields("battery")).toMatchObject({ seconds_left: 3600 });
});

test("a battery is read from its single files when it has no uevent", () => {
  const files = under("/sys/class/power_supply/BAT0", { type: "Battery\n", capacity: "64\n", status: "Charging\n" });
  expect(machine(files).text("battery")).toBe("64% (charging)");
});

test("a charger says whether it is plugged in, and its power", () => {
  expect(supplies({ AC: { ONLINE: 0 } }).text("power_adapter")).toBe("unplugged");
  expect(
    supplies({ usb: { TYPE: "USB", ONLINE: 1, VOLTAGE_MAX: 20e6, CURRENT_MAX: 3.25e6 } }).text("power_adapter"),
  ).toBe("plugged in (65 W)");
});

test("the brightness comes from the driver's own control before the ACPI one", () => {
  const levels = {
    "acpi_video0/brightness": "15",
    "acpi_video0/max_brightness": "15",
    "ddcci5/brightness": "100",
    "ddcci5/max_brightness": "100",
    "panel/brightness": "153",
    "panel/max_brightness": "255",
  };
  expect(machine(under("/sys/class/backlight", levels)).text("backlight")).toBe("60%");
});
