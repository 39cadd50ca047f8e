#include "passes/types/maker.hpp"

#include <algorithm>
#include <set>

#include "ir/intrinsics.hpp"
#include "ir/traverse.hpp"
#include "ir/types/values.hpp"
#include "support/diagnostics.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

ExprId Maker::junction(Op op, const std::vector<ExprId>& conditions) const {
  const bool neutral = op == Op::And;
  std::vector<ExprId> kept;
  for (const ExprId condition : conditions) {
    if (model_->is(condition, !neutral) && model_->semantics != Semantics::Strict) return condition;
    const Operation* same = (*model_)[condition].as(op);
    for (const ExprId part : same != nullptr ? same->operands : std::vector{condition}) {
      if (!model_->is(part, neutral) && std::find(kept.begin(), kept.end(), part) == kept.end())
        kept.push_back(part);
    }
  }
  if (kept.empty()) return boolean(neutral);
  return kept.size() == 1 ? kept.front() : operation(op, std::move(kept));
}

ExprId Maker::all(const std::vector<ExprId>& conditions) const {
  return junction(Op::And, conditions);
}

ExprId Maker::any(const std::vector<ExprId>& conditions) const {
  return junction(Op::Or, conditions);
}

ExprId Maker::negation(ExprId condition) const {
  const auto* truth = (*model_)[condition].as<Literal>();
  return truth != nullptr ? boolean(!truth->value.asBool()) : operation(Op::Not, {condition});
}

ExprId Maker::choice(ExprId condition, ExprId then, ExprId otherwise) const {
  if (model_->is(condition, true)) return then;
  return model_->is(condition, false) ? otherwise : operation(Op::If, {condition, then, otherwise});
}

ExprId Maker::provided(ExprId condition, ExprId value) const {
  if (model_->is(condition, true)) return value;
  const bool isFormula =
      (*model_)[value].type == boolType && model_->semantics == Semantics::Relational;
  return isFormula ? all({condition, value}) : operation(Op::Require, {condition, value});
}

ExprId Maker::let(DeclId local, ExprId value, ExprId body) const {
  return typed(Let{local, value, boolean(true), body}, boolType);
}

DeclId Maker::nameFor(const std::string& name, ExprId value) const {
  const Expr& expr = (*model_)[value];
  return model_->declare(
      {.name = name, .span = span_, .type = expr.type, .introduced = true, .stage = expr.stage});
}

ExprId Maker::number(Int value, TypeId type) const {
  return type == floatType ? literal(Value::real(static_cast<double>(value)), type)
                           : integer(value);
}

ExprId Maker::plus(ExprId term, Int offset) const {
  if (const std::optional<Int> number = model_->integerOf(term)) {
    if (const std::optional<Int> sum = checkedAdd(*number, offset)) return integer(*sum);
  }
  if (offset == 0) return term;
  const auto* node = (*model_)[term].as<Operation>();
  if (node != nullptr && (node->op == Op::Add || node->op == Op::Subtract)) {
    const std::optional<Int> own = model_->integerOf(node->operands[1]);
    const std::optional<Int> both =
        own ? (node->op == Op::Add ? checkedAdd : checkedSubtract)(offset, *own) : std::nullopt;
    if (both) return plus(node->operands[0], *both);
  }
  return operation(offset > 0 ? Op::Add : Op::Subtract,
                   {term, number(std::abs(offset), (*model_)[term].type)});
}

ExprId Maker::sum(ExprId a, ExprId b) const {
  if (const std::optional<Int> number = model_->integerOf(b)) return plus(a, *number);
  if (const std::optional<Int> number = model_->integerOf(a)) return plus(b, *number);
  return operation(Op::Add, {a, b});
}

ExprId Maker::equal(ExprId a, ExprId b) const {
  const bool areLiterals =
      (*model_)[a].as<Literal>() != nullptr && (*model_)[b].as<Literal>() != nullptr;
  return areLiterals ? boolean(a == b) : operation(Op::Equal, {a, b});
}

ExprId Maker::times(Int factor, ExprId term) const {
  if (const std::optional<Int> number = model_->integerOf(term)) {
    if (const std::optional<Int> product = checkedMultiply(*number, factor))
      return integer(*product);
  }
  return factor == 1 ? term : operation(Op::Multiply, {integer(factor), term});
}

ExprId Maker::larger(ExprId a, ExprId b) const {
  const std::optional<Int> first = model_->integerOf(a);
  const std::optional<Int> second = model_->integerOf(b);
  if (first && second) return *first > *second ? a : b;
  return a == b ? a : operation(Op::Max, {a, b});
}

ExprId Maker::allOf(TypeId element) const {
  if (!model_->types.is(element, TypeKind::Enum)) return literal({}, model_->types.set(element));
  return ref(model_->enumerations[model_->types.enumOf(element)].all);
}

ExprId Maker::member(ExprId value, ExprId set) const {
  const Model& model = *model_;
  if (model[value].as<Literal>() != nullptr && model[set].stage == Stage::Constant &&
      model[set].freeLocals.empty()) {
    if (const auto isIn = Evaluator(model).contains(set, model[value].as<Literal>()->value))
      return boolean(*isIn);
  }
  const auto* ref = model[value].as<Ref>();
  const auto* domain = ref != nullptr ? std::get_if<ElementOf>(&model[ref->decl].domain) : nullptr;
  if (domain != nullptr && model.unfolded(domain->set) == model.unfolded(set)) return boolean(true);
  return operation(Op::Member, {value, set});
}

ExprId Maker::indexSet(ExprId array, std::size_t dimension) const {
  const Model& model = *model_;
  if (const Operation* cells = model[array].as(Op::ArrayOf))
    return fromOneTo(integer(std::ssize(cells->operands)));
  if (const Fold* list = model[array].as(Reduction::List);
      list != nullptr && list->clauses.size() == 1) {
    const Operation* places = model[list->clauses.front().expr].as(Op::Range);
    if (places != nullptr && model.integerOf(places->operands[0]) == 1)
      return list->clauses.front().expr;
  }
  const auto* ref = model[array].as<Ref>();
  const bool isDeclared = ref != nullptr && dimension < model[ref->decl].dimensions.size();
  const TypeId index =
      isDeclared ? model[model[ref->decl].dimensions[dimension].binder].type : intType;
  return typed(Operation{Op::IndexSet, {array, integer(static_cast<Int>(dimension))}},
               model_->types.set(index));
}

Clauses Maker::overIndices(ExprId array, std::size_t count) const {
  Clauses clauses;
  while (clauses.size() < count) {
    const ExprId set = indexSet(array, clauses.size());
    const TypeId index = model_->types.element((*model_)[set].type);
    clauses.push_back(
        Clause::generator(local(std::string(1, "ijk"[clauses.size() % 3]), index), set));
  }
  return clauses;
}

std::vector<ExprId> Maker::bindersOf(const Clauses& clauses) const {
  std::vector<ExprId> binders;
  for (const Clause& clause : clauses) {
    if (clause.binder) binders.push_back(ref(*clause.binder));
  }
  return binders;
}

ExprId Maker::tabulated(const Clauses& indices, ExprId each) const {
  std::vector<ExprId> shaped{fold(Reduction::List, indices, each)};
  for (const Clause& clause : indices) shaped.push_back(clause.expr);
  return operation(Op::Reshape, std::move(shaped));
}

ExprId Maker::cell(ExprId array, const std::vector<ExprId>& indices) const {
  return indices.empty() ? array : operation(Op::Index, joined({array}, indices));
}

ExprId Maker::call(FunctionId function, std::vector<ExprId> arguments) const {
  return typed(Call{function, std::move(arguments)}, boolType);
}

ExprId Maker::text(std::string characters) const {
  return literal(Value::string(std::move(characters)), stringType);
}

ExprId Maker::concatenation(const std::vector<ExprId>& parts) const {
  std::vector<ExprId> pieces;
  const auto isText = [&](ExprId piece) {
    return (*model_)[piece].type == stringType && (*model_)[piece].as<Literal>() != nullptr;
  };
  const auto textOf = [&](ExprId piece) {
    return (*model_)[piece].as<Literal>()->value.asString();
  };
  for (std::vector waiting(parts.rbegin(), parts.rend()); !waiting.empty();) {
    const ExprId next = waiting.back();
    waiting.pop_back();
    if (const Operation* pair = (*model_)[next].as(Op::Concat)) {
      waiting.insert(waiting.end(), pair->operands.rbegin(), pair->operands.rend());
    } else if (!pieces.empty() && isText(pieces.back()) && isText(next)) {
      pieces.back() = text(textOf(pieces.back()) + textOf(next));
    } else {
      pieces.push_back(next);
    }
  }
  ExprId whole = pieces.front();
  for (std::size_t i = 1; i < pieces.size(); ++i) whole = operation(Op::Concat, {whole, pieces[i]});
  return whole;
}

ExprId Maker::intrinsic(const std::string& name, std::vector<ExprId> arguments,
                        TypeId result) const {
  Function function{.name = name,
                    .span = span_,
                    .result = result,
                    .intrinsic = intrinsicNamed(name),
                    .hasFixedResult = true,
                    .isStandard = true};
  for (const ExprId argument : arguments) function.parameters.push_back(nameFor("x", argument));
  return call(model_->functions.add(std::move(function)), std::move(arguments));
}

ExprId Maker::fixed(ExprId value) const {
  const Expr& expr = (*model_)[value];
  return expr.isFixed() ? value : intrinsic("fix", {value}, expr.type);
}

ExprId Maker::listing(const char* brackets, Clauses clauses, ExprId each) const {
  const ExprId parts = fold(Reduction::List, std::move(clauses), each);
  return concatenation({text({brackets[0]}), intrinsic("join", {text(", "), parts}, stringType),
                        text({brackets[1]})});
}

ExprId Maker::formatted(const Call& node, std::optional<ExprId> width, ExprId plain) const {
  const Function& function = model_->functions[node.function];
  if (function.intrinsic != Intrinsic::Show && function.intrinsic != Intrinsic::Format) {
    throw Error(
        span_, "'" + function.name + "' cannot show values of extended or union types; use 'show'");
  }
  return width ? intrinsic("format_justify_string", {*width, plain}, stringType) : plain;
}

bool isAtomic(const Model& model, ExprId expr) {
  return model[expr].as<Literal>() != nullptr || model[expr].as<Ref>() != nullptr;
}

bool makesText(const Function& function) {
  return function.intrinsic && function.result == stringType;
}

void keepSourceView(Model& model, TypeKind kind, const PassOptions& options) {
  const auto isOfKind = [&](ExprId value) {
    return model.types.is(scalarOf(model, model[value].type), kind);
  };
  const bool changes = std::any_of(model.view.begin(), model.view.end(),
                                   [&](const Shown& each) { return isOfKind(each.value); }) ||
                       (!model.objectives.empty() && isOfKind(model.objectives.front().cost));
  if (!changes || !model.sourceView.empty()) return;
  for (Shown& shown : model.view) {
    if (const auto* ref = model[shown.value].as<Ref>()) shown.variable = ref->decl;
  }
  model.sourceView = model.view;
  if (!model.output.empty() || model.view.empty() ||
      !options.accepted.contains(Feature::Unexpanded))
    return;
  const Maker make(model, model[model.view.front().value].span);
  std::vector<ExprId> lines;
  const auto addLine = [&](const std::string& label, ExprId value) {
    lines.push_back(make.concatenation({make.text(label), make.shown(value), make.text("\n")}));
  };
  for (const Shown& shown : model.view) addLine(shown.name + " = ", shown.value);
  model.output = {make.operation(Op::ArrayOf, std::move(lines))};
}

DeclId enumerated(Model& model, const std::string& name, std::vector<Value> members, Span span) {
  const Value all = Value::range(1, std::ssize(members));
  const EnumId id = model.enumerations.add({.members = std::move(members)});
  const DeclId declared = model.declare({.name = name,
                                         .span = span,
                                         .role = Role::Constant,
                                         .type = model.types.set(model.types.enumeration(id)),
                                         .value = all});
  return model.enumerations[id].all = declared;
}

std::vector<std::string> takeCommentsOn(Model& model, const std::string& name) {
  const auto item = std::find_if(model.items.begin(), model.items.end(), [&](const Item& each) {
    return std::holds_alternative<Constraint>(each.content) && each.description == name;
  });
  if (item == model.items.end()) return {};
  std::vector<std::string> comments = std::move(item->comments);
  model.items.erase(item);
  return comments;
}

void insertEarly(Model& model, std::vector<Item> added, const std::vector<ExprId>& reads) {
  std::set<DeclId> read;
  forEachNode(model, reads, [&](ExprId id) {
    if (const auto* ref = model[id].as<Ref>()) read.insert(ref->decl);
  });
  const auto isRead = [&](const Item& item) {
    const auto* declared = std::get_if<Declaration>(&item.content);
    return declared != nullptr && read.contains(declared->decl);
  };
  const auto place = std::find_if(model.items.rbegin(), model.items.rend(), isRead).base();
  model.items.insert(place, std::make_move_iterator(added.begin()),
                     std::make_move_iterator(added.end()));
}

}  // namespace calque::passes
