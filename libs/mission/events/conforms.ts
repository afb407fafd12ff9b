import * as Option from "effect/Option";
import { FiniteSchemaId, GreaterThanOrEqualToSchemaId, IntSchemaId } from "effect/Schema";
import {
  type AST,
  JSONSchemaAnnotationId,
  type Refinement,
  SchemaIdAnnotationId,
  type TupleType,
  type TypeLiteral,
  type Union,
} from "effect/SchemaAST";

type Check = (value: unknown) => boolean;
type Fields = Readonly<Record<string, unknown>>;

const NO_OPTIONS = {};

const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/**
 * Turns a schema into a plain test of parsed JSON, since every service reads every event and Schema's own decoder
 * would be most of that work. True means that the decoder would give an equal value. For anything else, ask the decoder.
 */
export function conformsTo(ast: AST): Check {
  switch (ast._tag) {
    case "StringKeyword":
      return (value) => typeof value === "string";
    case "NumberKeyword":
      return (value) => typeof value === "number";
    case "BooleanKeyword":
      return (value) => typeof value === "boolean";
    case "Literal":
      return (value) => value === ast.literal;
    case "Refinement":
      return ofRefinement(ast);
    case "TupleType":
      return ofTuple(ast);
    case "TypeLiteral":
      return ofStruct(ast);
    case "Union":
      return ofUnion(ast);
    default:
      return () => false;
  }
}

const isFilter = (ast: Refinement, id: symbol): boolean => ast.annotations[SchemaIdAnnotationId] === id;

/** Most fields are counts or coordinates, so those are tested in one step. */
function ofRefinement(ast: Refinement): Check {
  const { from } = ast;
  if (from._tag === "NumberKeyword" && isFilter(ast, FiniteSchemaId)) return Number.isFinite;
  if (from._tag === "NumberKeyword" && isFilter(ast, IntSchemaId)) return Number.isSafeInteger;
  const base = conformsTo(from);
  const { minimum } = (ast.annotations[JSONSchemaAnnotationId] ?? {}) as { minimum?: number };
  if (base === Number.isSafeInteger && isFilter(ast, GreaterThanOrEqualToSchemaId) && minimum !== undefined)
    return (value) => Number.isSafeInteger(value) && (value as number) >= minimum;
  return (value) => base(value) && Option.isNone(ast.filter(value, NO_OPTIONS, ast));
}

function ofTuple({ elements, rest }: TupleType): Check {
  if (rest.length > 1) return () => false;
  const places = elements.map(({ type }) => conformsTo(type));
  const further = rest[0] === undefined ? () => false : conformsTo(rest[0].type);
  return (value) => {
    if (!Array.isArray(value) || value.length < places.length) return false;
    for (let at = 0; at < value.length; at++)
      if (!(at < places.length ? places[at]! : further)(value[at])) return false;
    return true;
  };
}

function ofStruct({ propertySignatures }: TypeLiteral): Check {
  const names = propertySignatures.map(({ name }) => name);
  const checks = propertySignatures.map(({ type }) => conformsTo(type));
  const needs = propertySignatures.map(({ isOptional }) => Number(!isOptional));
  const required = needs.reduce((sum, need) => sum + need, 0);
  return (value) => {
    if (!isFields(value)) return false;
    let missing = required;
    let at = -1;
    for (const name in value) {
      // Fields mostly come in the schema's order.
      if (names[++at] !== name) at = names.indexOf(name);
      if (at < 0 || !checks[at]!(value[name])) return false;
      missing -= needs[at]!;
    }
    return missing === 0;
  };
}

function ofUnion({ types }: Union): Check {
  const byType = new Map<unknown, Check>();
  const checks: Check[] = [];
  for (const member of types) {
    const tag = member._tag === "TypeLiteral" && member.propertySignatures.find(({ name }) => name === "type")?.type;
    if (tag && tag._tag === "Literal") byType.set(tag.literal, conformsTo(member));
    else if (member._tag !== "UndefinedKeyword") checks.push(conformsTo(member));
  }
  if (byType.size > 0) checks.unshift((value) => isFields(value) && byType.get(value.type)?.(value) === true);
  return checks.reduce((earlier, check) => (value) => earlier(value) || check(value));
}
