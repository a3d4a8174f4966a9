import { expect } from "vitest";
import { exec, type Project } from "./project.js";

/** Runs npm in a folder of a project, as from a fresh shell. It must succeed. */
export function npmIn(place: Project, folder = ".") {
  // `npm run` passes the checkout's own configuration down in these.
  const fresh = { npm_config_local_prefix: undefined, NODE_ENV: undefined, NO_COLOR: "1" };
  const env = {
    ...fresh,
    npm_config_audit: "false",
    npm_config_prefer_offline: "true",
    ...place.env,
  };
  return async (...args: string[]) => {
    const { code, stdout, stderr } = await exec(["npm", ...args], { cwd: place.path(folder), env });
    expect(code, `npm ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
    return stdout;
  };
}
