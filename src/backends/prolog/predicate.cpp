#include "backends/prolog/predicate.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "backends/prolog/facts.hpp"
#include "ir/traverse.hpp"

namespace calque::backends::prolog {

using namespace ir;

namespace {

/// SICStus and GNU Prolog allow 255 arguments.
constexpr std::size_t mostSeparateArguments = 16;
constexpr std::size_t longestListInPlace = 50;
constexpr int deepestNesting = 7;

bool isAddition(const Expr& expr) {
  return expr.as(Op::Add) != nullptr || expr.as(Op::Subtract) != nullptr;
}

bool isWrittenInPlace(const Expr& expr) {
  return expr.as<Operation>() != nullptr && expr.as(Op::Index) == nullptr &&
         expr.as(Op::Annotated) == nullptr;
}

bool bindsAnyLocal(const Model& model, const Scope& scope, const std::vector<ExprId>& key) {
  return std::any_of(key.begin(), key.end(), [&](ExprId expr) {
    const std::vector<DeclId>& locals = model[expr].freeLocals;
    return std::any_of(locals.begin(), locals.end(),
                       [&](DeclId local) { return scope.binders.contains(local); });
  });
}

}  // namespace

Terms withOutputs(const Terms& inputs, const Terms& outputs) {
  Terms arguments = inputs.size() > mostSeparateArguments ? Terms{list(inputs)} : inputs;
  arguments.insert(arguments.end(), outputs.begin(), outputs.end());
  return arguments;
}

Predicate::Predicate(Context& context, std::string name, const std::vector<ExprId>& roots,
                     Options options)
    : context_(context), name_(std::move(name)), options_(options) {
  std::unordered_map<ExprId, int> uses;
  std::unordered_map<ExprId, int> depths;
  forEachNode(model(), roots, [&](ExprId id) {
    const Expr& expr = model()[id];
    int depth = 0;
    forEachChild(expr.node, [&](ExprId child) {
      if (++uses[child] == 2 && isTooLargeToRepeat(child)) deserving_.insert(child);
      const bool continues = isAddition(expr) && isAddition(model()[child]) &&
                             child == expr.as<Operation>()->operands.front();
      depth = std::max(depth, depths[child] + (continues ? 0 : 1));
    });
    if (depth >= deepestNesting) deserving_.insert(id);
    depths[id] = depth < deepestNesting && isWrittenInPlace(expr) ? depth : 0;
  });
}

bool Predicate::isTooLargeToRepeat(ExprId expr) const {
  const auto* node = model()[expr].as<Operation>();
  if (node == nullptr || node->op == Op::Annotated) return true;
  if (!isFixed(expr) && node->op != Op::Not && !isLinear(model(), *node)) return true;
  return std::any_of(node->operands.begin(), node->operands.end(),
                     [&](ExprId operand) { return isWrittenInPlace(model()[operand]); });
}

/// Scopes side by side may use the same name; a scope and one within it may not.
bool Predicate::isAvailable(const std::string& name, const Scope& owner) const {
  const Naming& naming = context_.naming;
  const bool isOwnResult = options_.defines && name == naming.variable(*options_.defines);
  const bool isReserved = !options_.isCalled && naming.standsForDeclaration(name);
  if (isReserved && !(isOwnResult && &owner == &clause_)) return false;
  for (const Scope* scope = &owner; scope != nullptr; scope = scope->outer) {
    if (scope->ownNames.contains(name)) return false;
  }
  return !owner.innerNames.contains(name);
}

Term Predicate::freshIn(Scope& scope, const std::string& wanted) {
  if (scope.kind == Scope::Kind::Branch) return freshIn(*scope.outer, wanted);
  const bool endsInDigit = wanted.back() >= '0' && wanted.back() <= '9';
  std::string name = wanted;
  for (int number = 2; !isAvailable(name, scope); ++number) {
    name = wanted + (endsInDigit ? "_" : "") + std::to_string(number);
  }
  scope.ownNames.insert(name);
  for (Scope* outer = scope.outer; outer != nullptr; outer = outer->outer) {
    outer->innerNames.insert(name);
  }
  return variable(name);
}

Term Predicate::fresh(const std::string& wanted) { return freshIn(*current_, wanted); }

Term Predicate::result(std::string name, Terms arguments, const std::string& resultName) {
  Term output = fresh(resultName);
  arguments.push_back(output);
  add(call(std::move(name), std::move(arguments)));
  return output;
}

Term Predicate::bind(DeclId binder) {
  Term bound = fresh(variableName(model()[binder].name));
  current_->binders.insert_or_assign(binder, bound);
  return bound;
}

Term Predicate::reference(DeclId decl) {
  for (const Scope* scope = current_; scope != nullptr; scope = scope->outer) {
    if (scope->binders.contains(decl)) return scope->binders.at(decl);
  }
  if (options_.isCalled) return referenceFromCalled(decl);
  Term global = variable(context_.naming.variable(decl));
  const std::string& predicate = context_.naming.predicate(decl);
  if (model()[decl].role == Role::Variable) {
    variablesRead_.insert(decl);
  } else if (fetched_.emplace(predicate, global).second) {
    fetches_.push_back(call(predicate, {global}));
  }
  return global;
}

Term Predicate::referenceFromCalled(DeclId decl) {
  const Role role = model()[decl].role;
  Term own = freshIn(clause_, variableName(model()[decl].name));
  clause_.binders.emplace(decl, own);
  if (role == Role::Variable || role == Role::Local) {
    namesOfCaller_.push_back(decl);
  } else {
    fetches_.push_back(call(context_.naming.predicate(decl), {own}));
  }
  return own;
}

Term Predicate::takeArgument(ExprId expr, const std::string& wanted) {
  const ExprId id = bare(model(), expr);
  Term parameter = fresh(wanted);
  if (const auto* ref = model()[id].as<Ref>()) {
    clause_.binders.emplace(ref->decl, parameter);
  } else {
    clause_.known.emplace(std::pair(Form::Value, std::vector{id}), parameter);
    deserving_.insert(id);
  }
  return parameter;
}

Term Predicate::fetch(const std::string& predicate, const std::string& wanted) {
  if (!fetched_.contains(predicate)) {
    fetched_.emplace(predicate, freshIn(clause_, wanted));
    fetches_.push_back(call(predicate, {fetched_.at(predicate)}));
  }
  return fetched_.at(predicate);
}

Term Predicate::listOf(Terms elements) {
  const auto isInteger = [](const Term& element) { return element.is(Term::Kind::Integer); };
  if (elements.size() <= longestListInPlace ||
      !std::all_of(elements.begin(), elements.end(), isInteger)) {
    return list(std::move(elements));
  }
  Datum table;
  for (const Term& element : elements) table.items.push_back({element.text()});
  const std::string name = context_.naming.newPredicate(name_ + "_table");
  tables_ += "\n" + factText(dialect(), name, table);
  return fetch(name, "Table");
}

Scope Predicate::within(Scope inner, const std::function<void()>& write) {
  inner.outer = std::exchange(current_, &inner);
  write();
  current_ = inner.outer;
  return inner;
}

Term Predicate::branch(const std::function<void()>& write) {
  return conjunction(within({.kind = Scope::Kind::Branch}, write).goals);
}

Term Predicate::remember(Form form, const std::vector<ExprId>& key,
                         const std::function<Term()>& compute, bool mayMove) {
  Scope* outermost = current_;
  for (;; outermost = outermost->outer) {
    const auto found = outermost->known.find({form, key});
    if (found != outermost->known.end()) return found->second;
    if (outermost->outer == nullptr || bindsAnyLocal(model(), *outermost, key)) break;
  }
  const bool moves = mayMove && std::all_of(key.begin(), key.end(), [&](ExprId expr) {
                       return context_.totality.of(expr);
                     });
  // Outside its branch, a constraint would be posted where nothing needs it.
  const bool posts = form == Form::Value && !isFixed(key.front());
  Scope* home = current_;
  while (moves && home != outermost && !(posts && home->kind == Scope::Kind::Branch))
    home = home->outer;
  Scope* const here = std::exchange(current_, home);
  Term computed = compute();
  current_->known.emplace(std::pair(form, key), computed);
  current_ = here;
  return computed;
}

std::size_t Predicate::reserveHelper() {
  helpers_.emplace_back();
  return helpers_.size() - 1;
}

Term Predicate::defineHelper(std::size_t place, const std::string& suffix, const Terms& shared,
                             const Terms& elements, const Terms& body) {
  const std::string name = options_.isCalled ? draftHelpers_.take(draftName + ("_" + suffix))
                                             : context_.naming.newPredicate(name_ + "_" + suffix);
  helpers_[place] = rule(call(name, withOutputs(shared, elements)), body);
  return call(name, withOutputs(shared, {}));
}

Term Predicate::head(const Terms& outputs) const {
  Terms inputs;
  for (const DeclId decl : variablesRead_) {
    inputs.push_back(variable(context_.naming.variable(decl)));
  }
  return call(name_, withOutputs(inputs, outputs));
}

Paragraph Predicate::finish(std::vector<std::string> comments, const Term& head) const {
  Terms clauses{rule(head, {conjunction(fetches_), conjunction(clause_.goals)})};
  for (const std::optional<Term>& helper : helpers_) {
    if (helper) clauses.push_back(*helper);
  }
  return {std::move(comments), std::move(clauses), tables_};
}

}  // namespace calque::backends::prolog
