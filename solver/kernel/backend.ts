import { Arena } from './arena.ts';
import { type Arguments, buildProgram, type Kernel, type Signature } from './kernel.ts';
import type { Program } from './program.ts';

export type KernelValue = number | Float64Array | Float32Array | Int32Array;
export type Compiled<S extends Signature> = (values: Arguments<S>) => void;

/** Turns kernels into functions over the arrays of one arena. */
export abstract class Backend {
  abstract readonly name: 'wasm' | 'native';
  abstract readonly vectorBytes: number;
  private readonly compiled = new Map<object, unknown>();

  constructor(readonly arena: Arena = new Arena()) {}

  compile<S extends Signature>(definition: Kernel<S>): Compiled<S> {
    if (!this.compiled.has(definition)) {
      const run = this.load(buildProgram(definition, this.vectorBytes));
      const names = Object.keys(definition.signature);
      this.compiled.set(definition, (values: Arguments<S>) => run(names.map((name) => values[name])));
    }
    return this.compiled.get(definition) as Compiled<S>;
  }

  protected abstract load(program: Program): (values: KernelValue[]) => void;
}
