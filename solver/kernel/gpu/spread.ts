import { buildProgram, type Kernel, type Signature } from '../kernel.ts';
import type { Instruction, Program, Register } from '../program.ts';

export type Loop = Extract<Instruction, { type: 'loop' }>;

/** A scalar program, and those of its loops whose turns become invocations. With neither, one invocation runs it all. */
export interface Spread {
  readonly program: Program;
  /** The loop over the items `first` to `end`, which threads would share. */
  readonly outer?: Loop;
  /** The loop within it whose turns would be the lanes of a vector. */
  readonly inner?: Loop;
}

/** Those inside loops too. */
export function allInstructions(body: readonly Instruction[]): Instruction[] {
  return body.flatMap((each) => (each.type === 'loop' ? [each, ...allInstructions(each.body)] : [each]));
}

export const targetsOf = (body: readonly Instruction[]): Register[] =>
  body.flatMap((each) => ('target' in each ? [each.target] : []));

/** The loop that ends a body, if every invocation may repeat what comes before it and it carries no variable. */
function closingLoop(body: readonly Instruction[]): Loop | undefined {
  const [before, last] = [body.slice(0, -1), body.at(-1)];
  if (last?.type !== 'loop') return undefined;
  const isRepeatable = before.every(
    (each) => each.type !== 'loop' && each.type !== 'store' && !(each.type === 'load' && each.address.array.writable),
  );
  const outside = new Set(targetsOf(before));
  return isRepeatable && !targetsOf(allInstructions(last.body)).some((target) => outside.has(target))
    ? last
    : undefined;
}

function dependsOn(body: readonly Instruction[], result: Register, source: Register | undefined): boolean {
  const reached = new Set([source]);
  for (const each of body) {
    if (each.type === 'compute' && each.operands.some((operand) => reached.has(operand))) reached.add(each.target);
    if (each.type === 'load' && reached.has(each.address.index)) reached.add(each.target);
  }
  return reached.has(result);
}

const SCALAR_BYTES = 4;

export function spreadOf<S extends Signature>(definition: Kernel<S>): Spread {
  const program = buildProgram(definition, SCALAR_BYTES);
  const outer = closingLoop(program.body);
  const end = program.parameters.find(({ name }) => name === 'end');
  if (!outer || !dependsOn(program.body, outer.end, end?.register)) return { program };
  const inner = closingLoop(outer.body);
  if (!inner) return { program, outer };
  // Only a loop whose step grows with the width of a vector has promised that its turns are independent.
  const wideOuter = closingLoop(buildProgram(definition, 2 * SCALAR_BYTES).body);
  const isVector = wideOuter && (closingLoop(wideOuter.body)?.step ?? 0) > inner.step;
  return { program, outer, inner: isVector ? inner : undefined };
}
