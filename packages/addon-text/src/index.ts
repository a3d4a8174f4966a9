export { isCorpus, toCorpus, type Corpus, type CorpusInfo } from "./documents/corpus.js";
export { documentReader } from "./documents/reading.js";
export { CorpusSignal } from "./documents/signal.js";
export { tokensOf } from "./documents/tokens.js";
export type { Language } from "./language/languages.js";
export { documentTokens, type Tokens } from "./tokens/tokens.js";
export { wordFinder } from "./word-finder/widget.js";
