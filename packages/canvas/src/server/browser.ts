/** Opens an address in the user's browser. Where there is none, the printed address has to do. */
export async function openBrowser(url: string): Promise<void> {
  try {
    const { default: open } = await import("open");
    (await open(url)).on("error", () => {});
  } catch {
    // See above.
  }
}
