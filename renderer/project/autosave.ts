import { createStore, delMany, get, getMany, keys, setMany } from 'idb-keyval';
import { describeProblem } from '../../main/host/protocol/solver-data.ts';
import { reportProblem } from '../ui/notices.tsx';
import { FORMAT_VERSION, NewerFormatError, restoreProject, type Project, type Run } from './project.ts';
import { hasUnsavedWork, projectName, useProject } from './store.ts';

const DELAY_MS = 1500;

/** Stored under the id of the window that wrote it. Its runs, which are large, each have a key below that id. */
export interface Autosave {
  readonly id: string;
  readonly version: number;
  readonly name: string;
  readonly savedAt: number;
  readonly rest: Omit<Project, 'runs'>;
  readonly runIds: readonly string[];
}

const database = createStore('boltzfoil', 'autosave');
const windowId = crypto.randomUUID();
let writtenRuns: readonly Run[] = [];
let writing = Promise.resolve();

async function removeKeys(id: string, kept: readonly string[] = []): Promise<void> {
  const all = await keys<string>(database);
  await delMany(
    all.filter((key) => key.startsWith(id) && !kept.includes(key)),
    database,
  );
}

async function write(): Promise<void> {
  const state = useProject.getState();
  if (!hasUnsavedWork(state)) {
    writtenRuns = [];
    return removeKeys(windowId);
  }
  const { runs, ...rest } = state.project;
  const keyOf = ({ id }: Run): string => `${windowId}/${id}`;
  const runIds = runs.map(({ id }) => id);
  const autosave: Autosave = {
    id: windowId,
    version: FORMAT_VERSION,
    name: projectName(state),
    savedAt: Date.now(),
    rest,
    runIds,
  };
  const changed = runs.filter((run) => !writtenRuns.includes(run));
  // One transaction, so that the stored project is always whole.
  await setMany([[windowId, autosave], ...changed.map((run): [string, Run] => [keyOf(run), run])], database);
  writtenRuns = runs;
  await removeKeys(windowId, [windowId, ...runs.map(keyOf)]);
}

function autosaveNow(): Promise<void> {
  writing = writing.then(write, write);
  return writing;
}

export function startAutosave(): void {
  // Held until the window closes or crashes, which tells other windows that this work is not theirs to recover.
  void navigator.locks.request(windowId, () => new Promise(() => {}));
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isFailing = false;
  const flush = (): void => {
    if (timer === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    autosaveNow().then(
      () => (isFailing = false),
      (error: unknown) => {
        if (!isFailing) reportProblem(`Autosave has failed (${describeProblem(error)}). Save the project to a file.`);
        isFailing = true;
      },
    );
  };
  useProject.subscribe((state) => {
    timer ??= setTimeout(flush, DELAY_MS);
    if (!hasUnsavedWork(state)) flush();
  });
  document.addEventListener('visibilitychange', flush);
  window.addEventListener('beforeunload', (event) => {
    flush();
    if (hasUnsavedWork(useProject.getState())) event.preventDefault();
  });
}

/** Work that was left unsaved by windows that have gone, newest first. */
export async function listAutosaves(): Promise<Autosave[]> {
  const open = (await navigator.locks.query()).held?.map(({ name }) => name) ?? [];
  const ids = (await keys<string>(database)).filter((key) => !key.includes('/') && !open.includes(key));
  const found = await getMany<Autosave>(ids, database);
  return found.filter((autosave) => autosave !== undefined).sort((first, second) => second.savedAt - first.savedAt);
}

export function discardAutosave({ id }: Autosave): Promise<void> {
  return removeKeys(id);
}

/** Hands the work to `adopt`, and drops the old copy only once this window has stored its own. */
export async function recoverAutosave(autosave: Autosave, adopt: (project: Project) => void): Promise<void> {
  const { id, version, name, rest, runIds } = autosave;
  if (!(await get(id, database))) throw new Error(`${name} has already been recovered in another window.`);
  const runs = await getMany(
    runIds.map((runId) => `${id}/${runId}`),
    database,
  );
  try {
    adopt(restoreProject(version, { ...rest, runs }));
  } catch (error) {
    const cause = error instanceof NewerFormatError ? error.message : `is damaged (${describeProblem(error)}).`;
    throw new Error(`The autosave of ${name} ${cause}`, { cause: error });
  }
  await autosaveNow();
  await discardAutosave(autosave);
}
