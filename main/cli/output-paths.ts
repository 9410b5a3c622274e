import { realpath } from 'node:fs/promises';
import { extname, resolve } from 'node:path';
import { InputError } from '../../solver/errors.ts';
import { checkWritable, writeAtomically } from '../files.ts';

export const extensionOf = (path: string): string => extname(path).toLowerCase();

/** `flow.vtu` and `_alpha4` make `flow_alpha4.vtu`. */
export function withSuffix(path: string, suffix: string, extension = extname(path)): string {
  return path.slice(0, path.length - extname(path).length) + suffix + extension;
}

export function checkExtension(flag: string, path: string | undefined, extensions: readonly string[]): void {
  if (path === undefined || extensions.includes(extensionOf(path))) return;
  throw new InputError(`${flag} takes a file whose name ends in ${extensions.join(' or ')}, not "${path}".`);
}

/** Throws an InputError unless each output can be written without replacing an input or another output. */
export async function checkOutputs(outputs: readonly string[], inputs: readonly string[]): Promise<void> {
  const identify = (path: string): Promise<string> => realpath(path).catch(() => resolve(path));
  const read = await Promise.all(inputs.map(identify));
  const written = new Set<string>();
  for (const path of outputs) {
    await checkWritable(path);
    const file = await identify(path);
    if (read.includes(file))
      throw new InputError(`${path} is an input, and would be overwritten. Choose another name.`);
    if (written.has(file)) throw new InputError(`Two outputs would go to ${path}. Give each a name of its own.`);
    written.add(file);
  }
}

/** Writes a file, and tells the user where it is. */
export async function save(path: string, data: string | Uint8Array, content: string): Promise<void> {
  await writeAtomically(path, data);
  console.error(`Wrote ${path} (${content}).`);
}
