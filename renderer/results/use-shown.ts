import { useShallow } from 'zustand/react/shallow';
import type { Measurement, Run } from '../project/project.ts';
import { useProject } from '../project/store.ts';

export function useShownRuns(): Run[] {
  return useProject(useShallow(({ project }) => project.runs.filter(({ visible }) => visible)));
}

export function useShownMeasurements(): Measurement[] {
  return useProject(useShallow(({ project }) => project.measurements.filter(({ visible }) => visible)));
}
