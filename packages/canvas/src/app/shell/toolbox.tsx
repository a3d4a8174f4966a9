import type { WidgetDescription } from "@kumquat/core/scheme";
import { Button } from "@kumquat/ui";
import { Puzzle, ShieldAlert, TriangleAlert } from "lucide-react";
import { useState, type KeyboardEvent, type ReactNode } from "react";
import { showAddons } from "../dialogs/addons.js";
import { showHelp } from "../dialogs/help.js";
import { addNode } from "../editing/nodes.js";
import { useApp } from "../session/store.js";
import { WidgetIcon } from "../widgets/icon.js";
import { offeredWidgets, searchWidgets } from "../widgets/search.js";

/** The type of data in a drag from the toolbox: a widget's qualified name. */
export const WIDGET_TYPE = "application/x-kumquat-widget";

function Entry({ widget }: { widget: WidgetDescription }): ReactNode {
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "F1") return;
    event.preventDefault();
    void showHelp(widget);
  }
  return (
    <button
      type="button"
      className="app-entry"
      aria-label={widget.name}
      title={widget.description}
      draggable
      onDragStart={({ dataTransfer, currentTarget }) => {
        dataTransfer.setData(WIDGET_TYPE, widget.qualifiedName);
        dataTransfer.setDragImage(currentTarget.children[0], 11, 11);
      }}
      onClick={() => addNode(widget)}
      onKeyDown={onKeyDown}
    >
      <WidgetIcon widget={widget} size={22} />
      <span>{(widget.name.length > 24 && widget.shortName) || widget.name}</span>
      {widget.unsafe && (
        <ShieldAlert role="img" aria-label="Can run code, reach URLs or write files" />
      )}
    </button>
  );
}

const entries = (widgets: readonly WidgetDescription[]) =>
  widgets.map((widget) => <Entry key={widget.qualifiedName} widget={widget} />);

export function Toolbox(): ReactNode {
  const registry = useApp(({ scheme }) => scheme.registry);
  const failed = useApp(
    ({ catalog }) => new Set(catalog.problems.map((problem) => problem.package)).size,
  );
  const [text, setText] = useState("");
  const found = text.trim() ? searchWidgets(offeredWidgets(registry), text) : undefined;
  const categories = registry.categories().filter(({ hidden }) => !hidden);
  return (
    <aside className="app-toolbox" aria-label="Toolbox">
      <input
        type="search"
        className="kq-input"
        aria-label="Search widgets"
        placeholder="Search widgets"
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={({ key }) => key === "Enter" && found?.[0] && addNode(found[0])}
      />
      <div className="app-entries">
        {found?.length === 0 && (
          <p className="kq-hint">No widget matches. An add-on may have one.</p>
        )}
        {found
          ? entries(found)
          : categories.map((category) => (
              <details key={category.name} open>
                <summary title={category.description}>{category.name}</summary>
                {entries(registry.widgets(category))}
              </details>
            ))}
      </div>
      <Button variant="quiet" data-failed={failed > 0} onClick={() => showAddons()}>
        {failed > 0 ? <TriangleAlert /> : <Puzzle />}
        Add-ons{failed > 0 && `: ${failed} failed to load`}
      </Button>
    </aside>
  );
}
