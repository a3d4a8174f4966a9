import { messageSet, warning, type MessageHandles } from "@kumquat/core";
import { tokenCount, type Tokens } from "../tokens/tokens.js";

export const tokenMessages = messageSet({
  noTokens: warning(
    "The corpus has no tokens. Check its text, and loosen the filters in Preprocess Text.",
  ),
});

export function reportTokens(tokens: Tokens, messages: MessageHandles<typeof tokenMessages>): void {
  messages.noTokens({}, { shown: tokens.offsets.length > 1 && tokenCount(tokens) === 0 });
}
