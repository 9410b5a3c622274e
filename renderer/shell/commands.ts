import { COMMANDS, type CommandInfo, type CommandName } from '../../main/host/protocol/commands.ts';
import { copyCommand } from '../exports/copy-command.tsx';
import { chooseAndOpenFiles, chooseMeasurements } from '../project/open-files.ts';
import { newProject, saveProject } from '../project/save-and-open.tsx';
import { redo, undo } from '../project/store.ts';
import { cancelRunningJob } from '../runs/queue.ts';
import { currentCase, startRun } from '../runs/start-run.ts';
import { switchTheme } from '../theme/theme.ts';
import { attempt } from '../ui/notices.tsx';
import { showView } from './selection.ts';

const ACTIONS: Record<CommandName, () => unknown> = {
  newProject,
  open: chooseAndOpenFiles,
  save: () => saveProject(),
  saveAs: () => saveProject({ askWhere: true }),
  importMeasurements: chooseMeasurements,
  undo,
  redo,
  run: startRun,
  cancel: cancelRunningJob,
  copyCommand: async () => copyCommand(await currentCase()),
  showGeometry: () => showView('geometry'),
  showMesh: () => showView('mesh'),
  showPolar: () => showView('polar'),
  showSurface: () => showView('surface'),
  showFlow: () => showView('flow'),
  showTable: () => showView('table'),
  switchTheme,
};

export const isMac = navigator.userAgent.includes('Mac');

export function runCommand(name: CommandName): void {
  attempt(ACTIONS[name]);
}

export function shortcutOf(name: CommandName): string | undefined {
  const { keys }: CommandInfo = COMMANDS[name];
  return keys && `${isMac ? '⌘' : 'Ctrl+'}${keys}`;
}
