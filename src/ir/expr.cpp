#include "ir/expr.hpp"

namespace calque::ir {

std::string_view nameOf(Op op) {
  switch (op) {
    case Op::Not: return "not";
    case Op::And: return "/\\";
    case Op::Or: return "\\/";
    case Op::Implies: return "->";
    case Op::Iff: return "<->";
    case Op::If: return "if";
    case Op::Equal: return "=";
    case Op::NotEqual: return "!=";
    case Op::Less: return "<";
    case Op::LessEqual: return "<=";
    case Op::Greater: return ">";
    case Op::GreaterEqual: return ">=";
    case Op::Negate: return "negate";
    case Op::Abs: return "abs";
    case Op::Add: return "+";
    case Op::Subtract: return "-";
    case Op::Multiply: return "*";
    case Op::Min: return "min";
    case Op::Max: return "max";
    case Op::FloorDivide: return "floor_divide";
    case Op::FloorModulo: return "floor_modulo";
    case Op::TruncDivide: return "trunc_divide";
    case Op::TruncRemainder: return "trunc_remainder";
    case Op::ExactRoot: return "exact_root";
    case Op::FloorRoot: return "floor_root";
    case Op::BoolToInt: return "bool_to_int";
    case Op::Cast: return "cast";
    case Op::Infimum: return "inf";
    case Op::Supremum: return "sup";
    case Op::Range: return "..";
    case Op::SetOf: return "set_of";
    case Op::Union: return "union";
    case Op::Product: return "#";
    case Op::Member: return "in";
    case Op::Cardinality: return "card";
    case Op::UpToLevel: return "up_to_level";
    case Op::Hull: return "hull";
    case Op::Image: return "image";
    case Op::Apply: return "apply";
    case Op::Path: return "path";
    case Op::TupleOf: return "tuple_of";
    case Op::ArrayOf: return "array_of";
    case Op::Index: return "index";
    case Op::IndexSet: return "index_set";
    case Op::Reshape: return "reshape";
    case Op::Concat: return "++";
    case Op::Unknown: return "unknown";
    case Op::Within: return "within";
    case Op::Require: return "require";
    case Op::Assert: return "assert";
    case Op::IsDefined: return "is_defined";
    case Op::Default: return "default";
    case Op::Annotated: return "::";
    case Op::Occurs: return "occurs";
    case Op::ValueOf: return "value_of";
    case Op::ValueOrAny: return "value_or_any";
    case Op::Clamp: return "clamp";
    case Op::NonZero: return "non_zero";
    case Op::Post: return "post";
    case Op::Label: return "label";
    case Op::Once: return "once";
    case Op::CurrentMin: return "current_min";
    case Op::CurrentMax: return "current_max";
    case Op::Store: return "store";
    case Op::Complete: return "complete";
    case Op::Recursive: return "recursive";
    case Op::NewReference: return "new_reference";
    case Op::Load: return "load";
  }
  return "";
}

std::string_view nameOf(Reduction reduction) {
  switch (reduction) {
    case Reduction::Forall: return "forall";
    case Reduction::Exists: return "exists";
    case Reduction::Sum: return "sum";
    case Reduction::Minimum: return "minimum";
    case Reduction::Maximum: return "maximum";
    case Reduction::Collect: return "collect";
    case Reduction::List: return "list";
    case Reduction::AllDifferent: return "all_different";
  }
  return "";
}

Op negated(Op comparison) {
  switch (comparison) {
    case Op::Equal: return Op::NotEqual;
    case Op::NotEqual: return Op::Equal;
    case Op::Less: return Op::GreaterEqual;
    case Op::LessEqual: return Op::Greater;
    case Op::Greater: return Op::LessEqual;
    default: return Op::Less;
  }
}

Op mirrored(Op comparison) {
  switch (comparison) {
    case Op::Less: return Op::Greater;
    case Op::LessEqual: return Op::GreaterEqual;
    case Op::Greater: return Op::Less;
    case Op::GreaterEqual: return Op::LessEqual;
    default: return comparison;
  }
}

}  // namespace calque::ir
