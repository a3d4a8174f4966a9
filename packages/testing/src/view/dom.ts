/** Gives this thread a simulated page, unless the test's environment already has one. */
export async function ensureDom(): Promise<void> {
  if (typeof document !== "undefined") return;
  const { Window } = await import("happy-dom");
  const page = new Window({ url: "http://localhost/", width: 1280, height: 720 });
  const define = (name: string, value: unknown) =>
    Object.defineProperty(globalThis, name, { value, configurable: true, writable: true });
  const names = new Set<string>();
  for (let owner: object = page; owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner)) names.add(name);
  }
  // Node's own globals stay, since `run` shares this thread.
  for (const name of names) {
    if (name in globalThis) continue;
    const value: unknown = Reflect.get(page, name);
    define(name, typeof value === "function" && /^[a-z]/.test(name) ? value.bind(page) : value);
  }
}
