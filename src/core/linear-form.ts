import * as Q from './rational.js';
import type { Rational } from './rational.js';

/** Σ coefficients[i] · (variable number variables[i]) + constant. Variables ascend; no coefficient is zero. */
export interface LinearForm {
  readonly variables: readonly number[];
  readonly coefficients: readonly Rational[];
  readonly constant: Rational;
}

export function constantForm(constant: Rational): LinearForm {
  return { variables: [], coefficients: [], constant };
}

export function scaleForm(form: LinearForm, factor: Rational): LinearForm {
  if (factor === 0) return constantForm(0);
  return {
    variables: form.variables,
    coefficients: form.coefficients.map((coefficient) => Q.multiply(coefficient, factor)),
    constant: Q.multiply(form.constant, factor),
  };
}

export function addForms(a: LinearForm, b: LinearForm): LinearForm {
  const variables: number[] = [];
  const coefficients: Rational[] = [];
  for (let i = 0, j = 0; i < a.variables.length || j < b.variables.length;) {
    const variable = Math.min(a.variables[i] ?? Infinity, b.variables[j] ?? Infinity);
    const sum = Q.add(
      a.variables[i] === variable ? a.coefficients[i++] : 0,
      b.variables[j] === variable ? b.coefficients[j++] : 0,
    );
    if (sum === 0) continue;
    variables.push(variable);
    coefficients.push(sum);
  }
  return { variables, coefficients, constant: Q.add(a.constant, b.constant) };
}
