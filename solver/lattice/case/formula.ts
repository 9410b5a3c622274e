import jsep from 'jsep';
import { InputError } from '../../errors.ts';

/** A compiled formula. Its context is whatever its names read: a point, say, or the number of a sample. */
export type Formula<Context> = (context: Context) => number;

export interface Vocabulary<Context> {
  readonly value: (name: string) => Formula<Context> | undefined;
  /** Functions of one argument that need more than its value. */
  readonly operators?: Readonly<Record<string, (argument: Formula<Context>) => Formula<Context>>>;
  /** For the message about an unknown name. */
  readonly names: readonly string[];
}

type Arithmetic = (a: number, b: number) => number;

const BINARY: ReadonlyMap<string, Arithmetic> = new Map([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['^', (a, b) => a ** b],
]);

const { sin, cos, tan, atan, tanh, exp, log, log2, sqrt, abs, floor, ceil, round, min, max } = Math;
const FUNCTIONS: ReadonlyMap<string, Arithmetic> = new Map(
  Object.entries({ sin, cos, tan, atan, tanh, exp, log, log2, sqrt, abs, floor, ceil, round, min, max }),
);
export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ['pi', Math.PI],
  ['degree', Math.PI / 180],
]);

/** The parser drops brackets, and −x^2 must differ from (−x)^2, so each pair is first made a call of this. */
const GROUP = '$group';
jsep.addBinaryOp('^', 11, true);

function nameOf(node: jsep.Expression): string | undefined {
  const { type, name, computed, object, property } = node as jsep.Identifier & jsep.MemberExpression & jsep.Expression;
  if (type === 'Identifier') return name;
  return type === 'MemberExpression' && !computed ? `${nameOf(object)}.${nameOf(property)}` : undefined;
}

/** Throws an InputError that quotes the text. Nothing in it is ever run as code. */
export function compileFormula<Context>(text: string, vocabulary: Vocabulary<Context>): Formula<Context> {
  const refusal = (cause: string): InputError => new InputError(`the formula "${text}" ${cause}`);
  const operators = new Map(Object.entries(vocabulary.operators ?? {}));

  function named(name: string): Formula<Context> {
    const constant = CONSTANTS.get(name);
    const formula = constant === undefined ? vocabulary.value(name) : () => constant;
    if (formula) return formula;
    throw refusal(`uses the unknown name ${name}. It may use ${[...vocabulary.names, ...CONSTANTS.keys()].join(', ')}`);
  }

  function call(name: string, given: readonly Formula<Context>[]): Formula<Context> {
    const [a, b] = given;
    const [apply, operator] = [FUNCTIONS.get(name), operators.get(name)];
    if (!apply && !operator && name !== GROUP)
      throw refusal(
        `calls the unknown function ${name}. It may call ${[...operators.keys(), ...FUNCTIONS.keys()].join(', ')}`,
      );
    const needed = apply?.length ?? 1;
    if (given.length !== needed)
      throw refusal(`gives ${given.length} values to ${name === GROUP ? 'a bracket' : name}, which takes ${needed}`);
    if (apply) return (context) => apply(a(context), b ? b(context) : 0);
    return operator ? operator(a) : a;
  }

  function compile(expression: jsep.Expression): Formula<Context> {
    const node = expression as jsep.CoreExpression;
    const name = nameOf(node);
    if (name) return named(name);
    if (node.type === 'Literal' && typeof node.value === 'number') return () => node.value as number;
    if (node.type === 'CallExpression') return call(nameOf(node.callee) ?? '', node.arguments.map(compile));
    if (node.type === 'UnaryExpression' && '+-'.includes(node.operator)) {
      const [sign, value] = [node.operator === '-' ? -1 : 1, compile(node.argument)];
      return (context) => sign * value(context);
    }
    if (node.type === 'BinaryExpression' && BINARY.has(node.operator)) {
      const left = node.left as jsep.CoreExpression;
      if (node.operator === '^' && left.type === 'UnaryExpression')
        return compile({ ...left, argument: { ...node, left: left.argument } });
      const [apply, a, b] = [BINARY.get(node.operator)!, compile(left), compile(node.right)];
      return (context) => apply(a(context), b(context));
    }
    throw refusal('is not arithmetic. Write numbers with a decimal point, and join them by + - * / ^');
  }

  let tree: jsep.Expression;
  try {
    tree = jsep(text.replace(/(?<![\w)]\s*)\(/g, `${GROUP}(`));
  } catch (error) {
    throw refusal(`cannot be read: ${(error as { description: string }).description}`);
  }
  return compile(tree);
}

/** The parameters, and besides them the names of `others`. */
export function withParameters<Context>(
  parameters: ReadonlyMap<string, number>,
  others: Vocabulary<Context> = { value: () => undefined, names: [] },
): Vocabulary<Context> {
  return {
    ...others,
    names: [...parameters.keys(), ...others.names],
    value: (name) => {
      const value = parameters.get(name);
      return value === undefined ? others.value(name) : () => value;
    },
  };
}
