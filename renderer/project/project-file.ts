import {
  configure,
  Uint8ArrayReader,
  Uint8ArrayWriter,
  ZipReader,
  ZipWriter,
} from '@zip.js/zip.js/lib/zip-core-native.js';
import * as z from 'zod';
import { describeProblem } from '../../main/host/protocol/solver-data.ts';
import {
  ARRAY_TYPES,
  arrayFromBytes,
  arrayTypeOf,
  bytesOf,
  type ArrayType,
  type NumberArray,
} from '../../main/host/protocol/typed-arrays.ts';
import { InputError } from '../../solver/errors.ts';
import { FORMAT_VERSION, NewerFormatError, restoreProject, type Project } from './project.ts';

// A project file is a zip archive: a JSON document, in which {"$array": NAME} stands for a little-endian member.
const FORMAT = 'boltzfoil-project';
const DOCUMENT = 'project.json';
const headerSchema = z.looseObject({ format: z.literal(FORMAT), version: z.int().min(1) });

configure({ useWebWorkers: false });

export async function writeProject(project: Project): Promise<Uint8Array> {
  // Runs on one mesh share its arrays, which are then written once.
  const members = new Map<NumberArray, string>();
  const document = JSON.stringify({ format: FORMAT, version: FORMAT_VERSION, ...project }, (_, value: unknown) => {
    const type = arrayTypeOf(value);
    if (!type) return value;
    const name = members.get(value as NumberArray) ?? `arrays/${members.size}.${type}`;
    members.set(value as NumberArray, name);
    return { $array: name };
  });
  const zip = new ZipWriter(new Uint8ArrayWriter());
  await zip.add(DOCUMENT, new Uint8ArrayReader(new TextEncoder().encode(document)));
  // Floating-point numbers hardly compress.
  for (const [array, name] of members) await zip.add(name, new Uint8ArrayReader(bytesOf(array)), { level: 0 });
  return zip.close();
}

async function unzip(bytes: Uint8Array): Promise<Map<string, Uint8Array>> {
  const members = new Map<string, Uint8Array>();
  for (const entry of await new ZipReader(new Uint8ArrayReader(bytes), { checkSignature: true }).getEntries()) {
    if (!entry.directory) members.set(entry.filename, await entry.getData(new Uint8ArrayWriter()));
  }
  return members;
}

function parseDocument(members: ReadonlyMap<string, Uint8Array>): Project {
  const member = (name: string): Uint8Array => {
    const bytes = members.get(name);
    if (!bytes) throw new Error(`${name} is missing from it`);
    return bytes;
  };
  const arrays = new Map<string, NumberArray>();
  const document: unknown = JSON.parse(new TextDecoder().decode(member(DOCUMENT)), (_, value) => {
    const name: unknown = value?.$array;
    if (typeof name !== 'string') return value;
    const type = name.slice(name.lastIndexOf('.') + 1);
    // A type that a newer format has added is left for the version check to explain.
    if (!Object.hasOwn(ARRAY_TYPES, type)) return value;
    if (!arrays.has(name)) arrays.set(name, arrayFromBytes(type as ArrayType, member(name)));
    return arrays.get(name);
  });
  return restoreProject(headerSchema.parse(document).version, document);
}

export async function readProject(bytes: Uint8Array, fileName: string): Promise<Project> {
  try {
    return parseDocument(await unzip(bytes));
  } catch (error) {
    const cause =
      error instanceof NewerFormatError
        ? error.message
        : `is damaged, or is not a Boltzfoil project (${describeProblem(error)}).`;
    throw new InputError(`${fileName} ${cause} The file has not been changed.`, { cause: error });
  }
}
