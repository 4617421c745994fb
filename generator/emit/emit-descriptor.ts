// descriptor.ts: the plain data that the runtime works from.
import { StructureKind, VariableDeclarationKind, type VariableStatementStructure } from 'ts-morph';
import type { SchemaDescriptor } from '../../runtime/model/descriptor.js';
import { MAX_LITERALS } from './facts.js';
import { blankLine, flush } from './layout.js';
import { indented, literal, propertyName, stringLiteral } from './source-text.js';

const WIDTH = 110;

export function exportedConstant(
  name: string,
  type: string,
  initializer: string,
  comment?: string,
): VariableStatementStructure {
  return {
    kind: StructureKind.VariableStatement,
    isExported: true,
    declarationKind: VariableDeclarationKind.Const,
    docs: comment ? [comment] : [],
    declarations: [{ name, type, initializer: flush(initializer) }],
    leadingTrivia: blankLine,
  };
}

export function descriptorConstant(descriptor: SchemaDescriptor): VariableStatementStructure {
  return exportedConstant('descriptor', 'SchemaDescriptor', print(descriptor));
}

/** One line for each thing that fits on one. */
function print(value: unknown): string {
  if (typeof value !== 'object' || value === null) return literal(value);
  if (!Array.isArray(value))
    return block(
      '{ ',
      Object.entries(value).map(([key, part]) => `${propertyName(key)}: ${print(part)}`),
      ' }',
    );
  if (value.some((item) => typeof item !== 'string')) return block('[', value.map(print), ']');
  // One string costs the compiler and the engine far less than 100,000 of them.
  if (value.length > MAX_LITERALS) return `/* @__PURE__ */ JSON.parse(${stringLiteral(JSON.stringify(value))})`;
  return block('[', filledLines(value.map(literal)), ']');
}

function block(open: string, parts: readonly string[], close: string): string {
  if (parts.length === 0) return open.trim() + close.trim();
  const line = open + parts.join(', ') + close;
  if (line.length <= WIDTH && !line.includes('\n')) return line;
  return `${open.trim()}${indented(parts.map((part) => `\n${part},`).join(''))}\n${close.trim()}`;
}

function filledLines(items: readonly string[]): string[] {
  const lines: string[] = [];
  for (const item of items) {
    if (lines.length > 0 && lines.at(-1)!.length + item.length < WIDTH - 10) lines[lines.length - 1] += `, ${item}`;
    else lines.push(item);
  }
  return lines;
}
