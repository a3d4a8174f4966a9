import { useState } from "react";

/** A run starts with no display value. Keeping the last one meanwhile stops the view flickering. */
export function useLastDisplay<T>(display: T | undefined, running: boolean): T | undefined {
  const [last, setLast] = useState(display);
  const current = display ?? (running ? last : undefined);
  if (current !== last) setLast(current);
  return current;
}
