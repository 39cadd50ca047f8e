#include "frontends/sdl/safety.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "support/diagnostics.hpp"
#include "support/text.hpp"

namespace calque::frontends::sdl {
namespace {

using Bound = std::set<DeclId>;

/// Records come first and negated ones last, as a person would write them.
int rankOf(const ir::Premise& premise) {
  if (const auto* atom = std::get_if<ir::Atom>(&premise.content)) return atom->negated ? 3 : 0;
  return std::holds_alternative<ir::Comparison>(premise.content) ? 1 : 2;
}

class Orderer {
 public:
  explicit Orderer(const Terms& terms) : terms_(terms), model_(terms.model()) {}

  bool order(ir::Rule& rule) {
    Bound bound;
    if (!order(rule.body, bound)) return false;
    if (auto* choice = std::get_if<ir::Choice>(&rule.head)) {
      const ir::Rule limits{ir::Choice{{}, choice->atLeast, choice->atMost}};
      return require(limits, bound) && order(choice->elements, bound);
    }
    return require(ir::Rule{rule.head}, bound);
  }

  Error fault() const {
    // A variable that nothing could bind is the cause; the others may only be waiting for it.
    const auto cause = std::find_if(unbound_.begin(), unbound_.end(),
                                    [&](DeclId id) { return !waiting_.contains(id); });
    const DeclId id = cause != unbound_.end() ? *cause : unbound_.front();
    const std::string path = join(terms_[id].path, ".");
    const Span span = terms_[id].use.value_or(model_[id].span);
    if (offeredAny_.contains(id)) {
      return {span, fmt::format("'{}' has a type, so a value of type any cannot give it its value",
                                path)};
    }
    return {span,
            fmt::format("nothing gives '{}' a value; equate it with one that is known", path)};
  }

 private:
  std::vector<DeclId> unknownsOf(ExprId term, const Bound& bound) const {
    std::vector<DeclId> unknowns = model_[term].freeLocals;
    std::erase_if(unknowns, [&](DeclId id) { return bound.contains(id); });
    return unknowns;
  }

  void noteUnbound(ExprId term, const Bound& bound) {
    for (const DeclId id : unknownsOf(term, bound)) {
      if (terms_[id].path.empty()) waiting_.insert(id);
      unbound_.push_back(id);
    }
  }

  bool require(const ir::Rule& part, const Bound& bound) {
    ir::forEachTerm(part, [&](ExprId term) { noteUnbound(term, bound); });
    return unbound_.empty();
  }

  bool order(std::vector<ir::Element>& elements, const Bound& outer) {
    for (ir::Element& element : elements) {
      Bound bound = outer;
      const bool isOrdered = order(element.body, bound);
      if (!isOrdered) return false;
      for (const ExprId term : element.terms) noteUnbound(term, bound);
      if (!unbound_.empty()) return false;
    }
    return true;
  }

  bool order(ir::Body& body, Bound& bound) {
    ir::Body pending = std::exchange(body, {});
    std::stable_sort(pending.begin(), pending.end(),
                     [](const auto& a, const auto& b) { return rankOf(a) < rankOf(b); });
    for (auto next = pending.begin(); next != pending.end() && unbound_.empty();) {
      const std::size_t placed = body.size();
      std::visit([&](const auto& each) { place(each, bound, body); }, next->content);
      if (body.size() == placed) {
        ++next;
        continue;
      }
      ir::noteBound(model_, body.back(), bound);
      pending.erase(next);
      next = pending.begin();
    }
    if (unbound_.empty()) blame(pending, bound);
    return unbound_.empty();
  }

  void blame(const ir::Body& pending, const Bound& bound) {
    for (const ir::Premise& premise : pending) {
      const auto* aggregate = std::get_if<ir::Aggregate>(&premise.content);
      if (aggregate != nullptr) {
        const std::vector<DeclId> inputs = unknownInputsOf(*aggregate, bound);
        unbound_.insert(unbound_.end(), inputs.begin(), inputs.end());
        noteUnbound(aggregate->bound, bound);
      } else if (const auto* comparison = std::get_if<ir::Comparison>(&premise.content)) {
        const std::optional<DeclId> left = terms_.variableIn(comparison->left);
        if (left && comparison->op == ir::Op::Equal) waiting_.insert(*left);
        noteUnbound(comparison->left, bound);
        noteUnbound(comparison->right, bound);
      } else {
        for (const DeclId id : unknownsOf(std::get<ir::Atom>(premise.content).term, bound)) {
          if (terms_[id].use) unbound_.push_back(id);
        }
      }
    }
  }

  // Each of these appends the premise to `body` if its time has come.

  void place(const ir::Atom& atom, const Bound& bound, ir::Body& body) const {
    Bound after = bound;
    ir::noteBound(model_, {ir::Atom{atom.term}}, after);
    const auto isReady = [&](DeclId id) {
      return atom.negated ? !terms_[id].use : after.contains(id);
    };
    const std::vector<DeclId> unknowns = unknownsOf(atom.term, bound);
    if (std::all_of(unknowns.begin(), unknowns.end(), isReady)) body.push_back({atom});
  }

  void place(const ir::Comparison& comparison, const Bound& bound, ir::Body& body) {
    const std::vector<DeclId> left = unknownsOf(comparison.left, bound);
    const std::vector<DeclId> right = unknownsOf(comparison.right, bound);
    if (left.empty() && right.empty()) return body.push_back({comparison});
    if (comparison.op != ir::Op::Equal || left.size() + right.size() != 1) return;
    const DeclId unknown = left.empty() ? right.front() : left.front();
    const ExprId side = left.empty() ? comparison.right : comparison.left;
    const ExprId other = left.empty() ? comparison.left : comparison.right;
    if (!mayGive(model_[other].type, side, bound)) return;
    // A range gives its members to a variable, but cannot be an operand.
    if (model_[other].as(ir::Op::Range) != nullptr && !terms_.variableIn(side)) return;
    const std::optional<Solved> solved = terms_.solve(unknown, side, other);
    if (!solved) return;
    for (const ExprId remainder : solved->remainders) {
      body.push_back({ir::Comparison{ir::Op::Equal, remainder, terms_.build().integer(0)}});
    }
    body.push_back({ir::Comparison{ir::Op::Equal, terms_.build().ref(unknown), solved->value}});
  }

  void place(const ir::Aggregate& aggregate, const Bound& bound, ir::Body& body) {
    if (!unknownInputsOf(aggregate, bound).empty()) return;
    if (!unknownsOf(aggregate.bound, bound).empty()) {
      Bound after = bound;
      ir::noteBound(model_, {aggregate}, after);
      if (!unknownsOf(aggregate.bound, after).empty()) return;
      const bool isExtreme = aggregate.function >= ir::Aggregation::Min;
      for (const ir::Element& element : aggregate.elements) {
        if (isExtreme && !mayGive(model_[element.terms.front()].type, aggregate.bound, bound))
          return;
      }
    }
    ir::Aggregate ordered = aggregate;
    if (order(ordered.elements, bound)) body.push_back({std::move(ordered)});
  }

  bool mayGive(ir::TypeId given, ExprId taker, const Bound& bound) {
    const bool isArithmetic = model_[taker].as<ir::Operation>() != nullptr;
    if (given != ir::anyType || model_[taker].type == ir::anyType || isArithmetic) return true;
    for (const DeclId id : unknownsOf(taker, bound)) offeredAny_.insert(id);
    return false;
  }

  /// The outer variables that its elements read.
  std::vector<DeclId> unknownInputsOf(const ir::Aggregate& aggregate, const Bound& bound) const {
    std::vector<DeclId> inputs;
    ir::forEachTerm(ir::Rule{ir::Choice{aggregate.elements}}, [&](ExprId term) {
      for (const DeclId id : unknownsOf(term, bound)) {
        if (!terms_[id].isInner) inputs.push_back(id);
      }
    });
    return inputs;
  }

  const Terms& terms_;
  const ir::Model& model_;
  std::vector<DeclId> unbound_;
  Bound waiting_;
  Bound offeredAny_;
};

}  // namespace

bool orderPremises(const Terms& terms, ir::Rule& rule) { return Orderer(terms).order(rule); }

void requireSafety(const Terms& terms, ir::Rule& rule) {
  Orderer orderer(terms);
  if (!orderer.order(rule)) throw orderer.fault();
}

}  // namespace calque::frontends::sdl
