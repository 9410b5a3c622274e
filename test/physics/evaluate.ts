import { type Expr, lift } from '../../solver/kernel/expression.ts';
import { kernel } from '../../solver/kernel/kernel.ts';
import { WasmBackend } from '../../solver/kernel/wasm-backend.ts';

const backend = new WasmBackend();

/** Compiles a formula into a function of numbers. */
export function compiled(
  count: number,
  formula: (inputs: Expr[]) => readonly Expr[],
  precision: 'f32' | 'f64' = 'f64',
) {
  let length = 0;
  const run = backend.compile(
    kernel('formula', precision, { inputs: 'f64', outputs: 'f64 out' }, ({ inputs, outputs }) => {
      const results = formula(Array.from({ length: count }, (_, index) => inputs.at(index)));
      results.forEach((result, index) => outputs.set(index, result));
      length = results.length;
    }),
  );
  const [inputs, outputs] = [backend.arena.f64(count), backend.arena.f64(length)];
  return (values: readonly number[]) => {
    inputs.set(values);
    run({ inputs, outputs });
    return [...outputs];
  };
}

/** The same for a formula with named parameters. */
export function compileFormula(formula) {
  const run = compiled(formula.length, (inputs) => formula(...inputs));
  return (...values) => run(values);
}

export const evaluate = (values: readonly number[], formula: (inputs: Expr[]) => readonly Expr[]) =>
  compiled(values.length, formula)(values);

export const constants = (values: readonly number[]) => values.map((value) => lift(value));

export const largestDifference = (a: ArrayLike<number>, b: ArrayLike<number>) =>
  Array.from(a).reduce((most, value, index) => Math.max(most, Math.abs(value - b[index])), 0);
