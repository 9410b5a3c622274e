import { kernel } from '../../solver/kernel/kernel.ts';
import { backends } from '../backends.ts';

/** Compiles a function from expressions to a list of expressions, for calling with numbers. */
export function compileFormula(formula) {
  const [backend] = backends;
  const [inputs, outputs] = [backend.arena.f64(16), backend.arena.f64(16)];
  let count = 0;
  const run = backend.compile(
    kernel('formula', 'f64', { inputs: 'f64', outputs: 'f64 out' }, (s) => {
      const results = formula(...Array.from({ length: formula.length }, (_, k) => s.inputs.at(k)));
      count = results.length;
      results.forEach((result, k) => s.outputs.set(k, result));
    }),
  );
  return (...values) => {
    inputs.set(values);
    run({ inputs, outputs });
    return [...outputs.subarray(0, count)];
  };
}
