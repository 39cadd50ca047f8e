// Lets and comprehensions.
#include <algorithm>
#include <utility>

#include "backends/minizinc/shapes.hpp"
#include "backends/minizinc/unexpanded/writer.hpp"
#include "ir/traverse.hpp"

namespace calque::backends::minizinc {

using namespace ir;

namespace {

Doc letIn(const std::vector<Doc>& items, const Doc& body) {
  const Doc head =
      Doc::group("let {" + Doc::nest(2, Doc::line() + Doc::join(items, ";" + Doc::line())) +
                 Doc::line() + "} in");
  return Doc::group(head + Doc::line() + body);
}

/// The expressions that see the binder of clause `index`.
std::vector<ExprId> scopeOf(const Fold& node, std::size_t index) {
  std::vector<ExprId> scope{node.body};
  for (std::size_t i = index + 1; i < node.clauses.size(); ++i)
    scope.push_back(node.clauses[i].expr);
  return scope;
}

/// Finds the one cell through which some binders are read, and the local that names it.
class ElementFinder {
 public:
  ElementFinder(const Model& model, ExprId array, std::vector<DeclId> binders)
      : model_(model), array_(array), binders_(std::move(binders)) {}

  /// False if a binder is read in any other way.
  bool search(ExprId id) {
    const Expr& expr = model_[id];
    const auto isFree = [&](DeclId binder) { return expr.mentions(binder); };
    if (std::none_of(binders_.begin(), binders_.end(), isFree) || !seen_.insert(id).second)
      return true;
    if (isElement(expr)) {
      element = id;
      return true;
    }
    if (const auto* let = expr.as<Let>(); let != nullptr && isElement(model_[let->value]) && !local)
      local = let->local;
    bool isOnlyUse = expr.as<Ref>() == nullptr;
    forEachChild(expr.node, [&](ExprId child) { isOnlyUse = isOnlyUse && search(child); });
    return isOnlyUse;
  }

  std::optional<ExprId> element;
  std::optional<DeclId> local;

 private:
  bool isElement(const Expr& expr) const {
    const Operation* cell = expr.as(Op::Index);
    const auto isBinder = [&](DeclId binder, ExprId index) {
      return model_[index].as<Ref>() != nullptr && model_[index].as<Ref>()->decl == binder;
    };
    return cell != nullptr && cell->operands[0] == array_ &&
           std::equal(binders_.begin(), binders_.end(), cell->operands.begin() + 1,
                      cell->operands.end(), isBinder);
  }

  const Model& model_;
  ExprId array_;
  std::vector<DeclId> binders_;
  std::set<ExprId> seen_;
};

}  // namespace

Doc Writer::localDeclaration(DeclId local, ExprId value, const std::vector<ExprId>& scope) {
  TypeInst declared = typeInstOf(value);
  declared.isVariable = declared.isVariable || model_[local].stage == Stage::Decision ||
                        (model_[local].introduced && callsOnVariables(model_, value));
  const Doc type = typeInst(declared);
  const Operation* within = model_[value].as(Op::Within);
  const Doc definition = model_[value].as(Op::Unknown) != nullptr
                             ? Doc()
                             : " = " + hanging(within != nullptr ? within->operands[0] : value);
  // MiniZinc lets a definition see its own name.
  std::vector<ExprId> whole = scope;
  whole.push_back(value);
  const Doc name = names_.bind(local, whole);
  return type + ": " + name + annotations(model_[local].annotations) + definition;
}

Phrase Writer::let(ExprId id) {
  const Spellings::Scope scope(names_);
  const ExprId whole = id;
  std::vector<Doc> items;
  for (const Let* node = model_[id].as<Let>(); node != nullptr; node = model_[id].as<Let>()) {
    if (const auto element = elements_.find(node->value); element != elements_.end()) {
      names_.alias(node->local, element->second);
    } else if (!model_[node->local].name.empty() || !model_.is(node->value, true)) {
      // All the items of a let see each other.
      items.push_back(
          localDeclaration(node->local, node->value, {whole, node->condition, node->body}));
    }
    if (!model_.is(node->condition, true))
      items.push_back("constraint " + hanging(node->condition));
    id = node->body;
  }
  if (items.empty()) return phrase(id);
  return {letIn(items, expression(id)), Level::Let};
}

/// What only a let can say.
Phrase Writer::restriction(ExprId id, const Operation& node) {
  const std::vector<ExprId>& operands = node.operands;
  if (node.op == Op::Require) {
    const Doc condition = "constraint " + hanging(operands[0]);
    return {letIn({condition}, expression(operands[1])), Level::Let};
  }
  if (node.op == Op::Unknown && operands.size() == 1 && restrictsNothing(model_, operands[0]))
    return {"_"};
  const Spellings::Scope scope(names_);
  const ExprId value = node.op == Op::IsDefined ? operands[0] : id;
  const Doc item = localDeclaration(resultLocal_, value, {});
  return {letIn({item}, node.op == Op::IsDefined ? "true" : names_.of(resultLocal_)), Level::Let};
}

/// `e in array`, if the generators from `next` on serve only that. Then it moves `next` past them.
std::optional<Doc> Writer::overElements(const Fold& node, std::size_t& next) {
  const Operation* first = model_[node.clauses[next].expr].as(Op::IndexSet);
  if (first == nullptr) return std::nullopt;
  const ExprId array = first->operands[0];
  std::vector<DeclId> binders;
  for (std::size_t i = 0; i < model_[model_[array].type].detail; ++i) {
    if (next + i == node.clauses.size()) return std::nullopt;
    const Clause& clause = node.clauses[next + i];
    const Operation* set = clause.binder ? model_[clause.expr].as(Op::IndexSet) : nullptr;
    if (set == nullptr || set->operands[0] != array || dimensionOf(model_, *set) != i)
      return std::nullopt;
    binders.push_back(*clause.binder);
  }
  const std::size_t last = next + binders.size() - 1;
  std::vector<ExprId> scope = scopeOf(node, last);
  ElementFinder finder(model_, array, binders);
  if (!std::all_of(scope.begin(), scope.end(), [&](ExprId each) { return finder.search(each); }) ||
      !finder.element || (!finder.local && model_[array].as<Ref>() != nullptr)) {
    return std::nullopt;
  }
  const Doc cells = operand(array, Level::Union);
  const DeclId local = finder.local.value_or(binders.front());
  const std::string name = names_.bind(local, scope);
  // An inner name must not hide it where only the binders are seen to be read.
  for (const DeclId binder : binders) names_.alias(binder, local);
  elements_[*finder.element] = local;
  next = last + 1;
  return name + " in " + cells;
}

/// The generator at clause `next`, with those over the same set and its filters. It moves `next`
/// past them.
Doc Writer::generator(const Fold& node, std::size_t& next) {
  const Clauses& clauses = node.clauses;
  std::optional<Doc> written = overElements(node, next);
  if (!written) {
    const ExprId set = clauses[next].expr;
    const Doc values = operand(set, Level::Union);
    std::vector<Doc> binders;
    for (; next < clauses.size() && clauses[next].binder && clauses[next].expr == set; ++next)
      binders.emplace_back(names_.bind(*clauses[next].binder, scopeOf(node, next)));
    written = Doc::join(binders, ", ") + " in " + values;
  }
  Operation filters{Op::And};
  for (; next < clauses.size() && !clauses[next].binder; ++next)
    filters.operands.push_back(clauses[next].expr);
  if (filters.operands.empty()) return Doc::group(*written);
  const Doc condition = filters.operands.size() == 1 ? operand(filters.operands[0], Level::Iff)
                                                     : chain(filters, Level::And).doc;
  return Doc::group(*written + Doc::line() + "where " + Doc::align(condition));
}

Doc Writer::fold(const Fold& node) {
  const Spellings::Scope scope(names_);
  const std::map<ExprId, DeclId> outerElements = elements_;
  std::vector<Doc> generators;
  for (std::size_t next = 0; next < node.clauses.size();)
    generators.push_back(generator(node, next));
  const Operation* counted =
      node.reduction == Reduction::Sum ? model_[node.body].as(Op::BoolToInt) : nullptr;
  const Doc body = operand(counted != nullptr ? counted->operands[0] : node.body, Level::Let);
  elements_ = outerElements;

  if (node.reduction == Reduction::List) return comprehension("[", body, generators, "]");
  if (node.reduction == Reduction::Collect) return comprehension("{", body, generators, "}");
  std::string name(nameOf(node.reduction));
  if (node.reduction == Reduction::Minimum || node.reduction == Reduction::Maximum) name.resize(3);
  if (node.reduction == Reduction::AllDifferent) support_.global("all_different");
  return generatorCall(name, generators, body);
}

}  // namespace calque::backends::minizinc
