import { constants } from 'node:fs';
import { access, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { InputError } from '../solver/errors.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'its folder does not exist. Create the folder first',
  ENOTDIR: 'a part of its path is a file, not a folder. Choose another path',
  EISDIR: 'it is a folder. Give the name of a file',
  EACCES: 'permission is denied. Choose another path',
  EPERM: 'permission is denied, or another program has it open. Close it there, or choose another path',
  EBUSY: 'another program has it open. Close it there, or choose another path',
  EROFS: 'the disk is read-only. Choose another path',
  ENOSPC: 'the disk is full. Free some space, or choose another path',
  ENAMETOOLONG: 'its name is too long. Choose a shorter one',
};

function cannotWrite(path: string, error: unknown): InputError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(`Cannot write ${path}: ${CAUSES[code] ?? message}.`, { cause: error });
}

/** Devices and pipes, such as /dev/null, have to be written in place: a rename would replace them. */
async function kindOf(path: string): Promise<'absent' | 'file' | 'folder' | 'stream'> {
  try {
    const found = await stat(path);
    return found.isFile() ? 'file' : found.isDirectory() ? 'folder' : 'stream';
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return 'absent';
    throw error;
  }
}

/** Throws an InputError if `path` could not be written, so that a long run is refused before it starts. */
export async function checkWritable(path: string): Promise<void> {
  if (path === '') throw new InputError('The name of an output file is empty.');
  try {
    const kind = await kindOf(path);
    if (kind === 'folder' || /[\\/]$/.test(path)) throw Object.assign(new Error(), { code: 'EISDIR' });
    if (kind !== 'absent') await access(path, constants.W_OK);
    if (kind !== 'stream') await access(dirname(path), constants.W_OK);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** Replaces the file in one step, so that an interrupted write never leaves half of one. */
export async function writeAtomically(path: string, data: string | Uint8Array): Promise<void> {
  await checkWritable(path);
  const { default: writeFileAtomic } = await import('write-file-atomic');
  try {
    if ((await kindOf(path)) === 'stream') await writeFile(path, data);
    else await writeFileAtomic(path, typeof data === 'string' ? data : Buffer.from(data));
  } catch (error) {
    throw cannotWrite(path, error);
  }
}
