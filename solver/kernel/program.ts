import { expandExp, expandLog, type Precision } from './elementary.ts';
import { type ElementType, Expr, type Kind, type Operation, splitOffset } from './expression.ts';

export interface Register {
  readonly number: number;
  readonly kind: Kind;
  readonly lanes: number;
}

export interface Parameter {
  readonly name: string;
  readonly register: Register;
  /** Set if the parameter points to an array. */
  readonly element?: ElementType;
  readonly writable?: boolean;
}

export interface Address {
  readonly array: Parameter;
  readonly index: Register;
  readonly offset: number;
}

/** Of vectors only. Each gives its first operand unless the second is beyond it, so a NaN there is kept. */
export type Extremum = 'smaller' | 'larger';
export type Arithmetic = Exclude<Operation, 'opaque' | 'load' | 'exp' | 'log'> | 'copy' | 'broadcast' | Extremum;

export interface Computation {
  readonly type: 'compute';
  readonly target: Register;
  readonly operation: Arithmetic;
  readonly operands: readonly Register[];
  readonly value: number;
}

export type Instruction =
  | Computation
  | { readonly type: 'load'; readonly target: Register; readonly address: Address }
  | { readonly type: 'prefetch'; readonly address: Address }
  | { readonly type: 'store'; readonly source: Register; readonly address: Address }
  | {
      readonly type: 'loop';
      readonly counter: Register;
      readonly end: Register;
      readonly step: number;
      readonly body: readonly Instruction[];
    };

/** What a back end is given: three-address code with counted loops, and no physics. */
export interface Program {
  readonly name: string;
  readonly precision: Precision;
  readonly parameters: readonly Parameter[];
  /** The parameters' registers come first. */
  readonly registers: readonly Register[];
  readonly body: readonly Instruction[];
  /** Its speed depends on the order of its instructions. */
  readonly isInterleaved: boolean;
}

interface Scope {
  readonly body: Instruction[];
  readonly values: Map<Expr, Register>;
}

/** Vector units take a minimum or a maximum in one instruction, where a comparison and a choice need up to four. */
function extremumOf({ operation, operands, lanes }: Expr): Extremum | undefined {
  if (operation !== 'select' || lanes === 1) return undefined;
  const [condition, other, own] = operands;
  const compares = (low: Expr, high: Expr): boolean => condition.operands[0] === low && condition.operands[1] === high;
  return compares(own, other) ? 'larger' : compares(other, own) ? 'smaller' : undefined;
}

/** Orders an expression graph into instructions: each node once, where it is first needed. */
export class ProgramBuilder implements Program {
  readonly parameters: Parameter[] = [];
  readonly registers: Register[] = [];
  readonly body: Instruction[] = [];
  isInterleaved = false;
  private readonly scopes: Scope[] = [{ body: this.body, values: new Map() }];

  constructor(
    readonly name: string,
    readonly precision: Precision,
  ) {}

  newRegister(kind: Kind, lanes: number): Register {
    const register = { number: this.registers.length, kind, lanes };
    this.registers.push(register);
    return register;
  }

  private get scope(): Scope {
    return this.scopes[this.scopes.length - 1];
  }

  emit(instruction: Instruction): void {
    this.scope.body.push(instruction);
  }

  /** An expression that stands for the register for the rest of the current scope. */
  bind(register: Register): Expr {
    const expr = new Expr('opaque', register.kind, register.lanes);
    this.scope.values.set(expr, register);
    return expr;
  }

  compute(target: Register, operation: Arithmetic, operands: readonly Register[], value = 0): Register {
    this.emit({ type: 'compute', target, operation, operands, value });
    return target;
  }

  nested(build: () => void): Instruction[] {
    const scope: Scope = { body: [], values: new Map() };
    this.scopes.push(scope);
    build();
    this.scopes.pop();
    return scope.body;
  }

  /** Emits independent runs of instructions in step with each other. */
  interleave(runs: readonly (readonly Instruction[])[]): void {
    this.isInterleaved = true;
    for (let place = 0; runs.some((run) => place < run.length); place++)
      for (const run of runs) if (place < run.length) this.emit(run[place]);
  }

  address(array: Parameter, index: Expr): Address {
    const [base, offset] = splitOffset(index);
    return offset > 0
      ? { array, index: this.evaluate(base), offset }
      : { array, index: this.evaluate(index), offset: 0 };
  }

  load(array: Parameter, index: Expr, lanes: number): Register {
    const address = this.address(array, index);
    const target = this.newRegister(array.element === 'i32' ? 'int' : 'real', lanes);
    this.emit({ type: 'load', target, address });
    return target;
  }

  /** The register that holds the expression, broadcast to `lanes` if it is a scalar. */
  evaluate(expr: Expr, lanes: number = expr.lanes): Register {
    let register: Register | undefined;
    for (const scope of this.scopes) register ??= scope.values.get(expr);
    if (!register) this.scope.values.set(expr, (register = this.schedule(expr)));
    if (register.lanes === lanes) return register;
    if (register.lanes > 1 || register.kind !== 'real') throw new TypeError(`Kernel ${this.name} mixes vector widths.`);
    return this.compute(this.newRegister('real', lanes), 'broadcast', [register]);
  }

  private schedule(expr: Expr): Register {
    const { operation, operands, kind, lanes, value } = expr;
    const extremum = extremumOf(expr);
    if (extremum) {
      const inputs = [operands[2], operands[1]].map((operand) => this.evaluate(operand, lanes));
      return this.compute(this.newRegister(kind, lanes), extremum, inputs);
    }
    switch (operation) {
      case 'opaque':
        throw new Error(`Kernel ${this.name} uses a value outside the loop that made it.`);
      case 'load':
        return this.load(this.parameters[value], operands[0], lanes);
      case 'exp':
        return this.evaluate(expandExp(operands[0], this.precision));
      case 'log':
        return this.evaluate(expandLog(operands[0], this.precision));
      default: {
        const keepsWidth = operation === 'pack' || operation === 'lane';
        const inputs = operands.map((operand) =>
          this.evaluate(operand, keepsWidth || operand.kind === 'bool' ? operand.lanes : lanes),
        );
        return this.compute(this.newRegister(kind, lanes), operation, inputs, value);
      }
    }
  }
}
