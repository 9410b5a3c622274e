import { create } from 'zustand';
import type { PolarPoint } from '../../solver/post/results.ts';
import type { Project, Run, SectionEntry } from '../project/project.ts';
import { useProject } from '../project/store.ts';

export const RESULT_VIEWS = ['polar', 'surface', 'flow', 'table'] as const;
export type ViewName = 'geometry' | 'mesh' | (typeof RESULT_VIEWS)[number];

/** What the user is looking at. With no id, or one that has left the project, it is the newest item. */
interface Selection {
  readonly view: ViewName;
  readonly sectionId?: string;
  readonly runId?: string;
  readonly alpha?: number;
}

/** Until a point is chosen, the one nearest to this is shown: a typical attached flow. */
const USUAL_ALPHA = 6;

export const useSelection = create<Selection>(() => ({ view: 'geometry' }));

export function showView(view: ViewName): void {
  useSelection.setState({ view });
}

export function selectPoint(runId: string, alpha?: number): void {
  useSelection.setState((selection) => ({ runId, alpha: alpha ?? selection.alpha }));
}

export function resetSelection({ runs }: Project): void {
  useSelection.setState({ view: runs.length > 0 ? 'polar' : 'geometry' }, true);
}

export function selectedEntry({ sections }: Project, id = useSelection.getState().sectionId): SectionEntry | undefined {
  return sections.find((entry) => entry.id === id) ?? sections.at(-1);
}

export function useSelectedEntry(): SectionEntry | undefined {
  const id = useSelection((selection) => selection.sectionId);
  return useProject(({ project }) => selectedEntry(project, id));
}

export function useSelectedPoint(): { run?: Run; point?: PolarPoint } {
  const { runId, alpha } = useSelection();
  const run = useProject(
    ({ project: { runs } }) =>
      runs.find(({ id }) => id === runId) ?? runs.findLast(({ points }) => points.length > 0) ?? runs.at(-1),
  );
  // A failed point has no flow to show, so it is taken only where it was asked for or nothing else is there.
  const distance = (point: PolarPoint): number =>
    point.alpha === alpha ? 0 : Math.abs(point.alpha - (alpha ?? USUAL_ALPHA)) + (point.status === 'failed' ? 360 : 0);
  return { run, point: run?.points.toSorted((first, second) => distance(first) - distance(second))[0] };
}
