import { InputError } from '../../errors.ts';
import type { Lattice } from '../lattices.ts';
import { cascaded } from './cascaded.ts';
import { type Collision, collisionOf, type Method } from './collision.ts';
import { cumulant, parametrisedCumulant } from './cumulant.ts';
import { hybridRegularised } from './hybrid-regularised.ts';
import { mrt } from './mrt.ts';
import { bgk, trt } from './populations.ts';
import type { Rates } from './relaxation.ts';

export const COLLISION_NAMES = ['bgk', 'trt', 'mrt', 'cascaded', 'hrr', 'cumulant', 'parametrised-cumulant'] as const;
export type CollisionName = (typeof COLLISION_NAMES)[number];

export interface CollisionSettings extends Rates {
  /** TRT's Λ. At 3/16, bounce-back puts a straight wall exactly halfway at any viscosity. */
  readonly magic: number;
  /** HRR's share of the stress that comes from the populations. */
  readonly blend: number;
  /** The parametrised cumulant's λ. */
  readonly limiter: number;
}
type Setting = keyof CollisionSettings;

export const DEFAULT_COLLISION_SETTINGS: CollisionSettings = {
  bulkRate: 1,
  thirdOrderRate: 1,
  fourthOrderRate: 1,
  magic: 3 / 16,
  blend: 0.98,
  limiter: 0.01,
};

type Allowed = readonly [description: string, holds: (value: number) => boolean];
const RATE: Allowed = ['above 0 and below 2', (value) => value > 0 && value < 2];
const POSITIVE: Allowed = ['a positive number', (value) => value > 0 && Number.isFinite(value)];
const ALLOWED: Readonly<Record<Setting, Allowed>> = {
  bulkRate: RATE,
  thirdOrderRate: RATE,
  fourthOrderRate: RATE,
  magic: POSITIVE,
  blend: ['from 0 to 1', (value) => value >= 0 && value <= 1],
  limiter: POSITIVE,
};

const RATES: readonly Setting[] = ['bulkRate', 'thirdOrderRate', 'fourthOrderRate'];
const METHODS: Readonly<
  Record<CollisionName, { takes: readonly Setting[]; method: (settings: CollisionSettings) => Method }>
> = {
  bgk: { takes: [], method: () => bgk },
  trt: { takes: ['magic'], method: ({ magic }) => trt(magic) },
  mrt: { takes: RATES, method: mrt },
  cascaded: { takes: RATES, method: cascaded },
  hrr: { takes: ['blend', 'bulkRate'], method: ({ blend, bulkRate }) => hybridRegularised(blend, bulkRate) },
  cumulant: { takes: ['bulkRate'], method: ({ bulkRate }) => cumulant(bulkRate) },
  'parametrised-cumulant': { takes: ['limiter'], method: ({ limiter }) => parametrisedCumulant(limiter) },
};

/** A collision by its name. Refuses a lattice or a setting that does not go with it. */
export function chooseCollision(
  lattice: Lattice,
  name: CollisionName,
  given: Partial<CollisionSettings> = {},
): Collision {
  if (!COLLISION_NAMES.includes(name)) {
    throw new InputError(`There is no collision "${name}". Choose from ${COLLISION_NAMES.join(', ')}.`);
  }
  if (name === 'parametrised-cumulant' && lattice.name !== 'D3Q27') {
    throw new InputError(
      `The parametrised-cumulant collision needs D3Q27: ${lattice.name} lacks moments that it tunes. Use cumulant.`,
    );
  }
  const { takes, method } = METHODS[name];
  const settings = { ...DEFAULT_COLLISION_SETTINGS };
  for (const [setting, value] of Object.entries(given) as [Setting, number | undefined][]) {
    if (value === undefined) continue;
    if (!takes.includes(setting)) {
      throw new InputError(`The ${name} collision has no setting ${setting}. It takes ${takes.join(', ') || 'none'}.`);
    }
    const [description, holds] = ALLOWED[setting];
    if (!holds(value)) throw new InputError(`The collision's ${setting} must be ${description}, not ${value}.`);
    settings[setting] = value;
  }
  return collisionOf(lattice, method(settings), name === 'hrr' && settings.blend < 1);
}
