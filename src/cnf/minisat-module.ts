/** One instance of logic-solver's MiniSat: C functions over a fixed heap of 64 MiB. */
export interface MinisatModule {
  readonly HEAP32: Int32Array;
  readonly HEAPU8: Uint8Array;
  print: (text: string) => void;
  printErr: (text: string) => void;
  _malloc(bytes: number): number;
  _free(pointer: number): void;
  /** Makes a solver without variable elimination, and makes it the current one. */
  _createTheSolver(): void;
  /** Makes a solver with variable elimination. Upstream has it as a test of the build; it prints a line. */
  _yo(): number;
  /** Deletes a solver. */
  _unyo(solver: number): void;
  _ensureVar(variable: number): void;
  /** Takes the address of literals that end in 0. */
  _addClause(pointer: number): number;
  _solve(): number;
  /** Takes a variable. It is silently wrong on a negative literal. */
  _solveAssuming(variable: number): number;
  /** Makes a variable false for good. */
  _retireVar(variable: number): void;
  /** The address of the model: a byte for each variable from 1, with 0 for true. */
  _getSolution(): number;
}
