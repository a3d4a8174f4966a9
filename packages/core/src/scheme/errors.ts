/** An edit that a workflow cannot take. */
export class SchemeError extends Error {
  override name = "SchemeError";
}

/** The link would make a loop. */
export class SchemeCycleError extends SchemeError {
  override name = "SchemeCycleError";
}

/** The input cannot take what the output sends. */
export class IncompatibleChannelTypeError extends SchemeError {
  override name = "IncompatibleChannelTypeError";
}

/** The input takes one link, and has one. */
export class SinkChannelError extends SchemeError {
  override name = "SinkChannelError";
}

/** The link is already there. */
export class DuplicatedLinkError extends SchemeError {
  override name = "DuplicatedLinkError";
}
