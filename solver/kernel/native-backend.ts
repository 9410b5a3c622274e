import koffi from 'koffi';
import { Backend, type KernelValue } from './backend.ts';
import { CCompiler } from './c-compiler.ts';
import { cSource } from './c-source.ts';
import type { Program } from './program.ts';

const VECTOR_PROBE = `int vectorBytes(void) {
#if defined(__AVX512F__)
  return 64;
#elif defined(__AVX__)
  return 32;
#else
  return 16;
#endif
}
`;

export class NativeBackend extends Backend {
  readonly name = 'native';
  private readonly compiler = new CCompiler();
  readonly vectorBytes: number = this.compiler.library(VECTOR_PROBE, (path) =>
    koffi.load(path).func('int vectorBytes()')(),
  );

  protected load(program: Program): (values: KernelValue[]) => void {
    const real = program.precision === 'f32' ? 'float' : 'double';
    const types = program.parameters.map(({ element, register }) =>
      element ? 'void *' : register.kind === 'real' ? real : 'int64_t',
    );
    const run = this.compiler.library(cSource(program), (path) => koffi.load(path).func(program.name, 'void', types));
    return (values) => run(...values);
  }
}
