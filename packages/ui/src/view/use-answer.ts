import { messageOf } from "@kumquat/core/internal/browser";
import { useEffect, useRef, useState } from "react";

/** The state of a question that a view has asked. */
export interface Answer<T> {
  /** The latest answer. While `loading`, it belongs to earlier arguments or data. */
  readonly data: T | undefined;
  readonly loading: boolean;
  readonly error: string | undefined;
}

interface Question<T> {
  readonly key: string;
  ask(): Promise<T | undefined>;
}

/** Asks whenever `key` changes, one question at a time. Those overtaken while waiting are skipped. */
export function useAnswer<T>(key: string | undefined, ask: Question<T>["ask"]): Answer<T> {
  const [answer, setAnswer] = useState<{ key: string; data?: T; error?: string }>();
  const line = useRef<{ busy: boolean; wanted?: Question<T>; asked?: string }>({ busy: false });
  if (key === undefined && answer) setAnswer(undefined);

  useEffect(() => {
    const state = line.current;
    state.wanted = key === undefined ? undefined : { key, ask };
    if (key === undefined) state.asked = undefined;
    async function work(): Promise<void> {
      state.busy = true;
      while (state.wanted && state.wanted.key !== state.asked) {
        const question = state.wanted;
        state.asked = question.key;
        const result = await question.ask().then(
          (data) => ({ data }),
          (error: unknown) => ({ error: messageOf(error) }),
        );
        if (state.asked === question.key) setAnswer({ key: question.key, ...result });
      }
      state.busy = false;
    }
    if (!state.busy) void work();
  });

  if (key === undefined) return { data: undefined, loading: false, error: undefined };
  const current = answer?.key === key;
  return { data: answer?.data, loading: !current, error: current ? answer.error : undefined };
}
