import { formatNumber } from "@kumquat/table/browser";
import { scaleLinear, scaleLog, scaleUtc } from "d3-scale";
import { ordered, project, type Projection, type Range } from "../raster/viewport.js";
import type { PlotAxis } from "./types.js";

export interface Tick {
  readonly value: number;
  readonly label: string;
}

const DAY = 86_400_000;
const LATEST = 8.64e15;
/** The room that a label needs across its line of text. */
const LINE = 15;

function timeTicks(range: Range, count: number): Tick[] {
  const dates = scaleUtc().domain(range).ticks(count);
  const all = (test: (date: Date) => boolean) => dates.every(test);
  const onDays = all((date) => +date % DAY === 0);
  const onMonths = onDays && all((date) => date.getUTCDate() === 1) && dates.length > 1;
  const onYears = onMonths && all((date) => date.getUTCMonth() === 0);
  const clock = all((date) => +date % 60_000 === 0)
    ? 5
    : all((date) => +date % 1000 === 0)
      ? 8
      : 12;
  return dates.map((date, index) => {
    const [day, time] = date.toISOString().split("T");
    if (onDays) return { value: +date, label: day.slice(0, onYears ? -6 : onMonths ? -3 : 20) };
    const sameDay = index > 0 && dates[index - 1].toISOString().startsWith(day);
    return { value: +date, label: `${sameDay ? "" : `${day} `}${time.slice(0, clock)}` };
  });
}

function numberTicks([low, high]: Range, count: number, axis: PlotAxis): Tick[] {
  if (high - low === Infinity) {
    const values = scaleLinear()
      .domain([low / 10, high / 10])
      .ticks(count);
    return values.map((value) => ({ value: value * 10, label: formatNumber(value * 10) }));
  }
  const scale = scaleLinear().domain([low, high]);
  const { step = 0 } = axis;
  if (step > 0 && (high - low) / step <= 200) {
    const first = Math.ceil(low / step - 1e-9);
    const length = Math.floor(high / step + 1e-9) - first + 1;
    const values = Array.from({ length }, (_, index) => +((first + index) * step).toPrecision(12));
    return values.map((value) => ({ value, label: formatNumber(value, 12) }));
  }
  const wanted = axis.integer ? Math.max(1, Math.min(count, high - low)) : count;
  const largest = Math.max(Math.abs(low), Math.abs(high));
  const plain = largest < 1e9 && largest > 1e-4;
  // Years are common, and want no comma.
  const format = scale.tickFormat(wanted, plain ? (largest >= 1e4 ? ",f" : "f") : "~e");
  const values = scale.ticks(wanted).filter((value) => !axis.integer || Number.isInteger(value));
  return values.map((value) => ({ value, label: value === 0 && !plain ? "0" : format(value) }));
}

function logTicks(range: Range, count: number, axis: PlotAxis): Tick[] {
  if (range[1] / range[0] < 5) return numberTicks(range, count, axis);
  const scale = scaleLog().domain(range);
  const format = scale.tickFormat(count, ",~g");
  const ticks = scale.ticks(count).map((value) => ({ value, label: format(value) }));
  return ticks.filter(({ label }) => label !== "");
}

function labelTicks([low, high]: Range, pixels: number, labels: readonly string[]): Tick[] {
  const stride = Math.max(1, Math.ceil((LINE * (high - low)) / pixels - 0.15));
  const ticks: Tick[] = [];
  const last = Math.min(labels.length - 1, high);
  for (let value = Math.ceil(Math.max(0, low) / stride) * stride; value <= last; value += stride) {
    ticks.push({ value, label: labels[value] });
  }
  return stride > 1 ? withoutRepeats(ticks) : ticks;
}

/** Of each run of ticks with the same label, the middle one. */
function withoutRepeats(ticks: readonly Tick[]): Tick[] {
  const starts = [...ticks.keys()].filter((at) => ticks[at].label !== ticks[at - 1]?.label);
  return starts.map((start, run) => ticks[(start + (starts[run + 1] ?? ticks.length) - 1) >> 1]);
}

/** The ticks in sight, without those that would overlap the one before. */
function spaced(ticks: readonly Tick[], [low, high]: Range, at: Projection): Tick[] {
  const kept: Tick[] = [];
  for (const tick of ticks.toSorted((a, b) => a.value - b.value)) {
    const last = kept.at(-1);
    const clear = !last || at(tick.value) - at(last.value) >= LINE - 2;
    if (clear && tick.value >= low && tick.value <= high) kept.push(tick);
  }
  return kept;
}

/** The ticks of an axis that shows `shown` on so many pixels. */
export function ticksOf(axis: PlotAxis, shown: Range, pixels: number, upright: boolean): Tick[] {
  const range = ordered(shown);
  if (axis.labels) return labelTicks(range, pixels, axis.labels);
  if (axis.ticks)
    return spaced(axis.ticks, range, project(range, [0, pixels], axis.type === "log"));
  const isTime = axis.type === "time" && range[0] > -LATEST && range[1] < LATEST;
  const count = Math.max(2, Math.floor(pixels / (upright ? 52 : isTime ? 125 : 80)));
  const ticks = isTime
    ? timeTicks(range, count)
    : (axis.type === "log" ? logTicks : numberTicks)(range, count, axis);
  const { format } = axis;
  return format ? ticks.map(({ value }) => ({ value, label: format(value) })) : ticks;
}
