import { SettingsForm, TextInput, ViewLayout, type ViewProps } from "@kumquat/ui";
import { useState } from "react";
import type { neuralNetwork } from "./widget.js";

const OTHERS = ["activation", "solver", "learningRate", "alpha", "maxIterations", "seed"];

export default function View({ settings, setSettings }: ViewProps<typeof neuralNetwork>) {
  const [wrong, setWrong] = useState<string>();
  function change(text: string): void {
    const parts = text.split(/[\s,]+/).filter((part) => part !== "");
    const valid = parts.every((part) => /^[1-9]\d{0,8}$/.test(part));
    setWrong(valid ? undefined : text);
    if (valid) setSettings({ layers: parts.map(Number) });
  }
  const controls = (
    <>
      <SettingsForm only={["name"]} />
      <TextInput
        label="Neurons in hidden layers"
        hint="A number for each layer, such as 50, 20."
        value={wrong ?? settings.layers.join(", ")}
        problem={wrong && "Enter whole numbers from 1 up, with commas between them."}
        onChange={change}
        waitForEnter
      />
      <SettingsForm only={OTHERS} />
    </>
  );
  return <ViewLayout controls={controls} />;
}
