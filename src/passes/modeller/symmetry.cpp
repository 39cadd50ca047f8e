// Orders interchangeable elements. A solution must be no greater than its image under the exchange
// of two, in one order of all cells, so the least of each class of symmetric solutions is left.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "ir/evaluator.hpp"
#include "ir/substitute.hpp"
#include "passes/common/items.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/modeller/distinctions.hpp"
#include "passes/modeller/modeller.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

namespace {

/// The elements of one sort, which some variable has as indices or values.
struct SortedDomain {
  Sorts::Sort sort;
  ExprId elements;
  std::string name;
  Span span;
  Distinctions distinctions;
};

/// Under `clauses`, two elements that may be exchanged, with `a` before `b`.
struct Exchange {
  Clauses clauses;
  ExprId a;
  ExprId b;
};

class Symmetry {
 public:
  Symmetry(Model& model, const PassOptions& options)
      : m_(model, options), model_(model), sorts_(model) {
    for (const DeclId id : model.declarations()) {
      if (model[id].isFree() && !model[id].existential) variables_.push_back(id);
    }
  }

  void run() {
    // All are analysed before any is ordered, since an order tells its elements apart.
    for (const SortedDomain& domain : domains()) {
      if (domain.distinctions.obstacle) {
        m_.options.explain(
            *domain.distinctions.obstacle,
            fmt::format("this tells the {} apart, so they are not ordered", domain.name));
      } else {
        order(domain);
      }
    }
  }

 private:
  std::vector<SortedDomain> domains() {
    std::vector<SortedDomain> found;
    std::set<Sorts::Sort> seen;
    const auto add = [&](Sorts::Sort sort, ExprId elements, DeclId variable, const char* part) {
      if (isInfinite(model_, elements) || !seen.insert(sort).second) return;
      const auto* named = model_[elements].as<Ref>();
      found.push_back({sort, elements,
                       named != nullptr ? fmt::format("members of '{}'", model_[named->decl].name)
                                        : fmt::format("{} of '{}'", part, model_[variable].name),
                       model_[variable].span, distinctionsOf(model_, sorts_, sort, elements)});
    };
    for (const DeclId variable : variables_) {
      const Decl& decl = model_[variable];
      for (std::size_t i = 0; i < decl.dimensions.size(); ++i)
        add(sorts_.ofDimension(variable, i), decl.dimensions[i].set, variable, "indices");
      const auto* element = std::get_if<ElementOf>(&decl.domain);
      if (element != nullptr && m_.cellOf(variable) != boolType)
        add(sorts_.ofValues(variable), element->set, variable, "values");
    }
    return found;
  }

  void order(const SortedDomain& domain) {
    const std::size_t first = model_.items.size();
    const bool allAlike = domain.distinctions.all.empty() && isContiguous(model_, domain.elements);
    const std::optional<Exchange> exchange = allAlike ? neighbours(domain) : classmates(domain);
    if (!exchange) return;
    std::vector<Stretch> stretches;
    for (const DeclId variable : variables_) compare(variable, domain, *exchange, stretches);
    const ExprId ordered =
        Simplifier(model_, domain.span)
            .reduce(Reduction::Forall, exchange->clauses, m_.lexOrder(stretches));
    appendUnderComments(model_, first,
                        {Constraint{ordered},
                         {},
                         fmt::format("Symmetry: interchangeable {} are in order", domain.name)});
  }

  Exchange neighbours(const SortedDomain& domain) const {
    m_.options.explain(domain.span,
                       fmt::format("nothing tells the {} apart, so they are ordered", domain.name));
    const Simplifier build(model_, domain.span);
    const TypeId type = model_.types.element(model_[domain.elements].type);
    const DeclId a = build.local("a", type);
    const Operation* range = model_[model_.unfolded(domain.elements)].as(Op::Range);
    if (range != nullptr && type == intType) {
      const ExprId butLast = build.range(range->operands[0], build.plus(range->operands[1], -1));
      return {{Clause::generator(a, butLast)}, build.ref(a), build.plus(build.ref(a), 1)};
    }
    const DeclId b = build.local("b", type);
    const ExprId adjoin = build.apply(
        Op::Equal, {build.ordinal(build.ref(b)), build.plus(build.ordinal(build.ref(a)), 1)});
    return {{Clause::generator(a, domain.elements), Clause::generator(b, domain.elements),
             Clause::filter(adjoin)},
            build.ref(a),
            build.ref(b)};
  }

  bool needsData(const SortedDomain& domain) const {
    const auto reads = [&](const Clause& clause) {
      return model_[clause.expr].stage == Stage::Data;
    };
    return model_[domain.elements].stage == Stage::Data ||
           std::ranges::any_of(domain.distinctions.all, [&](const Distinction& each) {
             return std::ranges::any_of(joined(each.context, {Clause::filter(each.expr)}), reads);
           });
  }

  /// For each element, the set of the next in its class. Gives the number of elements with one.
  std::size_t fill(Decl& next, const SortedDomain& domain) const {
    const Value elements = *Evaluator(model_).evaluate(domain.elements);
    ArrayValue array{{elements}, std::vector(elements.items().size(), Value::set({}))};
    const auto classes = interchangeable(model_, elements, domain.distinctions.all);
    for (const std::vector<Value>& members : classes) {
      for (std::size_t i = 1; i < members.size(); ++i)
        array.cells[*elements.find(members[i - 1])] = Value::set({members[i]});
    }
    next.value = Value::array(std::move(array));
    const std::size_t ordered = elements.items().size() - classes.size();
    m_.options.explain(
        domain.span, ordered == 0
                         ? fmt::format("no two {} are interchangeable", domain.name)
                         : fmt::format("the {} {} fall into {} interchangeable {}, ordered within",
                                       elements.items().size(), domain.name, classes.size(),
                                       classes.size() == 1 ? "class" : "classes"));
    return ordered;
  }

  std::optional<Exchange> classmates(const SortedDomain& domain) const {
    const Simplifier build(model_, domain.span);
    const TypeId sets = model_[domain.elements].type;
    const DeclId a = build.local("a", model_.types.element(sets));
    const DeclId b = build.local("b", model_.types.element(sets));
    const auto* named = model_[domain.elements].as<Ref>();
    Decl next{.name = (named != nullptr ? model_[named->decl].name : "next") + "_alike",
              .span = domain.span,
              .role = needsData(domain) ? Role::Parameter : Role::Constant,
              .type = model_.types.array(1, sets),
              .dimensions = {{a, domain.elements}},
              .domain = SubsetOf{domain.elements, build.range(build.integer(0), build.integer(1))},
              .introduced = true};
    if (next.role == Role::Parameter && !model_.hasData) {
      m_.options.explain(
          domain.span,
          fmt::format("the {} that the data does not tell apart are ordered", domain.name));
    } else if (fill(next, domain) == 0 && next.role == Role::Constant) {
      return std::nullopt;
    }
    const std::string description = next.name + " gives each the next of its kind";
    const DeclId id = appendDeclaration(model_, std::move(next), description);
    return Exchange{
        {Clause::generator(a, domain.elements), Clause::generator(b, build.ownCell(id))},
        build.ref(a),
        build.ref(b)};
  }

  /// Adds the stretches in which the cells of `variable` meet their images.
  void compare(DeclId variable, const SortedDomain& domain, const Exchange& exchange,
               std::vector<Stretch>& stretches) {
    const Decl& decl = model_[variable];
    const Simplifier build(model_, decl.span);
    const auto [pairs, a, b] = exchange;
    std::size_t sortedDimensions = 0;
    for (std::size_t i = 0; i < decl.dimensions.size(); ++i)
      sortedDimensions += sorts_.ofDimension(variable, i) == domain.sort ? 1 : 0;
    const bool holdsElements = sorts_.ofValues(variable) == domain.sort;
    if (sortedDimensions == 0 && !holdsElements) return;

    Clauses clauses;
    Replacements own;
    Replacements image;
    for (std::size_t i = 0; i < decl.dimensions.size(); ++i) {
      const Dimension& dimension = decl.dimensions[i];
      const bool isSorted = sorts_.ofDimension(variable, i) == domain.sort;
      // Where only one index changes, the first difference lies in the slice of `a`.
      if (isSorted && sortedDimensions == 1 && !holdsElements &&
          isSameSet(model_, dimension.set, domain.elements)) {
        own[dimension.binder] = a;
        image[dimension.binder] = b;
        continue;
      }
      clauses.push_back(Clause::generator(model_.declare(model_[dimension.binder]), dimension.set));
      const ExprId index = own[dimension.binder] = build.ref(*clauses.back().binder);
      image[dimension.binder] =
          isSorted ? build.choice(build.apply(Op::Equal, {index, a}), b,
                                  build.choice(build.apply(Op::Equal, {index, b}), a, index))
                   : index;
    }
    if (decl.where) clauses.push_back(Clause::filter(substitute(model_, *decl.where, own)));
    const ExprId mine = substitute(model_, build.ownCell(variable), own);
    const ExprId theirs = substitute(model_, build.ownCell(variable), image);
    compareCells({clauses, mine, theirs}, holdsElements ? &exchange : nullptr, stretches);
    m_.searchInOrder(variable, SearchPhase::Choice::Descending);
  }

  /// True comes before false, and whether cells have values before what those are. The values are
  /// exchanged too if `exchange` is given.
  void compareCells(Stretch cells, const Exchange* exchange,
                    std::vector<Stretch>& stretches) const {
    const Simplifier build = m_.at(cells.lesser);
    auto& [clauses, mine, theirs] = cells;
    if (model_[mine].type == boolType) return stretches.push_back({clauses, theirs, mine});
    ExprId hasMine = build.boolean(true);
    ExprId hasTheirs = hasMine;
    if (model_.types.is(model_[mine].type, TypeKind::Option)) {
      hasMine = build.operation(Op::Occurs, {mine});
      hasTheirs = build.operation(Op::Occurs, {theirs});
      if (mine != theirs) stretches.push_back({clauses, hasTheirs, hasMine});
      mine = build.operation(Op::ValueOrAny, {mine});
      theirs = build.operation(Op::ValueOrAny, {theirs});
    }
    const auto times = [&](ExprId term, ExprId condition) {
      return build.apply(Op::Multiply, {term, build.apply(Op::BoolToInt, {condition})});
    };
    ExprId image = build.ordinal(theirs);
    if (exchange != nullptr) {
      const ExprId isA = build.all({hasTheirs, build.apply(Op::Equal, {theirs, exchange->a})});
      const ExprId isB = build.all({hasTheirs, build.apply(Op::Equal, {theirs, exchange->b})});
      if (mine == theirs) return stretches.push_back({clauses, isB, isA});
      const ExprId gap =
          build.apply(Op::Subtract, {build.ordinal(exchange->b), build.ordinal(exchange->a)});
      image = build.apply(Op::Subtract,
                          {build.apply(Op::Add, {image, times(gap, isA)}), times(gap, isB)});
    }
    stretches.push_back({clauses, times(build.ordinal(mine), hasMine), times(image, hasTheirs)});
  }

  Modeller m_;
  Model& model_;
  Sorts sorts_;
  std::vector<DeclId> variables_;
};

void breakSymmetry(Model& model, const PassOptions& options) {
  if (!options.breaksSymmetry) return;
  if (!model.search) return Symmetry(model, options).run();
  options.explain(model[*model.search].span,
                  "this search may tell any elements apart, so none are ordered");
}

}  // namespace

const Pass& symmetryPass() {
  static const Pass pass{
      "symmetry", {Feature::Undefinedness, Feature::Relations}, {}, breakSymmetry};
  return pass;
}

}  // namespace calque::passes
