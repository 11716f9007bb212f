/** Items that are linked by the variables that they share. */
export interface Group<T> {
  readonly items: T[];
  readonly variables: Set<number>;
}

/** Sorts items into groups that have no variable in common. */
export function independentGroups<T>(
  items: readonly T[],
  variablesOf: (item: T) => readonly number[],
): Group<T>[] {
  const groups = new Set<Group<T>>();
  const groupOf = new Map<number, Group<T>>();
  for (const item of items) {
    const variables = variablesOf(item);
    const touched = [...new Set(variables.flatMap((variable) => groupOf.get(variable) ?? []))];
    const [group = { items: [], variables: new Set() }, ...others] = touched.sort(
      (a, b) => b.items.length - a.items.length,
    );
    for (const other of others) {
      groups.delete(other);
      for (const moved of other.items) group.items.push(moved);
    }
    for (const variable of [...variables, ...others.flatMap((other) => [...other.variables])]) {
      group.variables.add(variable);
      groupOf.set(variable, group);
    }
    group.items.push(item);
    groups.add(group);
  }
  return [...groups];
}
