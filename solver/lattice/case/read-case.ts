import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import type { z } from 'zod';
import { InputError } from '../../errors.ts';
import { decodeText } from '../../formats/text.ts';
import { compileFormula, CONSTANTS, withParameters } from './formula.ts';
import { caseSchema, type CaseSettings } from './schema.ts';

export type Path = readonly PropertyKey[];

/** A case file whose settings have been checked one by one, with their formulas worked out. */
export interface Case {
  readonly name: string;
  readonly parameters: ReadonlyMap<string, number>;
  readonly settings: CaseSettings;
  /** An error that names the file, the line and the setting. */
  readonly refusal: (path: Path, cause: string) => InputError;
}

const RESERVED = ['x', 'y', 'z', 'time', ...CONSTANTS.keys()];
const SETTINGS = Object.keys(caseSchema(Number).shape);

/** The offset of the deepest key or item on the path that the file has. */
function offsetOf(document: Document, path: Path): number | undefined {
  let node: unknown = document.contents;
  let offset: number | undefined;
  for (const step of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step) : undefined;
    node = pair ? pair.value : isSeq(node) ? node.items[Number(step)] : undefined;
    const marker = pair?.key ?? node;
    if (isNode(marker)) offset = marker.range?.[0];
  }
  return offset;
}

/** Applies one `key=value` to the content, and returns the path that it set. */
function override(content: Record<string, unknown>, assignment: string): string[] {
  const [, key, text] = /^\s*([\w.]+)\s*=(.+)$/s.exec(assignment) ?? [];
  if (!key) throw new InputError(`--set takes NAME=VALUE, such as re=200 or grid.levels=5, not "${assignment}".`);
  const parameters = Object.keys(content.parameters ?? {});
  const path = parameters.includes(key) ? ['parameters', key] : key.split('.');
  if (path[0] === 'parameters' ? !parameters.includes(path[1]) : !SETTINGS.includes(path[0])) {
    const known = parameters.length > 0 ? `Its parameters are ${parameters.join(', ')}` : 'It has no parameters';
    throw new InputError(
      `--set ${assignment}: the case has no ${key}. ${known}; a setting goes by its path, as grid.levels.`,
    );
  }
  const value = parseDocument(text);
  if (value.errors.length > 0) throw new InputError(`--set ${assignment}: the value cannot be read as YAML.`);
  let holder = content;
  for (const step of path.slice(0, -1)) {
    if (!Object.hasOwn(holder, step))
      Object.defineProperty(holder, step, { value: {}, enumerable: true, writable: true });
    if (typeof holder[step] !== 'object' || holder[step] === null)
      throw new InputError(`--set ${assignment}: ${step} has no settings inside it.`);
    holder = holder[step] as Record<string, unknown>;
  }
  holder[path.at(-1)!] = value.toJS();
  return path;
}

function causeOf(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'unrecognized_keys') {
    const known = Object.keys((issue.inst as z.ZodObject).shape);
    return `there is no such setting. Here there are ${known.join(', ')}`;
  }
  if (issue.input === undefined) return 'it is missing';
  if (issue.code === 'invalid_value')
    return `it must be one of ${issue.values.join(', ')}, not ${JSON.stringify(issue.input)}`;
  if (issue.code === 'too_small' && issue.origin === 'number')
    return `it must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}, not ${issue.input}`;
  if (issue.code === 'too_big' && issue.origin === 'number')
    return `it must be at most ${issue.maximum}, not ${issue.input}`;
  if (issue.code === 'invalid_type' && issue.expected === 'int') return `it must be a whole number, not ${issue.input}`;
  if (issue.code === 'invalid_key') return issue.issues[0].message;
  return undefined;
}

/** Reads YAML or JSON. Each of `assignments` is `key=value`, for a parameter or a setting's dotted path. */
export function readCase(file: Uint8Array | string, fileName: string, assignments: readonly string[] = []): Case {
  const lineCounter = new LineCounter();
  const document = parseDocument(decodeText(file, fileName), { lineCounter, prettyErrors: false });
  const place = (offset?: number): string =>
    offset === undefined ? fileName : `${fileName}, line ${lineCounter.linePos(offset).line}`;
  const [fault] = document.errors;
  if (fault) throw new InputError(`${place(fault.pos[0])}: ${fault.message}. A case is YAML or JSON.`);
  if (!isMap(document.contents))
    throw new InputError(
      `${fileName} is not a case file, which is a YAML or JSON mapping that starts with "version: 1".`,
    );

  let content: Record<string, unknown>;
  try {
    // Through JSON, so that --set on an alias does not change its anchor too.
    content = JSON.parse(JSON.stringify(document.toJS()));
  } catch (error) {
    throw new InputError(`${fileName}: ${(error as Error).message.split('\n')[0]}. Write the value out in full.`);
  }
  const overridden = assignments.map((assignment) => override(content, assignment));
  const refusal = (path: Path, cause: string): InputError => {
    const set = overridden.findLastIndex((steps) => steps.every((step, k) => step === String(path[k])));
    const where = set >= 0 ? `--set ${assignments[set]}` : place(offsetOf(document, path));
    return new InputError(`${where}: ${path.join('.')}: ${cause.replace(/\.$/, '')}.`);
  };

  const parameters = new Map<string, number>();
  const evaluate = (formula: string): number => {
    const value = compileFormula<void>(formula, withParameters(parameters))();
    if (Number.isFinite(value)) return value;
    throw new InputError(`the formula "${formula}" gives ${value}`);
  };
  const given = content.parameters;
  for (const [name, formula] of Object.entries(typeof given === 'object' && given ? given : {})) {
    try {
      if (RESERVED.includes(name)) throw new InputError('formulas already have this name. Choose another');
      parameters.set(name, evaluate(String(formula)));
    } catch (error) {
      throw refusal(['parameters', name], (error as Error).message);
    }
  }

  const parsed = caseSchema(evaluate).safeParse(content, { error: causeOf });
  if (!parsed.success) {
    // A misspelt key also makes the right one go missing, and the misspelling is the one to show.
    const { issues } = parsed.error;
    const issue =
      issues.find(({ path }) => path[0] === 'version') ??
      issues.find(({ code }) => code === 'unrecognized_keys') ??
      issues[0];
    throw refusal(issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path, issue.message);
  }
  const name = parsed.data.name ?? fileName.replace(/^.*[\\/]/, '').replace(/\.[^.]*$/, '');
  return { name, parameters, settings: parsed.data, refusal };
}
