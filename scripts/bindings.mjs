// Reads the kernel's declarations with the compiler's own parser, which needs no compilation.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import * as syntax from "assemblyscript";
import { SHARED_CONSTANTS } from "./shared-constants.mjs";

/**
 * The functions that an entry file exports, as an interface in which pointers and flags are numbers.
 * @param {string} entry
 * @returns {string}
 */
export function exportsInterface(entry) {
  const methods = exportedFunctions(entry).map(({ name, signature }) => {
    const parameters = signature.parameters.map((parameter) => `${parameter.name.text}: number`);
    const result = textOf(signature.returnType) === "void" ? "void" : "number";
    return `  ${name.text}(${parameters.join(", ")}): ${result};\n`;
  });
  return `export interface Exports {\n${methods.join("")}}\n`;
}

/** @returns {Record<string, unknown>} */
export function sharedConstants() {
  const entries = Object.entries(SHARED_CONSTANTS).flatMap(([file, names]) => {
    const declarations = statementsOf(`assembly/${file}`)
      .flatMap((node) => (node instanceof syntax.VariableStatement ? node.declarations : [node]))
      .filter((node) => node instanceof syntax.DeclarationStatement);
    return names.map((name) => {
      const declaration = declarations.find((node) => node.name.text === name);
      if (!declaration)
        throw new Error(`assembly/${file} has no ${name}. Update scripts/shared-constants.mjs.`);
      return [name, declaredValue(declaration)];
    });
  });
  return Object.fromEntries(entries);
}

/**
 * @param {syntax.DeclarationStatement} declaration
 * @returns {number | string[] | Record<string, number>}
 */
function declaredValue(declaration) {
  if (declaration instanceof syntax.EnumDeclaration) {
    let code = -1;
    const members = declaration.values.map((member) => {
      code = member.initializer ? numberOf(member) : code + 1;
      return [member.name.text.replace(/^./, (initial) => initial.toLowerCase()), code];
    });
    return Object.fromEntries(members);
  }
  if (declaration instanceof syntax.ClassDeclaration) {
    const fields = declaration.members.filter((member) => member instanceof syntax.FieldDeclaration);
    if (fields.some(({ type }) => textOf(type) !== "f64"))
      throw new Error(`TypeScript shares ${declaration.name.text}, so each of its fields must be an f64.`);
    return fields.map(({ name }) => name.text);
  }
  return numberOf(/** @type {syntax.VariableDeclaration} */ (declaration));
}

/**
 * @param {syntax.VariableLikeDeclarationStatement} declaration
 * @returns {number}
 */
function numberOf({ name, initializer }) {
  const value = Number(textOf(initializer)?.replaceAll("_", ""));
  if (!Number.isFinite(value))
    throw new Error(`TypeScript shares ${name.text}, so it must be a literal number.`);
  return value;
}

/**
 * @param {string} path
 * @returns {syntax.FunctionDeclaration[]}
 */
function exportedFunctions(path) {
  return statementsOf(path).flatMap((node) => {
    if (node instanceof syntax.FunctionDeclaration) return node.is(syntax.CommonFlags.Export) ? [node] : [];
    if (!(node instanceof syntax.ExportStatement && node.path)) return [];
    const names = node.members?.map(({ localName }) => localName.text);
    const functions = exportedFunctions(posix.join(path, "..", `${node.path.value}.ts`));
    return functions.filter(({ name }) => !names || names.includes(name.text));
  });
}

/**
 * @param {string} path
 * @returns {syntax.Statement[]}
 */
function statementsOf(path) {
  const parser = new syntax.Parser();
  parser.parseFile(readFileSync(path, "utf8"), path, true);
  return parser.sources[0].statements;
}

/**
 * @param {syntax.Node | null} node
 * @returns {string | undefined}
 */
function textOf(node) {
  return node?.range.source.text.slice(node.range.start, node.range.end);
}
