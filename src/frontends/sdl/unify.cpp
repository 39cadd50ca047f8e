#include "frontends/sdl/unify.hpp"

#include <algorithm>

#include "frontends/sdl/safety.hpp"
#include "ir/traverse.hpp"

namespace calque::frontends::sdl {
namespace {

/// The outer body, then the inner ones.
std::vector<ir::Body*> bodiesOf(ir::Rule& rule) {
  std::vector<ir::Body*> bodies{&rule.body};
  const auto add = [&](std::vector<ir::Element>& elements) {
    for (ir::Element& element : elements) bodies.push_back(&element.body);
  };
  for (ir::Premise& premise : rule.body) {
    if (auto* aggregate = std::get_if<ir::Aggregate>(&premise.content)) add(aggregate->elements);
  }
  if (auto* choice = std::get_if<ir::Choice>(&rule.head)) add(choice->elements);
  return bodies;
}

/// How often `part` is written in `term`.
std::size_t countIn(const ir::Model& model, ExprId term, ExprId part) {
  std::size_t count = term == part ? 1 : 0;
  ir::forEachChild(model[term].node, [&](ExprId child) { count += countIn(model, child, part); });
  return count;
}

std::size_t countIn(const ir::Model& model, const ir::Rule& rule, ExprId part) {
  std::size_t count = 0;
  ir::forEachTerm(rule, [&](ExprId term) { count += countIn(model, term, part); });
  return count;
}

class Unifier {
 public:
  Unifier(Terms& terms, ir::Rule& rule) : terms_(terms), model_(terms.model()), rule_(rule) {}

  /// Variables and literals go first, so that the uses of a variable can then be counted.
  void run() {
    for (const bool computed : {false, true}) {
      while (removeOne(computed)) {
      }
    }
  }

 private:
  struct Place {
    std::size_t body;
    std::size_t premise;
  };

  bool removeOne(bool computed) {
    const std::vector<ir::Body*> bodies = bodiesOf(rule_);
    for (std::size_t body = 0; body < bodies.size(); ++body) {
      for (std::size_t premise = 0; premise < bodies[body]->size(); ++premise) {
        const auto* equality = std::get_if<ir::Comparison>(&(*bodies[body])[premise].content);
        if (equality == nullptr || equality->op != ir::Op::Equal) continue;
        if (remove({body, premise}, equality->left, equality->right, computed)) return true;
      }
    }
    return false;
  }

  bool remove(Place place, ExprId left, ExprId right, bool computed) {
    if (left == right && terms_.isTotal(left)) {
      erase(rule_, place);
      return true;
    }
    if (keepsItsName(left, right)) std::swap(left, right);
    return substitute(place, left, right, computed) || substitute(place, right, left, computed);
  }

  static void erase(ir::Rule& rule, Place place) {
    ir::Body& body = *bodiesOf(rule)[place.body];
    body.erase(body.begin() + static_cast<std::ptrdiff_t>(place.premise));
  }

  /// Of two variables, the one that the source brought in first stays.
  bool keepsItsName(ExprId one, ExprId other) const {
    const std::optional<DeclId> first = terms_.variableIn(one);
    const std::optional<DeclId> second = terms_.variableIn(other);
    const auto rank = [&](DeclId id) {
      return std::tuple(terms_[id].path.empty(), !terms_[id].isGiven, id);
    };
    return first && second && rank(*first) < rank(*second);
  }

  bool substitute(Place place, ExprId old, ExprId value, bool computed) {
    const std::optional<DeclId> variable = terms_.variableIn(old);
    if (!variable || terms_[*variable].isInner != (place.body > 0) ||
        terms_.mentions(value, *variable) ||
        (model_[old].type != model_[value].type && model_[old].type != ir::anyType)) {
      return false;
    }
    const std::optional<DeclId> survivor = terms_.variableIn(value);
    const bool isPlain = survivor || model_[value].as<ir::Literal>() != nullptr;
    if (!isPlain && !(computed && isWorthInlining(old, value))) return false;

    ir::Rule changed = rule_;
    erase(changed, place);
    ir::replaceTerms(changed, [&](ExprId term) { return terms_.replaced(term, old, value); });
    if (!orderPremises(terms_, changed)) return false;
    rule_ = std::move(changed);
    if (survivor && terms_[*survivor].path.empty() &&
        terms_[*survivor].isInner == (place.body > 0)) {
      terms_[*survivor].path = terms_[*variable].path;
    }
    return true;
  }

  bool isWorthInlining(ExprId variable, ExprId value) const {
    // Two members of a range that give an attribute one value make one payment.
    const std::vector<DeclId>& read = model_[value].freeLocals;
    const auto isOfRange = [&](DeclId id) { return terms_[id].path.empty(); };
    if (std::holds_alternative<ir::Penalty>(rule_.head) &&
        std::any_of(read.begin(), read.end(), isOfRange)) {
      return false;
    }
    const std::size_t uses = countIn(model_, rule_, variable) - 1;
    if (terms_.isTotal(value)) return uses <= 1 || isSmall(value);
    // Elsewhere an undefined value would drop less than the whole instance.
    const auto* head = std::get_if<ir::Derivation>(&rule_.head);
    return uses == 1 && head != nullptr && countIn(model_, head->term, variable) == 1;
  }

  bool isSmall(ExprId value) const {
    bool small = true;
    ir::forEachChild(model_[value].node, [&](ExprId part) {
      small = small && (terms_.variableIn(part) || model_[part].as<ir::Literal>() != nullptr);
    });
    return small;
  }

  Terms& terms_;
  const ir::Model& model_;
  ir::Rule& rule_;
};

/// A record of distinct variables that stand nowhere else.
std::optional<ExprId> foldableIn(const ir::Model& model, ir::Rule& rule) {
  const std::vector<ExprId> heads = ir::headsOf(rule);
  std::set<ExprId> atoms(heads.begin(), heads.end());
  for (const ir::Body* body : bodiesOf(rule)) {
    ir::forEachAtom(*body, [&](const ir::Atom& atom) { atoms.insert(atom.term); });
  }
  std::vector<ExprId> roots;
  ir::forEachTerm(rule, [&](ExprId term) { roots.push_back(term); });
  std::optional<ExprId> found;
  ir::forEachNode(model, roots, [&](ExprId term) {
    const auto* record = model[term].as<ir::Construct>();
    if (found || record == nullptr || atoms.contains(term)) return;
    const std::size_t uses = countIn(model, rule, term);
    const auto isOwn = [&](ExprId argument) {
      return model[argument].as<ir::Ref>() != nullptr && countIn(model, rule, argument) == uses;
    };
    if (std::all_of(record->arguments.begin(), record->arguments.end(), isOwn)) found = term;
  });
  return found;
}

}  // namespace

void unify(Terms& terms, ir::Rule& rule) { Unifier(terms, rule).run(); }

void foldRecords(Terms& terms, ir::Rule& rule) {
  const ir::Model& model = terms.model();
  while (const std::optional<ExprId> record = foldableIn(model, rule)) {
    Variable whole = terms[model[*record].freeLocals.front()];
    if (whole.path.size() > 1) whole.path.pop_back();
    const ExprId variable = terms.variable(std::move(whole), model[*record].type);
    ir::replaceTerms(rule, [&](ExprId term) { return terms.replaced(term, *record, variable); });
  }
}

}  // namespace calque::frontends::sdl
