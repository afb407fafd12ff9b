// An ESLint rule. State at module level is shared by all missions in a process, and is never freed.

const WRITING_METHODS = /^(add|clear|copyWithin|delete|fill|pop|push|reverse|set|shift|sort|splice|unshift)$/;
const TYPED_ARRAY = /^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/;
const READ_ONLY_TYPE = /^: *(readonly |(ReadonlyArray|ReadonlyMap|ReadonlySet|ReadOnly)<)/;
/** Nodes that stand for the same value as the one inside them. */
const WRAPPERS = ["TSNonNullExpression", "TSAsExpression", "TSSatisfiesExpression", "ChainExpression"];

const unwrapped = (node) => (WRAPPERS.includes(node.type) ? unwrapped(node.expression) : node);

/** Whether the node runs once, when its module is loaded. */
function runsOnLoad(node) {
  for (let { parent } = node; parent; parent = parent.parent)
    if (parent.type.includes("Function") || (parent.type === "PropertyDefinition" && !parent.static)) return false;
  return true;
}

/** Whether this use of a name changes its value, or something inside it. */
function isWritten(identifier) {
  let node = identifier;
  while (node.parent.object === node || (WRAPPERS.includes(node.parent.type) && node.parent.expression === node))
    node = node.parent;
  const { parent } = node;
  if (parent.type === "CallExpression")
    return parent.callee === node
      ? WRITING_METHODS.test(node.property?.name ?? "")
      : parent.arguments[0] === node &&
          parent.callee.object?.name === "Object" &&
          parent.callee.property.name === "assign";
  if (parent.type === "AssignmentExpression") return parent.left === node;
  return parent.type === "UpdateExpression" || parent.type === "ArrayPattern" || parent.operator === "delete";
}

export const noModuleState = {
  meta: {
    type: "problem",
    schema: [],
    messages: {
      variable: "This can change, and all missions in a process share it. Give it to an object of one mission.",
      object: "All missions in a process share this object. Give it an owner, or a read-only type if it is a table.",
      closure: "This call can hide state that all missions in a process share. Give that state an owner.",
      written: "This changes `{{name}}`, which all missions in a process share.",
    },
  },
  create(context) {
    const { sourceCode } = context;
    /** The compiler then refuses every write, also through another name. */
    const hasReadOnlyType = ({ parent }) => {
      const type = parent.id?.typeAnnotation ?? (parent.type === "PropertyDefinition" && parent.typeAnnotation);
      return Boolean(type) && READ_ONLY_TYPE.test(sourceCode.getText(type));
    };
    const refuse = (node, messageId) => {
      if (runsOnLoad(node)) context.report({ node, messageId });
    };
    return {
      "VariableDeclaration[kind!='const'], PropertyDefinition[static=true][readonly!=true]": (node) =>
        refuse(node, "variable"),
      NewExpression(node) {
        const isTable = TYPED_ARRAY.test(node.callee.name) || ["Map", "Set"].includes(node.callee.name);
        if (!isTable || !hasReadOnlyType(node)) refuse(node, "object");
      },
      "VariableDeclarator > ArrayExpression[elements.length=0]"(node) {
        if (!hasReadOnlyType(node)) refuse(node, "object");
      },
      CallExpression(node) {
        const callee = unwrapped(node.callee);
        if (callee.type.includes("Function")) refuse(node, "closure");
        else if (TYPED_ARRAY.test(callee.object?.name) && !hasReadOnlyType(node)) refuse(node, "object");
      },
      Program(program) {
        for (const { name, defs, references } of sourceCode.scopeManager.acquire(program, true).variables) {
          // A namespace has functions with such names as `set`, which change nothing in it.
          if (defs[0]?.node.type === "ImportNamespaceSpecifier") continue;
          for (const { identifier, init } of references)
            if (!init && isWritten(identifier))
              context.report({ node: identifier, messageId: "written", data: { name } });
        }
      },
    };
  },
};
