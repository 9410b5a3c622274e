import { chooseBackend } from '../solver/kernel/choose-backend.ts';

/** WebAssembly, and the native back end on machines with a C compiler. CI insists on both. */
const best = await chooseBackend(process.env.CI ? 'native' : 'auto');
export const backends = best.name === 'native' ? [await chooseBackend('wasm'), best] : [best];
