#include "frontends/casper/lower/values.hpp"

#include <algorithm>

#include "ir/calls.hpp"
#include "ir/search.hpp"
#include "support/overloaded.hpp"

namespace calque::frontends::casper {

using ir::ExprId;
using ir::Op;
using ir::Operation;

void checkNoOptimiser(const Goal& goal) {
  if (!goal.objective) return;
  throw Error(
      goal.span,
      "an optimiser must be the whole program, or its last conjunct after plain constraints");
}

const List& Values::list(const Value& value) const {
  if (value.get<List>() == nullptr) throw NotParametric(terms_.span, "expected a list");
  return *value.get<List>();
}

const Value& Values::field(const Value& record, const std::string& name) const {
  const Value* found = record.get<Record>() != nullptr ? record.get<Record>()->find(name) : nullptr;
  if (found == nullptr) throw NotParametric(terms_.span, "this has no field '" + name + "'");
  return *found;
}

bool Values::isSearch(const Value& value) const {
  const auto* term = value.as<ExprId>();
  return term != nullptr ? terms_.typeOf(*term) == ir::goalType : value.as<Goal>() != nullptr;
}

void Values::misplaced(ExprId search) const {
  const std::optional<ExprId> step = ir::firstOrderedStep(terms_.model, search);
  throw Error(step ? terms_.model[*step].span : terms_.span,
              (step ? ir::describeStep(terms_.model, *step) : std::string("solve")) +
                  " belongs in a search; it cannot be part of a constraint or a number");
}

ExprId Values::scalar(const Value& value) {
  if (const auto* text = value.as<Text>()) return data_.termOf(*text);
  if (const auto* reference = value.as<Reference>()) {
    return terms_.operation(Op::Load, {reference->place});
  }
  if (isSearch(value)) misplaced(search(value));
  if (value.as<ExprId>() == nullptr) throw NotParametric(terms_.span, "expected a number");
  return terms_.number(*value.as<ExprId>());
}

ExprId Values::logic(const Value& value) {
  const ExprId formula = terms_.truth(scalar(value));
  if (terms_.reads(formula)) misplaced(formula);
  return formula;
}

ExprId Values::search(const Value& value) {
  if (const auto* goal = value.as<Goal>()) {
    checkNoOptimiser(*goal);
    return goal->tree;
  }
  return isSearch(value) ? *value.as<ExprId>() : searchOf(terms_.truth(scalar(value)));
}

ExprId Values::labelling(ExprId formula, ExprId term, ExprId set) {
  const ir::Builder build(terms_.model, terms_.model[formula].span);
  if (const ir::Fold* values = terms_.model[set].as(ir::Reduction::Collect)) {
    const ExprId equation = build.operation(Op::Equal, {term, values->body});
    return build.fold(ir::Reduction::Exists, values->clauses,
                      build.operation(Op::Post, {equation}));
  }
  const Operation* listed = terms_.model[set].as(Op::SetOf);
  return build.operation(
      Op::Label, {term, listed != nullptr ? build.operation(Op::ArrayOf, listed->operands) : set});
}

ExprId Values::searchOf(ExprId formula) {
  if (const auto known = searches_.find(formula); known != searches_.end()) return known->second;
  const ir::Expr& expr = terms_.model[formula];
  const ir::Builder build(terms_.model, expr.span);
  const auto* node = expr.isFixed() ? nullptr : expr.as<Operation>();
  const auto* fold = expr.isFixed() ? nullptr : expr.as<ir::Fold>();
  const Op op = node != nullptr ? node->op : Op::Post;
  ExprId result{};
  if (op == Op::Implies) throw Error(expr.span, "a search cannot run '=>'; write not(a) \\/ b");
  if (fold != nullptr) {
    result = build.fold(fold->reduction, fold->clauses, searchOf(fold->body));
  } else if (op == Op::And || op == Op::Or || op == Op::If || op == Op::Require) {
    std::vector<ExprId> operands = node->operands;
    for (std::size_t i = op == Op::If || op == Op::Require ? 1 : 0; i < operands.size(); ++i) {
      operands[i] = searchOf(operands[i]);
    }
    result = build.operation(op, std::move(operands));
  } else if (std::optional<ir::NamedCall> call = namedCallOf(terms_.model, formula)) {
    call->body = searchOf(call->body);
    const bool isOffer = terms_.model.functions[call->function].isStandard;
    result = isOffer ? call->body : namedCall(terms_.model, expr.span, *call);
  } else if (op == Op::Member) {
    result = labelling(formula, node->operands[0], node->operands[1]);
  } else if (op == Op::Index && terms_.model[node->operands[0]].as(Op::ArrayOf) != nullptr) {
    const std::vector<ExprId>& items = terms_.model[node->operands[0]].as(Op::ArrayOf)->operands;
    result = searchOf(items.back());
    for (std::size_t i = items.size() - 1; i > 0; --i) {
      const ExprId place = terms_.integer(static_cast<Int>(i));
      result = terms_.choice(terms_.comparison(Op::Equal, node->operands[1], place),
                             searchOf(items[i - 1]), result);
    }
  } else {
    result = build.operation(Op::Post, {formula});
  }
  return searches_[formula] = result;
}

Value Values::substituted(const Value& value, const ir::Replacements& replacements) {
  const auto term = [&](ExprId expr) { return substitute(terms_.model, expr, replacements); };
  const auto inner = [&](const Value& part) { return substituted(part, replacements); };
  const auto function = Overloaded{
      [&](Closure& closure) {
        closure.names = std::make_shared<Frame>(Frame{closure.names, "", {}, replacements});
      },
      [&](Alternatives& both) {
        both = {term(both.condition), inner(both.then), inner(both.otherwise)};
      },
      [](std::shared_ptr<Activation>&) {}};
  return std::visit(
      Overloaded{
          [&](ExprId expr) { return Value{term(expr)}; }, [&](const Text&) { return value; },
          [&](const Reference& reference) { return Value{Reference{term(reference.place)}}; },
          [&](Goal goal) {
            goal.tree = term(goal.tree);
            if (goal.objective) goal.objective->cost = term(goal.objective->cost);
            return Value{goal};
          },
          [&](const std::shared_ptr<const List>& old) {
            List copy = *old;
            for (std::size_t i = 0; copy.items && i < copy.items->size(); ++i) {
              (*copy.items)[i] = inner((*copy.items)[i]);
            }
            if (const std::optional<Sweep>& sweep = old->sweep) {
              copy.sweep = {sweep->binder, term(sweep->low), term(sweep->high),
                            inner(sweep->element)};
            }
            return Value::of(std::move(copy));
          },
          [&](const std::shared_ptr<const Record>& old) {
            Record copy = *old;
            for (auto& [name, content] : copy.fields) content = inner(content);
            return Value::of(std::move(copy));
          },
          [&](const std::shared_ptr<const Function>& old) {
            Function copy = *old;
            std::visit(function, copy.content);
            return Value::of(std::move(copy));
          }},
      value.content);
}

Value Values::lookUp(const Names& names, const std::string& name) {
  const Frame* frame = names.get();
  while (frame->name != name && !frame->name.empty()) frame = frame->outer.get();
  if (frame->name == name) return frame->value;
  return substituted(lookUp(frame->outer, name), frame->replacements);
}

Sweep Values::sweepOf(const List& list) {
  if (list.sweep) return *list.sweep;
  const ExprId high = terms_.integer(std::ssize(*list.items) - 1);
  const ir::DeclId binder = *terms_.generator("i", terms_.integer(0), high).binder;
  return {binder, terms_.integer(0), high,
          list.items->empty() ? Value{high} : select(terms_.ref(binder), *list.items)};
}

Value Values::at(const Sweep& sweep, ExprId position) {
  return substituted(sweep.element, {{sweep.binder, position}});
}

ExprId Values::lengthOf(const List& list) const {
  return list.items ? terms_.integer(std::ssize(*list.items))
                    : terms_.count(list.sweep->low, list.sweep->high);
}

/// The scalars in the least type that holds them all.
std::vector<ExprId> Values::alike(const std::vector<Value>& scalars) {
  const auto some = [&](const auto& test) {
    return std::any_of(scalars.begin(), scalars.end(), test);
  };
  const auto isFormula = [&](const Value& each) {
    return each.as<ExprId>() != nullptr && terms_.typeOf(*each.as<ExprId>()) == ir::boolType;
  };
  const auto isNoTruth = [&](const Value& each) {
    const Int number = terms_.model.integerOf(scalar(each)).value_or(-1);
    return !isFormula(each) && number != 0 && number != 1;
  };
  const bool areSearches = some([&](const Value& each) { return isSearch(each); });
  const bool areFormulas = !areSearches && some(isFormula) && !some(isNoTruth);
  std::vector<ExprId> result;
  for (const Value& each : scalars) {
    result.push_back(areSearches   ? search(each)
                     : areFormulas ? terms_.truth(scalar(each))
                                   : scalar(each));
    if (terms_.typeOf(result.back()) != terms_.typeOf(result.front())) {
      throw NotParametric(terms_.span, "a string and a number have no type in common");
    }
  }
  return result;
}

/// The record of `join` of each field that all have in one type.
Value Values::fieldwise(const std::vector<Value>& records,
                        const std::function<Value(const std::vector<Value>&)>& join) {
  for (const Value& each : records) {
    if (each.get<Record>() == nullptr) throw NotParametric(terms_.span, "expected a record");
  }
  Record result;
  for (const auto& entry : records.front().get<Record>()->fields) {
    try {
      std::vector<Value> column;
      column.reserve(records.size());
      for (const Value& record : records) column.push_back(field(record, entry.first));
      result.fields.emplace_back(entry.first, join(column));
    } catch (const NotParametric&) {
      continue;
    }
  }
  return Value::of(std::move(result));
}

Value Values::chooseList(ExprId condition, const List& then, const List& otherwise) {
  const ExprId high = terms_.choice(condition, terms_.plus(lengthOf(then), -1),
                                    terms_.plus(lengthOf(otherwise), -1));
  const ir::DeclId binder = *terms_.generator("i", terms_.integer(0), high).binder;
  const auto element = [&](const List& each) {
    const Sweep sweep = sweepOf(each);
    return at(sweep, terms_.arithmetic(Op::Add, terms_.ref(binder), sweep.low));
  };
  const auto isEmpty = [](const List& each) { return each.items && each.items->empty(); };
  const Value chosen = isEmpty(then)        ? element(otherwise)
                       : isEmpty(otherwise) ? element(then)
                                            : choose(condition, element(then), element(otherwise));
  if (terms_.model.integerOf(high) == -1) return Value::of(then);
  return Value::of(List{.sweep = Sweep{binder, terms_.integer(0), high, chosen}});
}

Value Values::choose(ExprId condition, const Value& then, const Value& otherwise) {
  if (then.get<List>() != nullptr) return chooseList(condition, list(then), list(otherwise));
  if (then.get<Record>() != nullptr) {
    return fieldwise({then, otherwise}, [&](const std::vector<Value>& both) {
      return choose(condition, both[0], both[1]);
    });
  }
  if (then.get<Function>() != nullptr && otherwise.get<Function>() != nullptr) {
    return Value::of(Function{Alternatives{condition, then, otherwise}});
  }
  if (then.as<Reference>() != nullptr && otherwise.as<Reference>() != nullptr) {
    return {Reference{
        terms_.choice(condition, then.as<Reference>()->place, otherwise.as<Reference>()->place)}};
  }
  const std::vector<ExprId> both = alike({then, otherwise});
  const ExprId chosen = terms_.choice(condition, both[0], both[1]);
  if (then.as<Goal>() == nullptr && otherwise.as<Goal>() == nullptr) return {chosen};
  const auto asksForAll = [](const Value& each) {
    return each.as<Goal>() != nullptr && each.as<Goal>()->asksForAll;
  };
  return {Goal{chosen, asksForAll(then) || asksForAll(otherwise)}};
}

/// The one of `items` at the fixed `index`, from 0.
Value Values::select(ExprId index, const std::vector<Value>& items) {
  if (items.front().get<Record>() != nullptr) {
    return fieldwise(items,
                     [&](const std::vector<Value>& column) { return select(index, column); });
  }
  const auto isPlain = [&](const Value& item) {
    return item.as<Text>() != nullptr || (item.as<ExprId>() != nullptr && !isSearch(item));
  };
  if (items.size() > 1 && std::all_of(items.begin(), items.end(), isPlain)) {
    const std::vector<ExprId> terms = alike(items);
    if (std::count(terms.begin(), terms.end(), terms.front()) == std::ssize(terms)) {
      return {terms.front()};
    }
    const ExprId array = terms_.operation(Op::ArrayOf, terms);
    return {terms_.operation(Op::Index, {array, terms_.plus(index, 1)})};
  }
  Value chosen = items.back();
  for (std::size_t i = items.size() - 1; i > 0; --i) {
    const ExprId place = terms_.integer(static_cast<Int>(i - 1));
    chosen = choose(terms_.comparison(Op::Equal, index, place), items[i - 1], chosen);
  }
  return chosen;
}

}  // namespace calque::frontends::casper
