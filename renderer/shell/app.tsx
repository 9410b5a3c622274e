import * as Tabs from '@radix-ui/react-tabs';
import { Play, Terminal } from 'lucide-react';
import type { ComponentType, ReactNode } from 'react';
import { ConditionsPanel } from '../conditions/conditions-panel.tsx';
import { readForm } from '../conditions/read-form.ts';
import { FlowView } from '../flow/flow-view.tsx';
import { GeometryView } from '../geometry/geometry-view.tsx';
import { SectionList } from '../geometry/section-list.tsx';
import { MeshView } from '../mesh/mesh-view.tsx';
import { isEmpty, isPending, type SectionEntry } from '../project/project.ts';
import { useProject } from '../project/store.ts';
import { PolarView } from '../results/polar-view.tsx';
import { SurfaceView } from '../results/surface-view.tsx';
import { TableView } from '../results/table-view.tsx';
import { RunBar } from '../runs/run-bar.tsx';
import { Button, IconButton } from '../ui/buttons.tsx';
import { DialogOutlet } from '../ui/dialog.tsx';
import { Notices } from '../ui/notices.tsx';
import { Empty, FaultBoundary } from '../ui/panels.tsx';
import { Welcome } from '../welcome/welcome.tsx';
import { runCommand, shortcutOf } from './commands.ts';
import { showView, useSelectedEntry, useSelection, type ViewName } from './selection.ts';
import { TopBar } from './top-bar.tsx';

function WithSection({ view: View }: { view: ComponentType<{ entry: SectionEntry }> }): ReactNode {
  const entry = useSelectedEntry();
  if (!entry) return <Empty title="No section yet">Drop a coordinate file here, or add one on the left.</Empty>;
  return <View key={entry.id} entry={entry} />;
}

const VIEWS: Record<ViewName, { label: string; content: ReactNode }> = {
  geometry: { label: 'Geometry', content: <WithSection view={GeometryView} /> },
  mesh: { label: 'Mesh', content: <WithSection view={MeshView} /> },
  polar: { label: 'Polar', content: <PolarView /> },
  surface: { label: 'Surface', content: <SurfaceView /> },
  flow: { label: 'Flow', content: <FlowView /> },
  table: { label: 'Table', content: <TableView /> },
};

function RunButtons(): ReactNode {
  const isReady = useProject(
    ({ project }) => project.sections.length > 0 && readForm(project.conditions).settings !== undefined,
  );
  const isBusy = useProject(({ project }) => project.runs.some(isPending));
  return (
    <div className="row run-buttons">
      <Button
        look="primary"
        icon={Play}
        title={shortcutOf('run')}
        disabled={!isReady}
        onClick={() => runCommand('run')}
      >
        {isBusy ? 'Add to queue' : 'Run'}
      </Button>
      <IconButton
        icon={Terminal}
        label="Copy as command"
        disabled={!isReady}
        onClick={() => runCommand('copyCommand')}
      />
    </div>
  );
}

function Workbench(): ReactNode {
  const view = useSelection((selection) => selection.view);
  return (
    <Tabs.Root className="workbench" value={view} onValueChange={(name) => showView(name as ViewName)}>
      <TopBar>
        <Tabs.List className="tabs" aria-label="Views">
          {Object.entries(VIEWS).map(([name, { label }]) => (
            <Tabs.Trigger key={name} value={name}>
              {label}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
      </TopBar>
      <aside className="setup" aria-label="Setup">
        <div className="setup-scroll">
          <SectionList />
          <ConditionsPanel />
        </div>
        <RunButtons />
      </aside>
      <Tabs.Content key={view} value={view} className="view" tabIndex={-1}>
        <FaultBoundary>{VIEWS[view].content}</FaultBoundary>
      </Tabs.Content>
      <RunBar />
    </Tabs.Root>
  );
}

export function App(): ReactNode {
  const empty = useProject(({ project }) => isEmpty(project));
  return (
    <>
      {empty ? (
        <div className="first-screen">
          <TopBar>{null}</TopBar>
          <Welcome />
        </div>
      ) : (
        <Workbench />
      )}
      <DialogOutlet />
      <Notices />
    </>
  );
}
