// `for…of` and `[a, b] =` go through the iterator protocol. Until V8 has optimised a function, that costs objects and
// calls for each item, and it makes optimising slower. Where the types say that it is an array, indices do the same.
import ts from "typescript";

const { factory } = ts;

/** A transformer for the files that `isChosen` takes. */
export function plainLoops(checker, isChosen) {
  const isArray = (node) => {
    const type = checker.getTypeAtLocation(node);
    return (type.isUnion() ? type.types : [type]).every(
      (each) => checker.isArrayType(each) || checker.isTupleType(each),
    );
  };
  const isLoop = (node) =>
    ts.isForOfStatement(node) &&
    !node.awaitModifier &&
    ts.isVariableDeclarationList(node.initializer) &&
    isArray(node.expression);
  const isPattern = (node) =>
    ts.isArrayBindingPattern(node) && !node.elements.some((element) => element.dotDotDotToken) && isArray(node);

  return (context) => {
    const visit = (node) => {
      const visited = ts.visitEachChild(node, visit, context);
      return isLoop(node) ? byIndex(visited) : isPattern(node) ? byKeys(visited) : visited;
    };
    return (file) => (isChosen(file.fileName) ? visit(file) : file);
  };
}

/** `for (let list = items, at = 0; at < list.length; at++) { const item = list[at]; … }` */
function byIndex({ initializer, expression, statement }) {
  const [list, at] = [factory.createUniqueName("list"), factory.createUniqueName("at")];
  const declare = (name, value) => factory.createVariableDeclaration(name, undefined, undefined, value);
  const item = declare(initializer.declarations[0].name, factory.createElementAccessExpression(list, at));
  return factory.createForStatement(
    factory.createVariableDeclarationList(
      [declare(list, expression), declare(at, factory.createNumericLiteral(0))],
      ts.NodeFlags.Let,
    ),
    factory.createLessThan(at, factory.createPropertyAccessExpression(list, "length")),
    factory.createPostfixIncrement(at),
    factory.createBlock(
      [
        factory.createVariableStatement(undefined, factory.updateVariableDeclarationList(initializer, [item])),
        statement,
      ],
      true,
    ),
  );
}

/** `{ 0: a, 2: b }` for `[a, , b]`. */
function byKeys({ elements }) {
  return factory.createObjectBindingPattern(
    elements.flatMap((element, index) =>
      ts.isOmittedExpression(element)
        ? []
        : factory.createBindingElement(
            undefined,
            factory.createNumericLiteral(index),
            element.name,
            element.initializer,
          ),
    ),
  );
}
