#include <fmt/core.h>

#include <algorithm>

#include "frontends/data/dzn_literals.hpp"
#include "frontends/minizinc/lower/lowering.hpp"
#include "support/text.hpp"
#include "support/vectors.hpp"

namespace calque::frontends::minizinc {

using namespace ir;

Term Lowering::term(const Tree& tree) {
  const TermBuilder build = builder(tree);
  const auto literal = [&](Value value, TypeId type) {
    return build.term(build.literal(std::move(value), type));
  };
  switch (tree.kind) {
    case Kind::Identifier: return identifier(tree);
    case Kind::Integer: return literal(Value::integer(tree.number), intType);
    case Kind::Float: return literal(Value::real(data::floatIn(tree.text, at(tree))), floatType);
    case Kind::Boolean: return literal(Value::boolean(tree.number != 0), boolType);
    case Kind::String: return literal(Value::string(tree.text), stringType);
    case Kind::Absent: return literal({}, model_.types.option(anyType));
    case Kind::Infinity: return build.term(build.operation(Op::Supremum, {}));
    case Kind::Blank:
      return build.term(build.typed(Operation{Op::Unknown, {build.noDomain()}}, anyType));
    case Kind::Interpolation: {
      ExprId text = termOf(tree[0], stringType).expr;
      for (const Tree& part : std::span(tree.children).subspan(1)) {
        text = build.operation(Op::Concat, {text, termOf(part, stringType).expr});
      }
      return build.term(text);
    }
    case Kind::Annotated: {
      Term value = term(tree[0]);
      const std::vector<ExprId> notes = annotations(std::span(tree.children).subspan(1));
      if (notes.empty() || value.isRecord() || baseOf(model_, value.type) == anyType) return value;
      value.expr = build.operation(Op::Annotated, joined({value.expr}, notes));
      return value;
    }
    case Kind::Predefined: {
      Terms operands;
      for (const Tree& each : tree.children) operands.push_back(term(each));
      return predefined(tree.text, std::move(operands), at(tree));
    }
    case Kind::Packed: return packed(tree);
    case Kind::Call: return call(tree);
    case Kind::Chain: return chain(tree);
    case Kind::Range: return range(tree, nullptr);
    case Kind::Tuple: return tuple(tree);
    case Kind::Set: return set(tree);
    case Kind::Array: return array(tree);
    case Kind::Matrix:
    case Kind::Cube: return matrix(tree);
    case Kind::SetComprehension:
    case Kind::ArrayComprehension: return comprehension(tree, false);
    case Kind::Index: return index(tree);
    case Kind::Field: return field(tree);
    case Kind::If: return conditional(tree);
    case Kind::Let: return let(tree);
    case Kind::Case: return caseOf(tree);
    case Kind::Labelled:
      throw Error(at(tree), "only the elements of an array or record have labels");
    default: throw Error(at(tree), "expected a value, found a type");
  }
}

Term Lowering::termOf(const Tree& tree, TypeId type) {
  return builder(tree).coerced(term(tree), type);
}

/// In MiniZinc 1 this call was a constraint on counts; today it gives the counts. Only the need for
/// a formula tells them apart.
bool Lowering::isOldCardinality(const Tree& tree) const {
  return tree.kind == Kind::Call && tree.text == "global_cardinality" &&
         tree.children.size() == 2 && !ownFunctions_.contains(tree.text);
}

ExprId Lowering::formula(const Tree& tree) {
  const TermBuilder build = builder(tree);
  if (isOldCardinality(tree)) {
    return invoke("global_cardinality_old", {term(tree[0]), term(tree[1])}, at(tree)).expr;
  }
  const Term value = term(tree);
  if (value.type != model_.types.option(boolType)) return build.coerced(value, boolType).expr;
  return build.operation(Op::Default, {value.expr, build.boolean(true)});
}

Term Lowering::identifier(const Tree& tree) {
  if (const Term* local = context_.locals.find(tree.text)) return *local;
  if (Global* global = findGlobal(tree.text)) return valueOf(declared(*global, tree.span), tree);
  if (const std::optional<Resolution> chosen = resolve(tree.text, {}, at(tree), Reach::All)) {
    return apply(*chosen, {}, at(tree));
  }
  return undeclared(tree);
}

/// The name of a type stands for the set of its values.
Term Lowering::valueOf(const Global& global, const Tree& name) {
  if (context_.inData && global.inData) return *global.inData;
  const bool isListedInData = global.owner != nullptr && global.owner->value == nullptr &&
                              global.owner->tree->kind == Kind::Enum;
  if (isListedInData && (context_.inData || !global.term)) {
    return mentioned(*global.owner, name.text, name.span);
  }
  if (global.term) return *global.term;
  const TermBuilder build = builder(name);
  if (global.type && model_.types.is(global.type->base, TypeKind::Extended)) {
    return build.term(build.universeOf(global.type->base));
  }
  if (global.type && global.type->domain && global.tree->kind == Kind::Alias &&
      !model_.types.is(global.type->base, TypeKind::Union)) {
    return build.term(*global.type->domain);
  }
  throw Error(name.span, fmt::format("'{}' is a type, not a value", name.text));
}

/// An error, unless just one enum still lacks its members: then it may be one of those.
Term Lowering::undeclared(const Tree& tree) {
  const std::string& name = tree.text;
  std::vector<std::string> names = context_.locals.names();
  std::vector<Global*> unlisted;
  for (auto& [other, global] : globals_) {
    names.push_back(other);
    if (global.owner == nullptr && global.tree->kind == Kind::Enum && global.value == nullptr &&
        global.entry == nullptr) {
      unlisted.push_back(&global);
    }
  }
  if (unlisted.size() == 1 && !context_.callSite && !context_.inData) {
    diagnostics_.warning(tree.span,
                         fmt::format("'{}' is not declared, so the data must list it in '{}'", name,
                                     unlisted[0]->tree->text));
    return mentioned(declared(*unlisted[0], tree.span), name, tree.span);
  }
  std::string advice = didYouMean(name, names);
  if (advice.empty()) advice = didYouMean(name, library_.names());
  if (!unlisted.empty()) advice = "; if it is a member of an enum, give the data that lists it";
  if (!candidates(name, Reach::All).empty() || constructors_.contains(name)) {
    throw Error(at(tree), fmt::format("'{}' needs its arguments", name));
  }
  throw Error(at(tree), fmt::format("'{}' is not declared{}", name, advice));
}

Term Lowering::conditional(const Tree& tree) {
  const TermBuilder build = builder(tree);
  std::vector<ExprId> conditions;
  Terms branches;
  for (std::size_t i = 0; i < tree.children.size(); ++i) {
    if (i % 2 == 0 && i + 1 < tree.children.size()) {
      conditions.push_back(formula(tree[i]));
    } else {
      branches.push_back(term(tree[i]));
    }
  }
  build.unify(branches, "the branches of this 'if'");
  if (branches.size() == conditions.size()) {
    const TypeId type = branches[0].type;
    if (type == annotationType) {
      branches.push_back(invoke("empty_annotation", {}, at(tree), Reach::Library));
    } else if (rankOf(model_, type) > 0 || type == stringType || rootOf(model_, type) == boolType) {
      branches.push_back(type == stringType ? build.term(build.literal(Value::string(""), type))
                         : rankOf(model_, type) > 0 ? listOf({}, at(tree))
                                                    : build.term(build.boolean(true)));
      branches.back() = build.coerced(branches.back(), type);
    } else {
      throw Error(at(tree),
                  fmt::format("an 'if' of type {} needs an 'else'", describe(model_, type)));
    }
  }
  const auto commonIndices = [](const Terms& arrays) {
    std::vector<TypeId> indices = arrays[0].indices;
    for (const Term& each : arrays) {
      if (each.indices != indices) indices.assign(indices.size(), intType);
    }
    return indices;
  };
  return build.byLeaf(branches, commonIndices(branches), [&](const Terms& leaves) {
    const TypeId base = baseOf(model_, leaves[0].type);
    const bool mustBeFixed = base == stringType || base == annotationType;
    ExprId result = leaves.back().expr;
    for (std::size_t i = conditions.size(); i-- > 0;) {
      const ExprId condition = mustBeFixed ? fixed(conditions[i], at(tree)) : conditions[i];
      result = build.operation(Op::If, {condition, leaves[i].expr, result});
    }
    return build.term(result, commonIndices(leaves));
  });
}

std::vector<ExprId> Lowering::annotations(std::span<const Tree> trees) {
  std::vector<ExprId> notes;
  for (const Tree& tree : trees) {
    // MiniZinc 1 could draw solutions.
    if (tree.kind == Kind::Call && tree.text == "viz" && !ownFunctions_.contains("viz")) continue;
    const Term note = term(tree);
    const bool isAsIs =
        note.type == stringType || note.type == model_.types.array(1, annotationType);
    notes.push_back(isAsIs ? note.expr : builder(tree).coerced(note, annotationType).expr);
  }
  return notes;
}

/// `expr` where only a solution can tell its value, as in the output item.
ExprId Lowering::fixed(ExprId expr, Span span) {
  if (model_[expr].isFixed()) return expr;
  return invoke("fix", {builder(span).term(expr)}, span, Reach::Library).expr;
}

}  // namespace calque::frontends::minizinc
