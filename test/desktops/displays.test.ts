import { testDisplays } from "./displays.js";

testDisplays(undefined);
