import { type Context, env } from "../../context/context.js";
import { requireOutput, until } from "../../context/jobs.js";
import { findProgram } from "../../system/paths.js";
import { stamp } from "../../system/system.js";
import { homePath } from "../shared/config-files.js";
import { isolatedProgram, NO_FOLDER } from "../shared/isolated.js";
import { x11Socket } from "./x11-display.js";

// Each of these can choose another driver or another GPU.
const driverVariables = (): string[] => [
  "DRI_PRIME",
  "__NV_PRIME_RENDER_OFFLOAD",
  "__GLX_VENDOR_LIBRARY_NAME",
  "__EGL_VENDOR_LIBRARY_FILENAMES",
  "LIBGL_ALWAYS_SOFTWARE",
  "GALLIUM_DRIVER",
  "MESA_LOADER_DRIVER_OVERRIDE",
  "MESA_GL_VERSION_OVERRIDE",
  "MESA_VK_DEVICE_SELECT",
  "VK_DRIVER_FILES",
  "VK_ICD_FILENAMES",
  "VK_ADD_DRIVER_FILES",
  "VK_LOADER_DRIVERS_SELECT",
  "VK_LOADER_DRIVERS_DISABLE",
  "__VK_LAYER_NV_optimus",
  "AMD_VULKAN_ICD",
  "MESA_VK_VERSION_OVERRIDE",
  "MESA_D3D12_DEFAULT_ADAPTER_NAME",
  "LIBGL_ALWAYS_INDIRECT",
  "LIBGL_DRIVERS_PATH",
  "LD_LIBRARY_PATH",
  "LD_PRELOAD",
];

// Where drivers are registered and configured.
const driverFiles = (): string[] => [
  "/etc/ld.so.cache",
  "/run/opengl-driver",
  "/usr/share/vulkan/icd.d",
  "/etc/vulkan/icd.d",
  "/usr/share/glvnd/egl_vendor.d",
  "/etc/drirc",
];

/**
 * The lines of a tool's report that match `keep`. Starting a renderer is slow and wakes the GPU, so the report is kept
 * until the next boot, or until a driver, a GPU or one of the variables changes. The tool can reach no display, unless
 * `display` gives the number of a local X server that is known to be running.
 */
export function rendererReport(
  context: Context,
  tool: string,
  options: string[],
  display: string,
  keep: string,
): string {
  const { system } = context;
  const path = findProgram(system, tool);
  if (path === undefined) throw new Error(`${tool} is not on PATH`);
  const ownFiles = [homePath(context, ".drirc"), display === "" ? "" : x11Socket(context)];
  const changes = [
    context.boot,
    ...[path, ...driverFiles(), ...ownFiles].map((file) => stamp(system, file)),
    system.list("/dev/dri").join(","),
    ...driverVariables().map((name) => env(context, name)),
  ];
  // Drivers would otherwise make a cache of shaders in the home folder.
  const variables = [`XDG_CACHE_HOME=${NO_FOLDER}`, "MESA_SHADER_CACHE_DISABLE=true", "__GL_SHADER_DISK_CACHE=0"];
  if (display !== "") variables.push(`DISPLAY=:${display}`);
  const job = until(isolatedProgram(context, variables, [path, ...options]), changes.join(" "));
  return requireOutput(context, { ...job, label: tool, keep });
}
