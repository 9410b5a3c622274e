import { Backend, type KernelValue } from './backend.ts';
import type { Program } from './program.ts';
import { wasmBinary } from './wasm-binary.ts';

export class WasmBackend extends Backend {
  readonly name = 'wasm';
  readonly vectorBytes = 16;

  protected load(program: Program): (values: KernelValue[]) => void {
    const module = new WebAssembly.Module(wasmBinary(program));
    const run = new WebAssembly.Instance(module, { env: { memory: this.arena.memory } }).exports[program.name];
    return (values) => run(...values.map((value) => (typeof value === 'number' ? value : value.byteOffset)));
  }
}
