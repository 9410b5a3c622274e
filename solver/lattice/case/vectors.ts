import { triple } from '../../mesh/nested/block-tree.ts';
import type { Triple } from '../../mesh/nested/shapes.ts';
import { compileFormula, type Formula, type Vocabulary, withParameters } from './formula.ts';
import type { Case, Path } from './read-case.ts';

/** From −1 to 1, and the same for the same point and seed on every machine. */
function noise(point: Triple, seed: number): number {
  let hash = 0;
  for (const word of new Uint32Array(Float64Array.of(seed, ...point).buffer)) {
    hash = Math.imul(hash ^ word, 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    hash ^= hash >>> 16;
  }
  return hash / 2 ** 31;
}

const POSITION: Vocabulary<Triple> = {
  names: ['x', 'y', 'z'],
  value: (name) => {
    const axis = POSITION.names.indexOf(name);
    return axis < 0 ? undefined : (point) => point[axis];
  },
  operators: { noise: (seed) => (point) => noise(point, seed(point)) },
};

export const dimensionsOf = ({ settings }: Case): 2 | 3 => settings.domain.min.length as 2 | 3;

function checkLength(from: Case, path: Path, given: readonly unknown[] | undefined): void {
  const dimensions = dimensionsOf(from);
  if (given && given.length !== dimensions)
    throw from.refusal(path, `it has ${given.length} components, but domain.min has ${dimensions}`);
}

/** Zero where it is not given. */
export function vectorOf(from: Case, path: Path, given: readonly number[] | undefined): Triple {
  checkLength(from, path, given);
  return triple((axis) => given?.[axis] ?? 0);
}

export function boundsOf(from: Case, path: Path, given: { min: number[]; max: number[] }): [min: Triple, max: Triple] {
  const [min, max] = [vectorOf(from, [...path, 'min'], given.min), vectorOf(from, [...path, 'max'], given.max)];
  if (given.min.some((low, axis) => low >= max[axis]))
    throw from.refusal([...path, 'max'], 'it must exceed min along every axis');
  return [min, max];
}

export function scalarFieldOf(from: Case, path: Path, given: number | string): Formula<Triple> {
  let formula: Formula<Triple>;
  try {
    formula = compileFormula(String(given), withParameters(from.parameters, POSITION));
  } catch (error) {
    throw from.refusal(path, (error as Error).message);
  }
  return (point) => {
    const value = formula(point);
    if (Number.isFinite(value)) return value;
    throw from.refusal(
      path,
      `the formula "${given}" gives ${value} at (${point.slice(0, dimensionsOf(from)).join(', ')})`,
    );
  };
}

export function vectorFieldOf(from: Case, path: Path, given: readonly (number | string)[]): (point: Triple) => Triple {
  checkLength(from, path, given);
  const [u, v, w] = [0, 1, 2].map((axis) => scalarFieldOf(from, [...path, axis], given[axis] ?? 0));
  return (point) => [u(point), v(point), w(point)];
}
