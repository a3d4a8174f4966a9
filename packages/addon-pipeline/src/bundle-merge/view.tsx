import { Button, EmptyState, PathInput, Section, SettingsForm, ViewLayout } from "@kumquat/ui";
import type { ViewProps } from "@kumquat/ui";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { countFiles, formatSize } from "../bundle/sizes.js";
import { Caption, FileList } from "../controls/panes.js";
import "./view.css";
import type { bundleMerge } from "./widget.js";

export default function BundleMergeView(props: ViewProps<typeof bundleMerge>): ReactNode {
  const { settings, setSettings, display: files } = props;
  const { paths } = settings;
  const add = (path: string) => path !== "" && setSettings({ paths: [...paths, path] });
  const controls = (
    <>
      <Section title="From disk">
        {paths.map((path, index) => (
          <div key={index} className="kq-merge-path">
            <span>{path}</span>
            <Button
              variant="quiet"
              aria-label={`Remove ${path}`}
              onClick={() => setSettings({ paths: paths.toSpliced(index, 1) })}
            >
              <X aria-hidden />
            </Button>
          </div>
        ))}
        <PathInput label="Add a file" value="" onChange={add} />
        <PathInput label="Add a folder" value="" picker="folder" onChange={add} />
      </Section>
      <SettingsForm only={["unzip", "equalNames", "sizeLimit"]} />
    </>
  );
  const total = files?.reduce((sum, { size }) => sum + size, 0) ?? 0;
  return (
    <ViewLayout controls={controls}>
      {files ? (
        <>
          <Caption>
            {countFiles(files.length)}, {formatSize(total)}
          </Caption>
          <FileList files={files} />
        </>
      ) : (
        <EmptyState>Connect bundles, or add files and folders from disk.</EmptyState>
      )}
    </ViewLayout>
  );
}
