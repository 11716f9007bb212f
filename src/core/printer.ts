// Formulas and expressions as text that the parser reads back.
import { Interval } from './interval.js';
import { isPlainName } from './lexer.js';
import * as Q from './rational.js';
import { foldFormula, operandsOf, type Comparison, type Expression, type Formula } from './syntax.js';
import { postOrder } from './traversal.js';

const [SUM, PRODUCT, SIGN] = [1, 2, 3];
/** Parts get names once writing them out would take this many nodes, and several times the shared size. */
const LARGEST_UNFOLDING = 400;
const SMALLEST_NAMED_PART = 6;
/** Well inside the parser's limit on nesting. */
const DEEPEST_TEXT = 100;

export function formatName(name: string): string {
  return isPlainName(name) ? name : `\`${name.replaceAll('`', '``')}\``;
}

export function formatExpression(expression: Expression): string {
  return write(expression, SUM);
}

function write(expression: Expression, context: number): string {
  const bracket = (text: string, level: number): string => (level < context ? `(${text})` : text);
  switch (expression.kind) {
    case 'number':
      return bracket(Q.format(expression.value), Q.isInteger(expression.value) ? SIGN : PRODUCT);
    case 'variable':
      return formatName(expression.name);
    case 'negate':
      return `-${write(expression.operand, SIGN)}`;
    case 'wrap':
      return `${expression.type.name}(${write(expression.operand, SUM)})`;
    case 'choice':
      return expression.range.equals(Interval.ALL) ? '?' : expression.range.toString().replace('(', '[');
    case 'binary': {
      const level = expression.operator === '+' || expression.operator === '-' ? SUM : PRODUCT;
      const text = `${write(expression.left, level)} ${expression.operator} ${write(expression.right, level + 1)}`;
      return bracket(text, level);
    }
  }
}

function writeComparison({ left, operator, right }: Comparison): string {
  if (left.kind === 'wrap' && !left.type.signed && operator === '>=' && right.kind === 'number') {
    const index = left.type.bits - 1;
    if (right.value === Q.fromBigInt(1n << BigInt(index)))
      return `bit(${formatExpression(left.operand)}, ${index})`;
  }
  return `${formatExpression(left)} ${operator} ${formatExpression(right)}`;
}

/** Do these two read as one chain, `a <= x < b`? */
function chains(first: Formula | undefined, second: Formula): boolean {
  if (first?.kind !== 'compare' || second.kind !== 'compare') return false;
  return first.right === second.left && first.operator[0] === '<' && second.operator[0] === '<';
}

interface Written {
  readonly text: string;
  /** The connective at the top of the text, if there is one. */
  readonly loosest?: 'and' | 'or';
  readonly size: number;
  readonly depth: number;
}

function writeNode(node: Formula, operands: Written[]): Pick<Written, 'text' | 'loosest'> {
  switch (node.kind) {
    case 'constant':
      return { text: String(node.value) };
    case 'either':
      return { text: '?' };
    case 'compare':
      return { text: writeComparison(node) };
    case 'not': {
      const { text } = operands[0];
      return { text: /^(\$\d+|bit\([^()]*\))$/.test(text) ? `not ${text}` : `not (${text})` };
    }
    default: {
      if (operands.length === 0) return { text: String(node.kind === 'and') };
      const pieces: string[] = [];
      node.operands.forEach((operand, index) => {
        const { text, loosest } = operands[index];
        if (node.kind === 'and' && operand.kind === 'compare' && chains(node.operands[index - 1], operand)) {
          pieces[pieces.length - 1] += ` ${operand.operator} ${formatExpression(operand.right)}`;
        } else pieces.push(loosest && loosest !== node.kind ? `(${text})` : text);
      });
      const loosest = operands.length === 1 ? operands[0].loosest : pieces.length > 1 ? node.kind : undefined;
      return { text: operands.length === 1 ? operands[0].text : pieces.join(` ${node.kind} `), loosest };
    }
  }
}

/** Writes a formula. Where sharing makes plain text huge, shared parts are named: `let $1 = …, $2 = …; …`. */
export function formatFormula(formula: Formula): string {
  const nodes = postOrder(formula, operandsOf);
  const uses = new Map<Formula, number>();
  for (const node of nodes) {
    for (const operand of operandsOf(node)) uses.set(operand, (uses.get(operand) ?? 0) + 1);
  }
  const unfolded = foldFormula<number>(formula, (_, sizes) => sizes.reduce((sum, size) => sum + size, 1));
  const nameShared = unfolded > Math.max(LARGEST_UNFOLDING, 4 * nodes.length);

  const parts: string[] = [];
  const { text } = foldFormula<Written>(formula, (node, operands) => {
    const size = operands.reduce((sum, operand) => sum + operand.size, 1);
    const depth = operands.reduce((deepest, operand) => Math.max(deepest, operand.depth), 0) + 1;
    const written = writeNode(node, operands);
    const shared = nameShared && (uses.get(node) ?? 0) > 1 && size >= SMALLEST_NAMED_PART;
    if (node === formula || (!shared && depth < DEEPEST_TEXT)) return { ...written, size, depth };
    const name = `$${parts.length + 1}`;
    parts.push(`${name} = ${written.text}`);
    return { text: name, size: 1, depth: 0 };
  });
  return parts.length === 0 ? text : `let ${parts.join(', ')}; ${text}`;
}
