import { addonConfig } from "@kumquat/testing/tsup";

export default addonConfig();
