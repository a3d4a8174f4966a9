/** The name of an environment variable, or nothing. In capitals, so that few passwords pass for one. */
export const VARIABLE_NAME = /^([A-Z_][A-Z\d_]*)?$/;

/** Why this address cannot be used, if it cannot. The text never repeats a password. */
export function addressProblem(address: string): string | undefined {
  if (/^\s*([a-z]+:)?[/\\]*[^/?#]*@/i.test(address)) {
    return "Take the user name and password out of the URL. Enter the name in its own field, and keep the password in an environment variable.";
  }
  if (!/^\s*https?:\/\//i.test(address)) return "The URL must start with http:// or https://.";
  return URL.canParse(address) ? undefined : "This is not a valid URL.";
}
