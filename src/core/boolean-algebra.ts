/** What circuits and encodings need of a Boolean engine. The BDD manager and the CNF builder both are one. */
export interface BooleanAlgebra<B> {
  readonly true: B;
  readonly false: B;
  variable(name: string): B;
  not(a: B): B;
  and(a: B, b: B): B;
  or(a: B, b: B): B;
  xor(a: B, b: B): B;
  ite(condition: B, then: B, otherwise: B): B;
}
