import * as z from 'zod';
import {
  backendSchema,
  meshSchema,
  pointSchema,
  progressSchema,
  sectionSchema,
  settingsSchema,
} from './solver-data.ts';

/** One kind for each engine that the application can run. */
export const jobSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('polar'), section: sectionSchema, mesh: meshSchema, settings: settingsSchema }),
]);
export type Job = z.infer<typeof jobSchema>;

/** A solver process runs one job at a time, so messages need no job number. */
export const requestSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('start'), job: jobSchema }),
  z.object({ type: z.literal('cancel') }),
]);
export type Request = z.infer<typeof requestSchema>;

/** A job sends `started`, any number of `progress` and `point`, and then one `finished` or `failed`. */
export const replySchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('started'), backend: backendSchema }),
  z.object({ type: z.literal('progress'), progress: progressSchema }),
  z.object({ type: z.literal('point'), point: pointSchema }),
  z.object({ type: z.literal('finished'), notes: z.array(z.string()).readonly() }),
  z.object({ type: z.literal('failed'), reason: z.string() }),
  /** The request was not acted on. A job that is already running goes on. */
  z.object({ type: z.literal('refused'), reason: z.string() }),
]);
export type Reply = z.infer<typeof replySchema>;
