import { type Expr, type Operand, sum } from '../kernel/expression.ts';

export type Vector = readonly Expr[];

export const dot = (a: Vector, b: Vector): Expr => sum(a.map((component, k) => component.times(b[k])));
export const plus = (a: Vector, b: Vector): Vector => a.map((component, k) => component.plus(b[k]));
export const minus = (a: Vector, b: Vector): Vector => a.map((component, k) => component.minus(b[k]));
export const scaled = (a: Vector, factor: Operand): Vector => a.map((component) => component.times(factor));
export const midway = (a: Vector, b: Vector): Vector => scaled(plus(a, b), 0.5);
