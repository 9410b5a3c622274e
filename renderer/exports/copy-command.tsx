import type { Run } from '../project/project.ts';
import { closeDialog, Dialog, showDialog } from '../ui/dialog.tsx';
import { announce, attempt } from '../ui/notices.tsx';
import { filesWorker } from '../workers/workers.ts';
import { asArgument, commandLine, sectionArguments } from './command-line.ts';
import { saveExport } from './save-export.ts';

async function copy(command: string): Promise<void> {
  await navigator.clipboard.writeText(command).catch((cause: unknown) => {
    throw new Error(`The clipboard is not available. The command is: ${command}`, { cause });
  });
  announce(`Copied: ${command}`);
}

/** Copies the command that gives the same numbers, first saving the shape if the command line could not make it. */
export async function copyCommand({ entry, settings }: Pick<Run, 'entry' | 'settings'>): Promise<void> {
  const section = sectionArguments(entry.recipe);
  if (section) return copy(commandLine(section, settings));

  async function saveAndCopy(): Promise<void> {
    closeDialog();
    const file = await saveExport(entry.section.name, '.dat', await filesWorker.writeSection(entry.section));
    if (file) await copy(commandLine([asArgument(file.name)], settings));
  }
  showDialog(
    <Dialog title="Copy as command" action="Save the shape and copy" onAction={() => attempt(saveAndCopy)}>
      <p>
        This shape was made here, so the command needs it as a coordinate file. Run the command in the folder that you
        save it to.
      </p>
    </Dialog>,
  );
}
