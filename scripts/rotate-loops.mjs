// A transform for the AssemblyScript compiler. V8 hoists a loop's constants only if the loop's test comes last, so
// `for (start; test; step) body` becomes `start; if (test) do { body; step } while (test)`.
import { ForStatement, Node } from "assemblyscript";

export default class RotateLoops {
  /**
   * @param {import("assemblyscript").Parser} parser
   * @returns {void}
   */
  afterParse(parser) {
    for (const source of parser.sources) if (!source.isLibrary) rotateWithin(source.statements);
  }
}

/**
 * @param {object} parent A node, or a list of nodes.
 * @returns {void}
 */
function rotateWithin(parent) {
  for (const [key, child] of Object.entries(parent)) {
    if (!(child instanceof Node || Array.isArray(child))) continue;
    rotateWithin(child);
    if (child instanceof ForStatement) Object.assign(parent, { [key]: rotated(child) });
  }
}

/**
 * Only loops over pairs of doubles repay the longer code. One with a `continue` is left alone, as it would skip the step.
 * @param {ForStatement} loop
 * @returns {Node}
 */
function rotated(loop) {
  const { initializer, condition, incrementor, body, range } = loop;
  const text = body.range.toString();
  if (!condition || !incrementor || !/[pP]air\(/.test(text) || /\bcontinue\b/.test(text)) return loop;
  const round = Node.createBlockStatement([body, Node.createExpressionStatement(incrementor)], range);
  const guarded = Node.createIfStatement(
    condition,
    Node.createDoStatement(round, condition, range),
    null,
    range,
  );
  return Node.createBlockStatement(initializer ? [initializer, guarded] : [guarded], range);
}
