import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import * as z from 'zod';
import { writeAtomically } from '../files.ts';
import type { Answer, Ask, SavedFile } from '../host/protocol/desktop.ts';

const MOST_RECENT = 8;

export interface FileDialogs {
  chooseToOpen(title: string, multiple: boolean): Promise<string[]>;
  chooseToSave(suggestedName: string): Promise<string | undefined>;
}

/** The files that the user has chosen, which are the only ones that the page can read or write. */
export class UserFiles {
  readonly #paths = new Map<string, string>();
  readonly #dialogs: FileDialogs;
  readonly #recentList: string;

  /** `recentList` is the JSON file in which the paths of recent projects are kept. */
  constructor(dialogs: FileDialogs, recentList: string) {
    this.#dialogs = dialogs;
    this.#recentList = recentList;
  }

  async read(path: string): Promise<Answer<'openRecent'>> {
    try {
      return { bytes: await readFile(path), ...this.#grant(path) };
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const cause = code === 'ENOENT' ? 'it has been moved or deleted' : message;
      throw new Error(`Cannot open ${path}: ${cause}.`, { cause: error });
    }
  }

  async choose({ title, multiple }: Ask<'chooseFiles'>): Promise<Answer<'chooseFiles'>> {
    const paths = await this.#dialogs.chooseToOpen(title, multiple);
    return Promise.all(paths.map((path) => this.read(path)));
  }

  async save({ name, bytes, handle }: Ask<'saveFile'>): Promise<SavedFile | null> {
    const path = handle ? this.pathOf(handle) : await this.#dialogs.chooseToSave(name);
    if (!path) return null;
    await writeAtomically(path, bytes);
    return this.#grant(path);
  }

  pathOf(handle: string): string {
    const path = this.#paths.get(handle);
    if (path === undefined) throw new Error('That file was not chosen in this window. Open it again.');
    return path;
  }

  /** Newest first. A list that is missing or damaged counts as empty. */
  async recentPaths(): Promise<string[]> {
    try {
      return z.array(z.string()).parse(JSON.parse(await readFile(this.#recentList, 'utf8')));
    } catch {
      return [];
    }
  }

  async listRecent(): Promise<SavedFile[]> {
    return (await this.recentPaths()).map((path) => this.#grant(path));
  }

  async addRecent(path: string): Promise<void> {
    const paths = [...new Set([path, ...(await this.recentPaths())])].slice(0, MOST_RECENT);
    await writeAtomically(this.#recentList, JSON.stringify(paths));
  }

  #grant(path: string): SavedFile {
    const handle = [...this.#paths].find(([, granted]) => granted === path)?.[0] ?? randomUUID();
    this.#paths.set(handle, path);
    return { name: basename(path), handle };
  }
}
