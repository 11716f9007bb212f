// What users' programs depend on. A change that removes or alters a line of a snapshot breaks them.
import { readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { COMMANDS } from '../../src/cli/commands.js';
import { ROOT, symdom } from '../support/cli.js';

const { exports: entryPoints } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const entries = Object.entries<string>(entryPoints)
  .filter(([, file]) => file.endsWith('.js'))
  .map(([path, file]) => ({
    name: `symdom${path.slice(1)}`,
    file: join(ROOT, file.replace(/\.js$/, '.d.ts')),
  }));

it('keeps the public declarations', async () => {
  const options = {
    module: ts.ModuleKind.NodeNext,
    strict: true,
    types: [],
    lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'],
  };
  const program = ts.createProgram(
    entries.map(({ file }) => file),
    options,
  );
  // Hiding an internal member can leave a declaration that still mentions it.
  const faults = program
    .getSourceFiles()
    .filter((file) => !file.fileName.includes('node_modules'))
    .flatMap((file) => program.getSemanticDiagnostics(file));
  expect(
    faults.map(
      ({ file, messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    ),
  ).toEqual([]);
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const isOurs = (node: ts.Node) =>
    node.getSourceFile().fileName.split('/').join(sep).startsWith(join(ROOT, 'dist'));

  // The exports, and every declaration of ours that they mention.
  const declarations = new Set<ts.Declaration>();
  const add = (symbol?: ts.Symbol) => {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    for (const node of target?.declarations ?? []) {
      if (isOurs(node) && node.parent && (ts.isSourceFile(node.parent) || ts.isVariableDeclaration(node)))
        declarations.add(node);
    }
  };
  const lists = entries.map(({ name, file }) => {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
    exported.forEach(add);
    return `// ${name}\n${exported
      .map((symbol) => `//   ${symbol.name}\n`)
      .sort()
      .join('')}`;
  });
  const visit = (node: ts.Node) =>
    ts.isIdentifier(node) ? add(checker.getSymbolAtLocation(node)) : node.forEachChild(visit);
  for (const node of declarations) visit(node);

  const texts = [...declarations].map((node) =>
    printer
      .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
      .replace(/^(export )?(declare )?|import\("[^"]*"\)\./g, '')
      .replace(/^\s*(private .*|#private;)\n/gm, ''),
  );
  await expect(`${lists.join('\n')}\n${texts.sort().join('\n\n')}\n`).toMatchFileSnapshot(
    'snapshots/declarations.txt',
  );
});

it('keeps the commands and their flags', async () => {
  const lines = [];
  for (const { name } of COMMANDS) {
    const { stdout } = await symdom([...name.split(' '), '--help']);
    const flags = stdout.match(/(?<=^ {2})-\S+(?: \S+)*?(?= {2})/gm).map((flag) => `  ${flag}`);
    lines.push(stdout.split('\n')[0].replace('Usage: ', ''), ...flags.sort());
  }
  await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot('snapshots/commands.txt');
});
