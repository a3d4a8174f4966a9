import type { TimeUnit, VariableType } from "@kumquat/table";

export const TYPES: Record<VariableType, string> = {
  numeric: "Numeric",
  categorical: "Categorical",
  time: "Time",
  text: "Text",
};

export const UNITS: Record<TimeUnit, string> = {
  nanoseconds: "Nanoseconds since 1970",
  microseconds: "Microseconds since 1970",
  milliseconds: "Milliseconds since 1970",
  seconds: "Seconds since 1970",
  minutes: "Minutes since 1970",
  hours: "Hours since 1970",
  days: "Days since 1970",
  year: "The year",
};
