import { messageOf } from "@kumquat/core/internal/browser";
import { useEffect, useState } from "react";

const NOTICE_MILLISECONDS = 5000;

/** Puts text on the clipboard, and says for a while how that went. */
export function useCopy(
  textToCopy: () => Promise<string | undefined>,
): [notice: string | undefined, copy: () => void] {
  const [notice, setNotice] = useState<{ text: string }>();
  useEffect(() => {
    if (!notice) return;
    const timer = setTimeout(() => setNotice(undefined), NOTICE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [notice]);

  async function copy(): Promise<void> {
    try {
      const text = await textToCopy();
      if (text === undefined) return;
      await navigator.clipboard.writeText(text);
      setNotice({ text: "Copied." });
    } catch (error) {
      setNotice({ text: `Nothing was copied. ${messageOf(error)}` });
    }
  }
  return [notice?.text, () => void copy()];
}
