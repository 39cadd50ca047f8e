#include "verify/stable/checker.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>

#include "ir/candidates.hpp"
#include "ir/notation.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "support/vectors.hpp"
#include "verify/judge.hpp"

namespace calque::verifying {

using ir::Value;
using ir::Values;

std::vector<Layer> layersOf(const ir::Model& model) {
  std::vector<Layer> layers(1);
  std::map<ir::RecordId, std::size_t> places;
  for (const ir::Stratum& stratum : ir::strataOf(model)) {
    for (const ir::RecordId record : stratum.records) places[record] = layers.size();
    layers.push_back({{stratum.records.begin(), stratum.records.end()}, stratum.isRecursive});
  }
  const auto placeOf = [&](ir::ExprId term) {
    return places.at(model.types.recordOf(model[term].type));
  };
  for (const ir::Rule* rule : ir::rulesOf(model)) {
    std::set<std::size_t> derived;
    for (const ir::ExprId head : ir::headsOf(*rule)) derived.insert(placeOf(head));
    std::size_t last = derived.empty() ? 0 : *derived.rbegin();
    ir::forEachAtom(*rule,
                    [&](const ir::Atom& atom) { last = std::max(last, placeOf(atom.term)); });
    const bool chooses = std::holds_alternative<ir::Choice>(rule->head);
    if (chooses || std::holds_alternative<ir::Denial>(rule->head)) {
      layers[last].restricting.push_back(rule);
    }
    for (const std::size_t place : derived) {
      Layer& layer = layers[place];
      layer.deriving.push_back(rule);
      if (chooses) layer.isDetermined = false;
      for (const ir::Premise& premise : rule->body) {
        const auto* plain = std::get_if<ir::Atom>(&premise.content);
        if (plain != nullptr && !plain->negated) continue;
        ir::forEachAtom(ir::Body{premise}, [&](const ir::Atom& atom) {
          if (placeOf(atom.term) == place) layer.isDetermined = false;
        });
      }
    }
  }
  return layers;
}

Interpretation extendedBy(Interpretation atoms, const Values& more) {
  std::map<std::size_t, Values> byRecord;
  for (const Value& atom : more) {
    if (!atom.isAbsent()) byRecord[recordNumberOf(atom)].push_back(atom);
  }
  for (const auto& [record, added] : byRecord) {
    atoms[record] = Extent(Value::set(joined(atoms[record].set().items(), added)));
  }
  return atoms;
}

Values excessOf(const Layer& layer, const Interpretation& larger, const Interpretation& smaller) {
  Values excess;
  for (const ir::RecordId record : layer.records) {
    for (const Value& atom : larger[ir::indexOf(record)].set().items()) {
      if (!smaller[ir::indexOf(record)].has(atom)) excess.push_back(atom);
    }
  }
  return excess;
}

void forEachSubset(const Values& atoms, const std::function<bool(const Values&)>& visit) {
  std::deque<Values> options;
  std::vector<const Values*> lists;
  lists.reserve(atoms.size());
  for (const Value& atom : atoms) lists.push_back(&options.emplace_back(Values{Value(), atom}));
  ir::forEachCombination(lists, {}, visit);
}

Interpretation StabilityChecker::withFactsOnly(const Layer& layer, Interpretation atoms) const {
  for (const ir::RecordId record : layer.records) {
    atoms[ir::indexOf(record)] = Extent(model_.records[record].facts);
  }
  return atoms;
}

Values StabilityChecker::news(const Layer& layer, Reduct& reduct, const Interpretation& part,
                              const Interpretation* chosen) const {
  std::set<Value> found;
  for (const ir::Rule* rule : layer.deriving) {
    const bool isFree = chosen != nullptr && std::holds_alternative<ir::Choice>(rule->head);
    reduct.forEachInstance(*rule, [&](const Reduct::Bindings& bindings) {
      for (const Value& head : reduct.headsOf(*rule, bindings)) {
        const std::size_t record = recordNumberOf(head);
        if (layer.records.contains(static_cast<ir::RecordId>(record)) && !part[record].has(head) &&
            (!isFree || (*chosen)[record].has(head))) {
          found.insert(head);
        }
      }
      if (found.size() > limits().grounding) throw ir::tooManyCandidates(rule->span);
    });
  }
  return {found.begin(), found.end()};
}

Interpretation StabilityChecker::possible(const Layer& layer, const Interpretation& atoms) {
  Interpretation part = withFactsOnly(layer, atoms);
  Reduct reduct(model_, {part, part, layer.records}, tick_);
  for (bool grows = true; grows;) {
    const Values added = news(layer, reduct, part, nullptr);
    part = extendedBy(part, added);
    grows = layer.isRecursive && !added.empty();
  }
  return part;
}

std::string StabilityChecker::bindingsText(const Reduct::Bindings& bindings) const {
  std::vector<std::string> parts;
  for (const auto& [variable, value] : bindings) {
    parts.push_back(model_[variable].name + " = " + ir::inFactNotation(model_, value));
  }
  return parts.empty() ? "" : " for " + join(parts, ", ");
}

std::optional<Diagnostic> StabilityChecker::omission(const Layer& layer,
                                                     const Interpretation& atoms) {
  if (const Values lacking = excessOf(layer, withFactsOnly(layer, atoms), atoms);
      !lacking.empty()) {
    const auto record = static_cast<ir::RecordId>(recordNumberOf(lacking.front()));
    return Diagnostic{.span = model_[model_.records[record].relation].span,
                      .message = "the solution lacks " +
                                 ir::inFactNotation(model_, lacking.front()) +
                                 ", which the data gives"};
  }
  std::optional<Diagnostic> fault;
  Reduct reduct(model_, {atoms, atoms}, tick_);
  for (const ir::Rule* rule : layer.deriving) {
    if (!std::holds_alternative<ir::Derivation>(rule->head)) continue;
    reduct.forEachInstance(*rule, [&](const Reduct::Bindings& bindings) {
      for (const Value& head : reduct.headsOf(*rule, bindings)) {
        if (fault || atoms[recordNumberOf(head)].has(head)) continue;
        fault = {Severity::Error, rule->span,
                 fmt::format("the solution lacks {}, which this rule derives{}",
                             ir::inFactNotation(model_, head), bindingsText(bindings))};
      }
    });
  }
  return fault;
}

/// An atom without which the reduct still has a model.
std::optional<Value> StabilityChecker::dispensable(const Layer& layer,
                                                   const Interpretation& atoms) {
  const Interpretation facts = withFactsOnly(layer, atoms);
  Interpretation part = facts;
  Reduct reduct(model_, {atoms, part}, tick_);
  for (bool grows = true; grows;) {
    const Values added = news(layer, reduct, part, &atoms);
    part = extendedBy(part, added);
    grows = layer.isRecursive && !added.empty();
  }
  // Such an aggregate may have held on the way to the fixpoint, and not in a smaller model.
  if (reduct.sawNonConvex() && excessOf(layer, atoms, part).empty()) {
    forEachSubset(excessOf(layer, atoms, facts), [&](const Values& subset) {
      part = extendedBy(facts, subset);
      return !news(layer, reduct, part, &atoms).empty();
    });
  }
  const Values excess = excessOf(layer, atoms, part);
  return excess.empty() ? std::nullopt : std::optional(excess.front());
}

std::optional<Diagnostic> StabilityChecker::instability(const Layer& layer,
                                                        const Interpretation& atoms) {
  if (std::optional<Diagnostic> fault = omission(layer, atoms)) return fault;
  const std::optional<Value> atom = dispensable(layer, atoms);
  if (!atom) return std::nullopt;
  const auto record = static_cast<ir::RecordId>(recordNumberOf(*atom));
  return Diagnostic{.span = model_[model_.records[record].relation].span,
                    .message = fmt::format("the solution is not stable: nothing{} derives {}",
                                           layer.isRecursive ? " outside a loop" : "",
                                           ir::inFactNotation(model_, *atom))};
}

std::optional<Diagnostic> StabilityChecker::rejection(const Layer& layer,
                                                      const Interpretation& atoms) {
  std::optional<Diagnostic> fault;
  Reduct reduct(model_, {atoms, atoms}, tick_);
  for (const ir::Rule* rule : layer.restricting) {
    const auto* choice = std::get_if<ir::Choice>(&rule->head);
    if (fault || (choice != nullptr && !choice->atLeast && !choice->atMost)) continue;
    reduct.forEachInstance(*rule, [&](const Reduct::Bindings& bindings) {
      if (fault) return;
      std::string detail;
      if (choice != nullptr) {
        const std::set<Value> heads = reduct.headsOf(*rule, bindings);
        const Int count = std::count_if(heads.begin(), heads.end(), [&](const Value& head) {
          return atoms[recordNumberOf(head)].has(head);
        });
        const auto bound = [&](std::optional<ir::ExprId> term) {
          return term ? reduct.valueOf(*term, bindings)->asInt() : count;
        };
        if (bound(choice->atLeast) <= count && count <= bound(choice->atMost)) return;
        detail = fmt::format(": it has {} of these records", count);
      }
      fault = {Severity::Error, rule->span,
               "the solution violates this rule" + bindingsText(bindings) + detail};
    });
  }
  return fault;
}

Value StabilityChecker::costs(const Interpretation& atoms) {
  std::map<Int, Int> totals;
  Reduct reduct(model_, {atoms, atoms}, tick_);
  for (const ir::Rule* rule : ir::rulesOf(model_)) {
    const auto* penalty = std::get_if<ir::Penalty>(&rule->head);
    if (penalty == nullptr) continue;
    std::set<Values> paid;
    reduct.forEachInstance(*rule, [&](const Reduct::Bindings& bindings) {
      Values payment;
      for (const ir::ExprId term : joined({penalty->cost, penalty->level}, penalty->identity)) {
        const std::optional<Value> value = reduct.valueOf(term, bindings);
        if (!value || (payment.size() < 2 && value->kind() != Value::Kind::Int)) return;
        payment.push_back(*value);
      }
      if (paid.insert(payment).second) totals[payment[1].asInt()] += payment[0].asInt();
    });
  }
  const std::set<Int> listed = ir::constantLevelsOf(model_);
  for (const Int level : listed) totals.try_emplace(level);
  Values pairs;
  for (const auto& [level, total] : totals) {
    if (total == 0 && !listed.contains(level)) continue;
    pairs.push_back(Value::tuple({Value::integer(level), Value::integer(total)}));
  }
  return Value::set(std::move(pairs));
}

}  // namespace calque::verifying
