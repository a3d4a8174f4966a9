/** The functions on offer in the view, by heading, each with its arguments. */
export const FUNCTIONS: Record<string, readonly string[]> = {
  "Conditions and gaps": ["if(condition, value, other)", "isMissing(x)", "coalesce(x, other)"],
  Numbers: [
    ...["abs(x)", "round(x, digits)", "floor(x)", "ceil(x)", "clamp(x, low, high)", "sqrt(x)"],
    ...["exp(x)", "log(x)", "log2(x)", "log10(x)", "sin(x)", "cos(x)", "tan(x)"],
  ],
  "Across columns": [
    ...["sum(x, y)", "mean(x, y)", "median(x, y)", "min(x, y)", "max(x, y)", "std(x, y)"],
    ...["nansum(x, y)", "nanmean(x, y)"],
  ],
  Text: [
    ...["length(text)", "lower(text)", "upper(text)", "trim(text)", "contains(text, part)"],
    ...["startsWith(text, part)", "endsWith(text, part)", "replace(text, old, new)"],
    ...["slice(text, start, end)", "part(text, separator, index)"],
  ],
  Times: [
    ...["year(time)", "month(time)", "day(time)", "weekday(time)", "hour(time)", "minute(time)"],
    ...["date(year, month, day)", "daysBetween(from, to)", "addDays(time, days)"],
  ],
  Types: ["number(x)", "text(x)", "time(text)"],
  Rows: ["rowNumber()", "random()", "randomNormal()"],
};

/** A column's name as a formula spells it. */
export function spelled(name: string): string {
  const plain = /^[a-z_]\w*$/i.test(name) && !/^(and|or|not|in|if|else)$/i.test(name);
  return plain ? name : `\`${name.replaceAll("`", "``")}\``;
}
