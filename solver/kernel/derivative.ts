import { type Expr, lift, select } from './expression.ts';

/**
 * Forward derivatives of `outputs` with respect to the node `input`. Every other load is held constant.
 * Zero terms fold away as they are built, so a derivative costs only what depends on the input.
 */
export function derivatives(outputs: readonly Expr[], input: Expr): Expr[] {
  const found = new Map<Expr, Expr>([[input, lift(1)]]);

  function d(expr: Expr): Expr {
    let result = found.get(expr);
    if (!result) found.set(expr, (result = chainRule(expr)));
    return result;
  }

  function chainRule(expr: Expr): Expr {
    const [a, b, c] = expr.operands;
    switch (expr.operation) {
      case 'add':
        return d(a).plus(d(b));
      case 'subtract':
        return d(a).minus(d(b));
      case 'negate':
        return d(a).negated();
      case 'multiply':
        return a === b
          ? d(a).times(a.times(2))
          : d(a)
              .times(b)
              .plus(a.times(d(b)));
      case 'divide': // always 1 / b
        return d(b).times(expr.squared().negated());
      case 'sqrt':
        return d(a).times(lift(0.5).over(expr));
      case 'exp':
        return d(a).times(expr);
      case 'log':
        return d(a).over(a);
      case 'select':
        return select(a, d(b), d(c));
      default:
        return lift(0);
    }
  }

  return outputs.map(d);
}
