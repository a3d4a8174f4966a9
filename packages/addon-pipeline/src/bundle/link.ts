/** A file's name as a relative URL. */
export const linkTo = (name: string): string => name.split("/").map(encodeURIComponent).join("/");
