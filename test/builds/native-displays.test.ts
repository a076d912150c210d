import { testDisplays } from "../desktops/displays.js";
import { nativeProgram } from "./native-user.js";

testDisplays(nativeProgram);
