import type { Collision } from '../../solver/physics/collisions/collision.ts';
import { Expr } from '../../solver/kernel/expression.ts';
import { tensor } from '../../solver/physics/tensor.ts';

/** The arithmetic of one collision that differs from cell to cell, at a uniform viscosity. */
export function countOperations(collision: Collision) {
  const varying = () => new Expr('opaque', 'real', 2);
  const { populations } = collision.collide({
    populations: collision.lattice.weights.map(varying),
    shearRate: new Expr('opaque', 'real', 1),
    velocityGradient: tensor(collision.lattice.dimensions, varying),
  });
  const nodes = new Set(populations);
  for (const node of nodes) node.operands.forEach((operand) => nodes.add(operand));
  const operations = [...nodes].filter((node) => node.lanes > 1 && node.operation !== 'opaque');
  return { all: operations.length, divisions: operations.filter((node) => node.operation === 'divide').length };
}
