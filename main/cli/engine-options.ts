import { Option } from 'commander';
import { InputError } from '../../solver/errors.ts';
import { parseNumber } from '../../solver/formats/number.ts';
import { BACKENDS, checkLimit } from '../../solver/post/polar-options.ts';

export const backendOption = (): Option => new Option('--backend <name>', 'how kernels run').choices(BACKENDS);

export function threadsOption(description: string): Option {
  return new Option('--threads <n>', description).argParser((text) => {
    const threads = parseNumber(text, 'The number of threads');
    checkLimit('threads', threads);
    if (!Number.isInteger(threads)) throw new InputError('The number of threads must be a whole number.');
    return threads;
  });
}
