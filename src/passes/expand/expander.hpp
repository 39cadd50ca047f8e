#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "passes/common/trials.hpp"
#include "passes/expand/partial_builder.hpp"
#include "passes/pass.hpp"

namespace calque::passes {

/// Inlines calls and lets, and reads computed arrays cell by cell. What is left holds integers,
/// Booleans and sets of integers, under the source's quantifiers and with its undefinedness.
/// New declarations and constraints are appended to the model's items.
class Expander {
 public:
  Expander(ir::Model& model, const PassOptions& options)
      : model_(model), options_(options), trials_(model, options.known) {}

  // declarations.cpp

  void declare(ir::DeclId source);
  ir::ExprId constraint(ir::ExprId condition) { return expand(condition, {{}, Polarity::Root}); }
  ir::ExprId cost(ir::ExprId term);

  // view.cpp
  ir::Shown shown(const ir::Shown& source);

  // search_order.cpp
  /// Adds the phases of an annotation that every target can follow, and passes over any other.
  void addPhases(ir::ExprId annotation);
  /// The Booleans that tell which of two tasks goes first, if the model leaves its search to us.
  const std::vector<ir::DeclId>& precedences() const { return precedences_; }

 private:
  /// How the truth of the nearest formula bears on the model.
  enum class Polarity : std::uint8_t { Root, Positive, Negative, Mixed };

  struct Frame;
  using Locals = std::shared_ptr<const Frame>;

  struct Place {
    Locals locals;
    Polarity polarity = Polarity::Mixed;
    /// In a total function: where its arguments are defined, its lets hold at the root.
    std::optional<ir::ExprId> totalWhere;
    bool inRecursion = false;
    bool inLibrary = false;
    /// An array of Booleans is being defined: `polarity` is that of its lets, not of its cells.
    bool inDefinition = false;

    Place with(Polarity other) const {
      return {locals, other, totalWhere, inRecursion, inLibrary, inDefinition};
    }
  };

  /// What the source expression `key`, mostly a local, stands for: `value`, or else `source`, which
  /// is expanded where it is used, since only there is its polarity known.
  struct Frame {
    Locals outer;
    ir::ExprId key;
    std::optional<ir::ExprId> value;
    ir::ExprId source{};
    Place place;
    std::size_t contextSize = 0;
    mutable std::map<Polarity, ir::ExprId> expanded;
  };

  /// Consecutive elements of an array: one for each binding of `clauses`.
  struct Segment {
    ir::Clauses clauses;
    ir::ExprId element;
  };

  /// Extends the context during its life.
  class Inside {
   public:
    explicit Inside(Expander& expander) : context_(expander.context_), size_(context_.size()) {}
    Inside(const Inside&) = delete;
    Inside& operator=(const Inside&) = delete;
    ~Inside() { context_.resize(size_); }

   private:
    ir::Clauses& context_;
    std::size_t size_;
  };

  PartialBuilder at(ir::ExprId expr) const { return {model_, model_[expr].span}; }

  // expressions.cpp
  /// A table that is made for `expr` gets the `name`.
  ir::ExprId expand(ir::ExprId expr, const Place& place, const std::string& name = "");
  ir::ExprId inlined(ir::ExprId expr, const Place& place);
  static Polarity flipped(Polarity polarity);
  static Polarity weakened(Polarity polarity);
  static const Frame* frameOf(ir::ExprId key, const Place& place);
  ir::ExprId valueOf(const Frame& frame, Polarity polarity);
  ir::ExprId literal(ir::ExprId expr);
  ir::ExprId operation(ir::ExprId expr, const ir::Operation& node, const Place& place);
  ir::ExprId indexed(ir::ExprId source, const std::vector<ir::ExprId>& indices, const Place& place);
  ir::ExprId connective(ir::ExprId expr, const ir::Operation& node, const Place& place);
  ir::ExprId conditional(ir::ExprId expr, const ir::Operation& node, const Place& place);
  ir::ExprId comparison(ir::Op op, ir::ExprId a, ir::ExprId b);
  ir::ExprId converted(ir::ExprId value, ir::TypeId type);
  ir::ExprId withDefault(ir::ExprId value, ir::ExprId otherwise);
  ir::ExprId hull(ir::ExprId set);
  ir::TypeId erased(ir::TypeId type);
  bool isExpressible(ir::TypeId type) const;

  // folds.cpp
  struct FoldState;
  ir::ExprId fold(ir::ExprId expr, const ir::Fold& node, const Place& place);
  ir::ExprId foldFrom(const FoldState& state, std::size_t next, ir::Clauses clauses, Place place);
  std::optional<ir::ExprId> overElements(const FoldState& state, std::size_t next,
                                         const ir::Clauses& clauses, const Place& place);
  ir::ExprId finishFold(const FoldState& state, ir::Clauses clauses, const Place& place);
  ir::ExprId combined(const FoldState& state, const std::vector<ir::ExprId>& parts);
  ir::ExprId extremum(ir::Reduction reduction, const ir::Clauses& clauses, ir::ExprId body);
  ir::ExprId listOf(const FoldState& state, const ir::Clauses& clauses, ir::ExprId body);
  void enter(const ir::Clause& clause);

  // calls.cpp
  ir::ExprId call(ir::ExprId expr, const ir::Call& node, const Place& place);
  ir::ExprId bindArguments(ir::ExprId expr, const ir::Call& node, const Place& place, Place& inner);
  ir::ExprId let(const ir::Let& node, const Place& place);
  ir::ExprId bind(ir::DeclId local, ir::ExprId source, const Place& from, Place& into);
  ir::ExprId restricted(ir::ExprId value, std::optional<ir::ExprId> domain);
  ir::ExprId imposed(ir::ExprId condition, ir::ExprId value, const Place& place);
  std::optional<ir::ExprId> domainOf(ir::ExprId source, const Place& place);
  ir::ExprId unknown(ir::ExprId expr, const std::string& name, const Place& place);
  void checkAssertion(const ir::Operation& node, const Place& place);

  // kept_calls.cpp
  bool readsOnlyBounded(ir::ExprId value) const;
  ir::ExprId asLists(ir::ExprId array);
  std::optional<ir::ExprId> allDifferent(const ir::Call& node, const Place& place);
  std::optional<ir::ExprId> ownConstraint(ir::ExprId expr, const ir::Function& function,
                                          const Place& inner);
  bool keepsName(ir::FunctionId id, const Place& inner) const;
  void holdLiteral(std::size_t position, Place& inner);
  ir::ExprId named(ir::ExprId expr, const ir::Call& node, ir::ExprId body, const Place& inner);

  // search_order.cpp
  std::optional<ir::DeclId> variableListedBy(const Segment& part) const;
  ir::DeclId defineOrder(const Segment& each, const std::string& name);
  std::vector<ir::DeclId> freeVariablesIn(ir::ExprId expr) const;
  std::vector<ir::DeclId> variablesSearched(ir::ExprId source);
  bool isOrdering(ir::ExprId formula) const;
  ir::ExprId withPrecedence(ir::ExprId disjunction);

  // variables.cpp
  ir::ExprId newVariable(ir::Decl shape, ir::TypeId cell, std::optional<ir::ExprId> domain,
                         const std::vector<ir::ExprId>& outerIndices);
  ir::ExprId newRelation(ir::Decl shape, std::optional<ir::ExprId> universe);
  void pinAbsent(ir::ExprId options, ir::ExprId pin, std::optional<ir::ExprId> domain);
  ir::ExprId hoisted(ir::Decl shape, ir::TypeId cell, std::optional<ir::ExprId> domain,
                     const std::vector<ir::ExprId>& indexSets);
  ir::ExprId closedSuperset(ir::ExprId set);
  ir::Clauses safeContext();
  void imposeAtRoot(ir::ExprId condition);

  // arrays.cpp
  bool isArray(ir::ExprId value) const;
  std::vector<ir::ExprId> indexSets(ir::ExprId array);
  ir::ExprId length(ir::ExprId array);
  std::optional<std::vector<Segment>> segments(ir::ExprId array);
  Segment byIndex(ir::ExprId array);
  ir::ExprId everyElement(ir::ExprId array, const std::function<ir::ExprId(ir::ExprId)>& test);
  ir::ExprId mapped(ir::ExprId array, const std::function<ir::ExprId(ir::ExprId)>& map);
  ir::ExprId tabulated(const std::vector<ir::ExprId>& sets,
                       const std::function<ir::ExprId(const std::vector<ir::ExprId>&)>& cell);
  ir::ExprId isDefined(ir::ExprId value);

  // cells.cpp
  ir::ExprId cellOf(ir::ExprId array, const std::vector<ir::ExprId>& indices);
  ir::ExprId nth(ir::ExprId array, ir::ExprId position);
  ir::ExprId nthListed(ir::ExprId array, ir::ExprId position);
  bool hasKnownClauses(const ir::Fold& list) const;
  std::vector<ir::ExprId> bindingTables(const ir::Fold& list, const PartialBuilder& build);
  ir::ExprId nthOfList(ir::ExprId array, ir::ExprId position);
  ir::ExprId instance(const ir::Fold& list, const std::vector<ir::ExprId>& values);
  ir::ExprId selected(const ir::Clauses& chosen, ir::ExprId element);
  ir::ExprId positionOf(const std::vector<ir::ExprId>& sets,
                        const std::vector<ir::ExprId>& indices);
  std::vector<ir::ExprId> indicesAt(const std::vector<ir::ExprId>& sets, ir::ExprId position);

  // sizes.cpp
  ir::ExprId settled(ir::ExprId condition);
  ir::ExprId sizeOf(ir::ExprId set);
  ir::ExprId lowOf(ir::ExprId set);
  ir::ExprId plainer(ir::ExprId value);

  // computable.cpp
  /// Of a function together with all that it calls.
  struct Reach {
    ir::Stage stage = ir::Stage::Constant;
    bool isRecursive = false;
  };
  const Reach& reachOf(ir::FunctionId id) const;
  ir::Stage ownStage(ir::ExprId expr);
  bool isComputable(ir::ExprId expr, const Place& place);
  bool needsTable(ir::ExprId expr) const;
  bool isView(ir::ExprId array) const;
  ir::ExprId closure(ir::ExprId expr, const Place& place);
  void forEachBound(ir::ExprId expr, const Place& place,
                    const std::function<void(const Frame&)>& visit) const;

  // tables.cpp
  ir::ExprId precomputed(ir::ExprId closed, const std::string& name, bool isPartial = true);
  ir::ExprId precomputedArray(ir::ExprId closed, const std::vector<ir::ExprId>& sets,
                              const std::string& name);
  ir::ExprId precomputedIndexSet(ir::ExprId array, std::size_t dimension, const std::string& name);
  ir::ExprId table(ir::ExprId closed, const std::string& name, bool isPartial);
  ir::ExprId newTable(ir::ExprId closed, const ir::Clauses& clauses, const std::string& name,
                      bool isPartial);
  ir::Clauses computableContext(ir::ExprId user);
  ir::DeclId appendKnown(ir::Decl decl, ir::TypeId cell, ir::Stage stage,
                         const std::function<ir::Value()>& value);

  // declarations.cpp
  void declareFixed(ir::DeclId source);
  void declareVariable(ir::DeclId source);
  std::optional<ir::ExprId> declaredDomain(const ir::Decl& decl, const Place& place);
  std::vector<ir::ExprId> declaredIndexSets(ir::DeclId source, std::optional<ir::ExprId> value);
  ir::ExprId wholeDefinition(const ir::Decl& decl) const;
  ir::Decl shapeOf(const ir::Decl& source, const std::vector<ir::ExprId>& sets) const;
  ir::ExprId define(ir::Decl shape, ir::ExprId value);
  ir::ExprId possibleContents(ir::ExprId value);

  // blanks.cpp
  std::optional<ir::ExprId> literalWithBlanks(const ir::Decl& decl) const;
  bool equateWithTable(ir::ExprId variable, ir::ExprId source);
  void equateListed(ir::ExprId variable, ir::ExprId source);

  // view.cpp
  ir::ExprId inSourceType(ir::ExprId value, ir::TypeId type);

  ir::Model& model_;
  const PassOptions& options_;
  Trials trials_;
  /// The generators and fixed conditions around the expression that is being expanded.
  ir::Clauses context_;
  std::map<ir::DeclId, ir::ExprId> globals_;
  /// By what they hold, and the bindings that they cover.
  std::map<std::pair<ir::ExprId, ir::Clauses>, ir::ExprId> tables_;
  std::map<std::pair<ir::ExprId, ir::Clauses>, ir::ExprId> arrays_;
  std::vector<ir::DeclId> standardBinders_;
  /// Of the fixed expressions without locals that stood outside any context.
  std::map<ir::ExprId, ir::ExprId> closedValues_;
  /// What the source says of a variable that has become a definition.
  std::map<ir::DeclId, ir::ExprId> declaredDomains_;
  std::map<ir::ExprId, ir::Stage> ownStages_;
  mutable std::map<ir::FunctionId, Reach> reaches_;
  std::vector<ir::FunctionId> calls_;
  std::vector<ir::DeclId> precedences_;
  std::size_t hoistedCount_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace calque::passes
