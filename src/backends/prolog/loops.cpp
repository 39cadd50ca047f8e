#include "backends/prolog/loops.hpp"

#include <algorithm>

#include "backends/prolog/fixed.hpp"
#include "backends/prolog/sets.hpp"
#include "support/text.hpp"

namespace calque::backends::prolog {

using namespace ir;

namespace {

/// The `maplist` of SWI-Prolog takes no more.
constexpr std::size_t mostLists = 4;

/// A range that has no name is counted through without a list.
bool isCounted(const Model& model, ExprId set) {
  return model[set].as<Ref>() == nullptr && isRange(model, set);
}

/// The goal without its last arguments, if `body` does nothing but pass `elements` to a predicate
/// after some of the variables `shared`.
std::optional<Term> asClosure(const Term& body, const Terms& shared, const Terms& elements) {
  const Terms& arguments = body.parts();
  if (!body.is(Term::Kind::Compound) || arguments.size() < elements.size()) return std::nullopt;
  const Terms first(arguments.begin(), arguments.end() - std::ssize(elements));
  const auto isShared = [&](const Term& term) {
    return std::ranges::any_of(shared, [&](const Term& each) { return each.sameAs(term); });
  };
  const auto isPassed = [&](const Term& element, const Term& argument) {
    return element.sameAs(argument) && !isShared(element);
  };
  const auto isFixed = [&](const Term& term) {
    return term.is(Term::Kind::Integer) || isShared(term);
  };
  const bool fits = variablesOf(list(elements)).size() == elements.size() &&
                    std::equal(elements.begin(), elements.end(),
                               arguments.begin() + std::ssize(first), isPassed) &&
                    std::ranges::all_of(first, isFixed);
  return fits ? std::optional(call(body.text(), first)) : std::nullopt;
}

/// Writes one loop: first its body, which decides what the loop has to run through.
class Loop {
 public:
  Loop(Predicate& p, const Clauses& clauses) : p_(p), clauses_(clauses) {}

  Terms write(const std::vector<std::string>& listNames, const std::function<Terms()>& body) {
    const std::size_t place = p_.reserveHelper();
    Scope opening;
    if (isSweep()) {
      opening.sweep = clauses_.front();
      opening.roomForColumns = mostLists - (listNames.empty() ? 1 : 2);
    }
    scope_ = p_.within(opening, [&] {
      binding_ = binders(true);
      outputs_ = body();
    });
    Terms lists;
    for (std::size_t i = 0; i < outputs_.size(); ++i) {
      lists.push_back(listOf(outputs_[i], listNames[i]));
    }
    if (scope_.goals.empty() && made_.empty()) return lists;
    p_.dialect().is(System::Sicstus) ? writeDo() : writeMaplist(place);
    return lists;
  }

 private:
  bool isSweep() const { return clauses_.size() == 1; }

  Terms binders(bool bindThem) {
    Terms variables;
    for (const Clause& clause : clauses_) {
      if (!clause.binder) continue;
      variables.push_back(bindThem ? p_.bind(*clause.binder) : p_.reference(*clause.binder));
    }
    return variables;
  }

  /// The list of `output`: one that the loop runs through if it would only copy that, else new.
  Term listOf(const Term& output, const std::string& name) {
    for (const Column& column : scope_.columns) {
      if (column.element.sameAs(output)) return column.list;
    }
    made_.push_back({output, p_.fresh(name)});
    return made_.back().list;
  }

  Terms variablesUsed() const { return variablesOf(list({list(scope_.goals), list(outputs_)})); }

  /// The variables of the body that belong to the scopes around it.
  Terms sharedVariables() const {
    Terms shared = variablesUsed();
    std::erase_if(shared, [&](const Term& each) {
      return scope_.ownNames.contains(each.text()) || scope_.innerNames.contains(each.text());
    });
    return shared;
  }

  bool needsBindings() const {
    const Terms used = variablesUsed();
    return scope_.columns.empty() || std::any_of(used.begin(), used.end(), [&](const Term& each) {
             return each.sameAs(binding_.front());
           });
  }

  Term bindings() {
    if (isSweep()) return members(p_, clauses_.front().expr, binding_.front().text() + "s");
    const std::string name = binding_.size() == 1   ? binding_.front().text() + "s"
                             : binding_.size() == 2 ? "Pairs"
                                                    : "Tuples";
    return findAll(p_, clauses_, name, [&] { return tuple(binders(false)); });
  }

  Term bindingIterator() {
    const ExprId set = clauses_.front().expr;
    if (!isSweep() || !isCounted(p_.model(), set)) {
      return call("foreach", {tuple(binding_), bindings()});
    }
    return call("for", {binding_.front(), lowEnd(p_, set), highEnd(p_, set)});
  }

  void writeDo() {
    Terms iterators;
    if (needsBindings()) iterators.push_back(bindingIterator());
    for (const std::vector<Column>& columns : {scope_.columns, made_}) {
      for (const Column& column : columns) {
        iterators.push_back(call("foreach", {column.element, column.list}));
      }
    }
    if (const Terms shared = sharedVariables(); !shared.empty()) {
      iterators.push_back(call("param", shared));
    }
    p_.add(withoutSingletons(doLoop(iterators, conjunction(scope_.goals)), scope_.ownNames));
  }

  std::string helperSuffix() const {
    std::string suffix = "for";
    for (const Term& binder : binding_) suffix += "_" + snakeCase(binder.text());
    return suffix;
  }

  void writeMaplist(std::size_t place) {
    std::vector<Column> columns = scope_.columns;
    if (needsBindings()) columns.insert(columns.begin(), {tuple(binding_), bindings()});
    const bool paired = columns.size() + made_.size() > mostLists;
    if (paired) {
      columns.push_back({tuple(outputs_), p_.fresh("Products")});
    } else {
      columns.insert(columns.end(), made_.begin(), made_.end());
    }

    Terms elements;
    for (const Column& column : columns) elements.push_back(column.element);
    const Terms shared = sharedVariables();
    const std::optional<Term> closure = asClosure(conjunction(scope_.goals), shared, elements);
    Terms arguments{closure
                        ? *closure
                        : p_.defineHelper(place, helperSuffix(), shared, elements, scope_.goals)};
    for (const Column& column : columns) arguments.push_back(column.list);
    p_.add(call("maplist", arguments));
    if (paired)
      p_.add(call("pairs_keys_values", {columns.back().list, made_[0].list, made_[1].list}));
  }

  Predicate& p_;
  const Clauses& clauses_;
  Scope scope_;
  Terms binding_;
  Terms outputs_;
  /// The lists that the loop builds.
  std::vector<Column> made_;
};

}  // namespace

void generate(Predicate& p, const Clauses& clauses) {
  for (const Clause& clause : clauses) {
    if (!clause.binder) {
      check(p, clause.expr, true);
    } else if (isCounted(p.model(), clause.expr)) {
      const Term low = lowEnd(p, clause.expr);
      const Term high = highEnd(p, clause.expr);
      p.add(call("between", {low, high, p.bind(*clause.binder)}));
    } else {
      const Term set = members(p, clause.expr);
      p.add(call("member", {p.bind(*clause.binder), set}));
    }
  }
}

Terms loop(Predicate& p, const Clauses& clauses, const std::vector<std::string>& listNames,
           const std::function<Terms()>& body) {
  return Loop(p, clauses).write(listNames, body);
}

Term findAll(Predicate& p, const Clauses& clauses, const std::string& listName,
             const std::function<Term()>& body) {
  return findAll(p, listName, [&] {
    generate(p, clauses);
    return body();
  });
}

Term findAll(Predicate& p, const std::string& listName, const std::function<Term()>& body) {
  std::optional<Term> element;
  const Scope scope = p.within({}, [&] { element = body(); });
  Term found = p.fresh(listName);
  p.add(withoutSingletons(call("findall", {*element, conjunction(scope.goals), found}),
                          scope.ownNames));
  return found;
}

Term holdsForAll(Predicate& p, const Clauses& clauses, const std::function<Term()>& body) {
  std::optional<Term> condition;
  const Scope scope = p.within({}, [&] {
    generate(p, clauses);
    condition = body();
  });
  return withoutSingletons(call("forall", {conjunction(scope.goals), *condition}), scope.ownNames);
}

Term holdsForSome(Predicate& p, const Clauses& clauses, const std::function<Term()>& body) {
  const Scope scope = p.within({}, [&] {
    generate(p, clauses);
    p.add(body());
  });
  return negation(negation(withoutSingletons(conjunction(scope.goals), scope.ownNames)));
}

}  // namespace calque::backends::prolog
