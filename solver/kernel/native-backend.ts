import koffi from 'koffi';
import { type Arena, MOST_PAGES } from './arena.ts';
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

// Huge pages spare a fresh arena most of its page faults, and the sweeps over it most of their TLB misses.
const HUGE_PAGES = `int madvise(void *start, unsigned long length, int advice);
void preferHugePages(void *start) { madvise(start, ${MOST_PAGES}ul << 16, 14 /* MADV_HUGEPAGE */); }
`;

export class NativeBackend extends Backend {
  readonly name = 'native';
  private readonly compiler = new CCompiler();
  readonly vectorBytes: number = this.compiler.library(VECTOR_PROBE, (path) =>
    koffi.load(path).func('int vectorBytes()')(),
  );

  constructor(arena?: Arena) {
    super(arena);
    if (process.platform !== 'linux') return;
    const advise = this.compiler.library(HUGE_PAGES, (path) => koffi.load(path).func('void preferHugePages(void *)'));
    advise(new Uint8Array(this.arena.memory.buffer));
  }

  protected load(program: Program): (values: KernelValue[]) => void {
    const real = program.precision === 'f32' ? 'float' : 'double';
    const types = program.parameters.map(({ element, register }) =>
      element ? 'void *' : register.kind === 'real' ? real : 'int64_t',
    );
    const run = this.compiler.library(cSource(program), (path) => koffi.load(path).func(program.name, 'void', types));
    return (values) => run(...values);
  }
}
