import { Button, EmptyState, Section, SettingsForm, useSiteUrl, ViewLayout } from "@kumquat/ui";
import type { ViewProps } from "@kumquat/ui";
import { ExternalLink, RotateCw } from "lucide-react";
import { useState, type ReactNode } from "react";
import { linkTo } from "../bundle/link.js";
import { FilePicker } from "../controls/fields.js";
import "./view.css";
import type { browser } from "./widget.js";

export default function BrowserView(props: ViewProps<typeof browser>): ReactNode {
  const { settings, setSettings, display, act } = props;
  const site = useSiteUrl("site");
  const [reloads, setReloads] = useState(0);
  const address = site && display && site + linkTo(display.page);
  const controls = (
    <>
      <FilePicker
        label="File to show"
        none="Automatic"
        value={settings.file}
        onChange={(file) => setSettings({ file })}
      />
      <Button disabled={!address} onClick={() => setReloads(reloads + 1)}>
        <RotateCw aria-hidden />
        Back to the start
      </Button>
      <Button disabled={!address} onClick={() => window.open(address, "_blank", "noreferrer")}>
        <ExternalLink aria-hidden />
        Open in a tab
      </Button>
      <Section title="Deploy">
        <SettingsForm only={["folder", "autoDeploy"]} />
        <Button
          variant="primary"
          disabled={!display || settings.folder === ""}
          onClick={() => act("deploy")}
        >
          Deploy now
        </Button>
      </Section>
    </>
  );
  return (
    <ViewLayout controls={controls}>
      {address ? (
        <iframe
          key={`${display.stamp} ${reloads} ${address}`}
          className="kq-browser-frame"
          title="Preview"
          src={address}
          sandbox="allow-scripts"
          referrerPolicy="no-referrer"
        />
      ) : (
        <EmptyState>Connect a bundle to see its pages.</EmptyState>
      )}
    </ViewLayout>
  );
}
