import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileError, type z } from "@kumquat/core";
import { messageOf, userFolders } from "@kumquat/core/internal";
import { replacePrivateFile, setAside, type Notify } from "./files.js";

/** A JSON file in the user's folder. Other Kumquats share it, so each update reads it afresh. */
export class JsonStore<T> {
  value: T;
  private readonly path: string;
  private failing = false;

  constructor(
    name: string,
    private readonly what: string,
    private readonly schema: z.ZodType<T>,
    private readonly notify: Notify,
  ) {
    this.path = join(userFolders().state, name);
    this.value = this.read() ?? schema.parse({});
  }

  /** If the file cannot be written, the change holds until Kumquat ends. */
  update(change: (value: T) => T): void {
    this.value = change((this.failing ? undefined : this.read()) ?? this.value);
    try {
      replacePrivateFile(this.path, `${JSON.stringify(this.value, undefined, 2)}\n`);
      this.failing = false;
    } catch (error) {
      const cause = messageOf(fileError(error, "write", this.path));
      if (!this.failing) this.notify("warning", `Kumquat cannot remember ${this.what}. ${cause}`);
      this.failing = true;
    }
  }

  private read(): T | undefined {
    try {
      return this.schema.parse(JSON.parse(readFileSync(this.path, "utf8")));
    } catch (error) {
      if (!(error as NodeJS.ErrnoException).syscall) setAside(this.path, this.what, this.notify);
      return undefined;
    }
  }
}
