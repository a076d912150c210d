import { expect, test } from "vitest";
import { gpuFields } from "../../src/core/probes/known/gpu-name.js";
import { newUser } from "../support/cli.js";
import { machine, under } from "./machine.js";

test.each([
  ["Xeon E3-1200 v2/3rd Gen Core processor Graphics Controller", "3rd Gen Core Graphics"],
  ["2nd Generation Core Processor Family Integrated Graphics Controller", "2nd Gen Core Graphics"],
  ["Atom Processor Z36xxx/Z37xxx Series Graphics & Display", "Atom Graphics"],
  ["Haswell-ULT Integrated Graphics Controller", "Haswell-ULT Graphics"],
  ["Mobile 4 Series Chipset Integrated Graphics Controller", "Mobile 4 Series Graphics"],
  ["Core Processor Integrated Graphics Controller", "Core Graphics"],
  ["Alder Lake-P GT2 [Iris Xe Graphics]", "Iris Xe Graphics"],
  ["DG2 [Arc A770]", "Arc A770"],
])("Intel's %s is called %s", (listed, model) => {
  expect(gpuFields("Intel Corporation", listed)).toEqual({ vendor: "Intel", model });
});

test("a GPU has its type and speed, and one that sleeps is not asked for them", () => {
  const card = (slot, vendor, device, files) =>
    under(`/sys/bus/pci/devices/0000:${slot}`, { class: "0x030000", vendor, device, ...files });
  const radeon = {
    pp_dpm_sclk: "0: 500Mhz *\n1: 2400Mhz\n",
    mem_info_vram_total: "1024",
    "hwmon/hwmon3/in0_input": "0",
    "hwmon/hwmon3/temp1_input": "41000",
  };
  const pc = machine({
    ...card("00:02.0", "0x8086", "0x0166", { "power/runtime_status": "active", "drm/card1/gt_RP0_freq_mhz": "1150" }),
    ...card("03:00.0", "0x1002", "0x73ff", { "power/runtime_status": "active", ...radeon }),
    ...card("04:00.0", "0x1002", "0x73ff", { "power/runtime_status": "suspended", ...radeon }),
  });
  expect(pc.fields("gpu")).toMatchObject([
    { model: "HD Graphics 4000", type: "Integrated", max_hertz: 1.15e9 },
    { type: "Discrete", max_hertz: 2.4e9, celsius: 41, memory: 1024 },
    { type: "Discrete" },
  ]);
  expect(pc.touched.filter((path) => /04:00.0.*(sclk|temp1)/.test(path))).toEqual([]);
});

test.each([
  ["a Touch Bar on Apple silicon", { "228600000.dsi.0": "raw", "apple-panel-bl": "platform" }],
  ["a Touch Bar on an Intel Mac", { appletb_backlight: "raw", intel_backlight: "raw" }],
  ["a raw control, when the platform has one", { amdgpu_bl0: "raw", gmux_backlight: "platform" }],
  ["ACPI's control", { acpi_video0: "firmware", intel_backlight: "raw" }],
  ["the control of a panel that is off", { amdgpu_bl0: "raw disabled", amdgpu_bl1: "raw enabled" }],
])("the brightness is not that of %s", (_, lights) => {
  const files = Object.entries(lights).map(([name, kind], index) => {
    const [type, enabled = ""] = kind.split(" ");
    return under(`/sys/class/backlight/${name}`, {
      type,
      "device/enabled": enabled,
      brightness: `${index * 7}`,
      max_brightness: "10",
    });
  });
  expect(machine(Object.assign({}, ...files)).text("backlight")).toBe("70%");
});

test.runIf(process.platform === "linux")("a format can name a field that is read only on request", () => {
  const user = newUser({ "own.toml": 'show = ["kernel"]\n[format]\nkernel = "pages of {$page_size}"\n' });
  expect(user.run(["--theme", "own.toml", "--no-art"]).stdout).toMatch(/pages of \d+\.0 KiB/);
});
