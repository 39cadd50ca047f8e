#pragma once

#include <functional>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <unordered_map>
#include <utility>

#include "passes/common/context.hpp"
#include "passes/common/prover.hpp"
#include "passes/common/simplifier.hpp"
#include "passes/pass.hpp"
#include "passes/relations/representation.hpp"

namespace calque::passes {

/// Turns safe expressions over tuples, sets and relations into the core. Declarations that it
/// needs on the way are appended to the model's items.
class Lowering {
 public:
  Lowering(ir::Model& model, const PassOptions& options)
      : model_(model),
        options_(options),
        prover_(model),
        mayRecurse_(options.accepted.contains(ir::Feature::RecursiveDefinitions)) {}

  // tours.cpp

  /// A formula that must hold.
  ir::ExprId constraint(ir::ExprId condition);

  // expressions.cpp

  /// A Boolean, an integer, a name, or a fixed set of integers or names.
  ir::ExprId single(ir::ExprId expr);
  const Terms& terms(ir::ExprId expr);

  // declarations.cpp

  /// Appends what stands for the declaration in `item`.
  void declare(ir::Item item);
  /// The comments of declarations that left no item.
  std::vector<std::string> takeComments() { return std::exchange(pendingComments_, {}); }
  /// The lowered form of an expression of the view.
  ir::ExprId shown(ir::ExprId value);

 private:
  /// What is known inside a clause. Equal clauses in one place lead to the same scope, so folds
  /// that shared nodes before lowering still do.
  struct Scope {
    Scope* outer = nullptr;
    ir::Clauses clauses;
    std::unordered_map<ir::ExprId, Terms> lowered;
    std::map<ir::Clause, std::unique_ptr<Scope>> inner;
    std::optional<ir::DeclId> binder;
  };
  using Body = std::function<ir::ExprId(const ir::Clauses&)>;
  using AtIndices = std::function<ir::ExprId(const Terms&)>;

  /// One side of a relation: generators over its columns, and a filter if it is no product.
  struct Side {
    std::vector<ir::Dimension> dimensions;
    Listing listing;
    ir::ExprId where{};
  };

  Simplifier at(ir::ExprId expr) const { return {model_, model_[expr].span}; }

  // expressions.cpp
  Terms lower(ir::ExprId expr);
  Terms operation(ir::ExprId expr, const ir::Operation& node);
  ir::ExprId fold(ir::ExprId expr, const ir::Fold& node);
  ir::ExprId within(std::span<const ir::Clause> clauses, ir::Clauses lowered, const Body& body);
  ir::ExprId inScope(Scope& scope, const std::function<ir::ExprId()>& body);
  ir::ExprId equality(ir::ExprId expr, const ir::Operation& node);
  ir::ExprId division(ir::ExprId expr, const ir::Operation& node);
  ir::ExprId select(ir::ExprId array, Terms indices);
  Terms application(const ir::Operation& node);
  ir::ExprId occurrence(ir::ExprId option);
  ir::ExprId variableChoice(ir::ExprId condition, ir::ExprId then, ir::ExprId otherwise) const;
  std::optional<ir::ExprId> foldedIfWide(ir::ExprId expr) const;
  ir::ExprId clamped(ir::ExprId term, ir::ExprId set);

  // sets.cpp
  ir::ExprId expanded(ir::ExprId set) const;
  const Representation* representationOf(ir::ExprId expr);
  Listing list(ir::ExprId set, const std::string& name);
  Listing listPartners(const ir::Operation& image, const std::vector<ir::DeclId>& binders);
  ir::ExprId overMembers(ir::Reduction reduction, ir::ExprId set, const AtIndices& body);
  ir::ExprId size(ir::ExprId set);
  ir::ExprId sameMembers(ir::ExprId a, ir::ExprId b);

  // membership.cpp
  ir::ExprId member(const Terms& value, ir::ExprId set);
  ir::ExprId inRange(ir::ExprId value, ir::ExprId range);
  ir::ExprId inRepresented(const Terms& value, const Representation& representation);
  ir::ExprId inTable(const Terms& value, ir::DeclId table);
  ir::ExprId matching(const ir::Fold& comprehension, const Terms& value,
                      const std::function<ir::ExprId(const ir::Clauses&, const Terms&)>& finish);
  ir::ExprId lookUp(ir::DeclId array, const Terms& indices, const AtIndices& test);
  ir::ExprId allEqual(const Terms& a, const Terms& b) const;

  // declarations.cpp
  ir::ExprId column(ir::ExprId set, const std::string& name);
  std::vector<ir::ExprId> loweredColumns(ir::ExprId set, const std::string& name);
  std::vector<ir::Dimension> dimensionsOver(const std::vector<ir::ExprId>& sets);
  ir::DeclId addPart(const ir::Decl& whole, std::string name, ir::TypeId cell,
                     std::vector<ir::Dimension> dimensions, ir::Domain domain);
  std::vector<ir::DeclId> addParts(const ir::Decl& whole,
                                   const std::vector<ir::Dimension>& dimensions,
                                   const std::vector<ir::ExprId>& sets, bool optional);
  void declareSimple(ir::DeclId id);
  void declareComponents(ir::DeclId id);
  void declareFixedRelation(ir::DeclId id);
  bool defineByComprehension(const ir::Decl& decl, const Representation& representation);
  ir::ExprId usedValues(ir::DeclId relation, std::size_t position);
  void fill(ir::DeclId id, const Representation& representation);

  // variables.cpp
  Side side(ir::ExprId set, const std::string& name);
  void declareSetVariable(ir::DeclId id);
  void declareFunctionVariable(ir::DeclId id, const ir::RelationOf& domain);
  ir::ExprId declareMatrix(ir::DeclId id, std::vector<ir::Dimension> dimensions, ir::ExprId where);
  ir::ExprId multiplicity(const Side& each, const Side& partner, ir::ExprId related,
                          ir::ExprId allowed);
  bool addInjectivity(const ir::RelationOf& domain, const Side& left, const Terms& result);
  std::optional<ir::ExprId> pairCount(ir::ExprId side, ir::ExprId multiplicity, ir::ExprId partners,
                                      End end);
  void addDoubleCounting(const ir::Decl& relation);
  ir::ExprId preimageCounts(ir::DeclId function, const ir::RelationOf& domain, const Side& left,
                            const Terms& result);

  // closure.cpp
  ir::ExprId path(const ir::Operation& node);
  Representation declareClosure(ir::ExprId relation);
  Representation computedClosure(ir::ExprId relation, const ir::Decl& closure);
  ir::DeclId recursiveClosure(ir::ExprId relation, const ir::Decl& closure,
                              const std::vector<ir::Dimension>& pairs);
  ir::DeclId layeredClosure(ir::ExprId relation, const ir::Decl& closure,
                            const std::vector<ir::Dimension>& pairs);
  ir::ExprId rank(std::span<const ir::Dimension> dimensions, const Terms& indices);

  // tours.cpp
  bool isTour(Context context, ir::ExprId formula);
  ir::ExprId tour(ir::ExprId formula);
  ir::ExprId isLeast(const ir::Dimension& member);
  ir::ExprId tourByReaching(ir::DeclId next);
  ir::ExprId tourByPlaces(ir::DeclId next);

  ir::Model& model_;
  const PassOptions& options_;
  Prover prover_;
  bool mayRecurse_;
  Scope root_;
  Scope* scope_ = &root_;
  std::map<ir::DeclId, Representation> representations_;
  /// Literal sets of tuples and closures, by the expression that they stand for.
  std::map<ir::ExprId, ir::DeclId> tables_;
  std::map<ir::ExprId, Representation> closures_;
  std::map<ir::ExprId, ir::ExprId> namedColumns_;
  std::vector<std::string> pendingComments_;
  /// Arrays whose cells are known to be all different.
  std::set<ir::DeclId> injective_;
};

}  // namespace calque::passes
