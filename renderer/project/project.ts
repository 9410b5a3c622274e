import * as z from 'zod';
import {
  backendSchema,
  meshSchema,
  pointSchema,
  sectionSchema,
  settingsSchema,
} from '../../main/host/protocol/solver-data.ts';
import { DEFAULT_FORM, formSchema } from '../conditions/form.ts';
import { recipeSchema } from '../geometry/recipe.ts';

/** The recipe makes further edits possible; the section is kept too, so that a newer reader cannot change it. */
const entrySchema = z.object({ id: z.string(), recipe: recipeSchema, section: sectionSchema });

const curve = { id: z.string(), visible: z.boolean(), colour: z.int().min(0) };

const polarRunSchema = z
  .object({
    ...curve,
    kind: z.literal('polar'),
    /** As it was when the run was queued. */
    entry: entrySchema,
    settings: settingsSchema,
    state: z.enum(['queued', 'running', 'done', 'stopped', 'failed']),
    problem: z.string().optional(),
    mesh: meshSchema.optional(),
    backend: backendSchema.optional(),
    notes: z.array(z.string()).readonly(),
    /** By rising angle. */
    points: z.array(pointSchema).readonly(),
    seconds: z.number(),
  })
  .refine(({ points, mesh }) => {
    const fields = points.flatMap((point) => (point.status !== 'failed' && point.field ? [point.field] : []));
    return fields.every((field) => Object.values(field).every((values) => values.length === mesh?.x.length));
  }, 'A flow field does not fit its mesh');

/** Other engines add their own kinds here, under a new FORMAT_VERSION. */
const runSchema = z.discriminatedUnion('kind', [polarRunSchema]);

const measured = z.number().nullable();
const measurementSchema = z.object({
  ...curve,
  polar: z.object({
    name: z.string(),
    re: z.number().optional(),
    mach: z.number().optional(),
    points: z
      .array(z.object({ alpha: measured, cl: measured, cd: measured, cm: measured, averaged: z.boolean() }))
      .readonly(),
  }),
});

const projectSchema = z.object({
  sections: z.array(entrySchema).readonly(),
  conditions: formSchema,
  runs: z.array(runSchema).readonly(),
  measurements: z.array(measurementSchema).readonly(),
});

export type SectionEntry = z.infer<typeof entrySchema>;
export type Run = z.infer<typeof runSchema>;
export type Measurement = z.infer<typeof measurementSchema>;
export type Project = z.infer<typeof projectSchema>;

/** Rises whenever an older version would lose or misread part of a project. Every older format stays readable. */
export const FORMAT_VERSION = 1;

export const EMPTY_PROJECT: Project = { sections: [], conditions: DEFAULT_FORM, runs: [], measurements: [] };

export function isPending({ state }: Run): boolean {
  return state === 'queued' || state === 'running';
}

export function isEmpty({ sections, runs, measurements }: Project): boolean {
  return sections.length + runs.length + measurements.length === 0;
}

export class NewerFormatError extends Error {}

/** Checks a project that was stored. A run that had not ended then comes back stopped, ready to resume. */
export function restoreProject(version: number, stored: unknown): Project {
  if (version > FORMAT_VERSION) {
    const formats = `format ${version}; this version reads up to ${FORMAT_VERSION}`;
    throw new NewerFormatError(`was saved by a newer Boltzfoil (${formats}). Update Boltzfoil to open it.`);
  }
  const project = projectSchema.parse(stored);
  return { ...project, runs: project.runs.map((run) => (isPending(run) ? { ...run, state: 'stopped' } : run)) };
}
