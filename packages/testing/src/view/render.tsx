import type { AnyWidget } from "@kumquat/core";
import type { ViewProps } from "@kumquat/ui";
import { WidgetView, type ViewHost, type ViewServices } from "@kumquat/ui/internal";
import type { BoundFunctions, queries } from "@testing-library/dom";
import type { UserEvent } from "@testing-library/user-event";
import type { ComponentType } from "react";
import { afterThisTest } from "../widget-test/cleanup.js";
import type { WidgetTest } from "../widget-test/widget-test.js";
import { ensureDom } from "./dom.js";

/** A view on a simulated page, with Testing Library's queries. */
export type RenderedView = BoundFunctions<typeof queries> & {
  readonly container: HTMLElement;
  /** Acts as a user. Each action resolves once the run and the queries that it caused are done. */
  readonly user: UserEvent;
  /** Holds keys down while `action` goes on. */
  modifiers(
    keys: readonly ("Shift" | "Control" | "Alt" | "Meta")[],
    action: () => unknown,
  ): Promise<void>;
  /** Waits until the view shows the last run, after the test itself has sent a signal. */
  settled(): Promise<void>;
};

/** What a view under test is surrounded by. */
export interface RenderOptions {
  readonly theme?: "light" | "dark";
  /** What `useElementSize` reports. The default is 640 by 480. */
  readonly size?: { readonly width: number; readonly height: number };
  /** The path that the user would choose in the file picker. */
  readonly pickPath?: string;
}

/** Renders a view, or the generated form, against the real `run` of a widget under test. */
export async function renderView<W extends AnyWidget>(
  test: WidgetTest<W>,
  view?: ComponentType<ViewProps<W>>,
  options: RenderOptions = {},
): Promise<RenderedView> {
  await ensureDom();
  // These look for a page when they are imported.
  const { createRoot } = await import("react-dom/client");
  const { flushSync } = await import("react-dom");
  const { configure, within } = await import("@testing-library/dom");
  const { userEvent } = await import("@testing-library/user-event");

  const { node } = test;
  const failures: unknown[] = [];
  const fail = (error: unknown) => void failures.push(error);
  let [open, activity] = [0, 0];
  function track<T>(work: Promise<T>): Promise<T> {
    open++;
    work.catch((error: Error) => error.name !== "UserError" && fail(error));
    return work.finally(() => (open--, activity++));
  }
  const services: ViewServices = {
    setSettings: (change) => void test.setSettings(change as never, { wait: false }).catch(fail),
    query: (name, args) => track(node.ask(name, args)),
    shape: (input) => track(node.session.shape(input)),
    act: (action) => node.schedule(action),
    pickPath: async () => options.pickPath,
    siteUrl: async () => "about:blank#/",
  };

  const container = document.body.appendChild(document.createElement("div"));
  const root = createRoot(container, { onUncaughtError: fail });
  const fixedSize = options.size ?? { width: 640, height: 480 };
  function draw(): void {
    const { description: widget, settings, session } = node;
    const theme = options.theme ?? "light";
    const host: ViewHost = {
      widget,
      title: widget.name,
      status: session.status,
      settings,
      theme,
      services,
      fixedSize,
    };
    activity++;
    root.render(<WidgetView host={host} view={view as ComponentType<ViewProps> | undefined} />);
  }

  async function settled(): Promise<void> {
    // React takes a few turns of the event loop to render and to run effects.
    for (let quiet = 0; quiet < 6;) {
      const seen = activity;
      await test.waitUntilFinished();
      await new Promise(setImmediate);
      if (failures.length > 0) throw failures.shift();
      quiet = open === 0 && seen === activity ? quiet + 1 : 0;
    }
  }

  node.on("change", draw);
  afterThisTest(() => {
    node.off("change", draw);
    root.unmount();
    container.remove();
    if (failures.length > 0) throw failures[0];
  });
  configure({ asyncWrapper: async (action) => action().finally(settled) });
  await test.waitUntilFinished();
  flushSync(draw);
  await settled();

  const user = userEvent.setup({ document, delay: null });
  const modifiers: RenderedView["modifiers"] = async (keys, action) => {
    await user.keyboard(keys.map((key) => `{${key}>}`).join(""));
    try {
      await action();
    } finally {
      await user.keyboard(keys.map((key) => `{/${key}}`).join(""));
    }
  };
  return { ...within(container), container, user, modifiers, settled };
}
