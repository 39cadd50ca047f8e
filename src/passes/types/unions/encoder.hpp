#pragma once

#include <functional>
#include <map>
#include <memory>
#include <unordered_map>

#include "passes/types/unions/family.hpp"
#include "passes/types/unions/shapes.hpp"

namespace calque::passes {

/// Rewrites declarations, functions and expressions so that each term lies in arrays.
class UnionEncoder {
 public:
  UnionEncoder(ir::Model& model, const PassOptions& options)
      : model_(model), options_(options), source_(model) {}

  // unions.cpp
  void run();

 private:
  /// What stands for a term, or an array of terms, while the expression around it is rewritten.
  struct Term {
    ir::TypeId type;
    /// Without it, the root is `constructor`, and its arguments are known one by one.
    std::optional<Stored> stored;
    std::size_t constructor = 0;
    /// Both have an entry for each argument, and its type tells which of them counts.
    std::vector<ir::ExprId> payloads;
    std::vector<Term> children;
    /// Stands in for all the rest where only the number of places is asked for.
    std::optional<ir::ExprId> size;

    bool operator==(const Term&) const = default;
  };
  /// What the locals of the source stand for.
  struct Scope {
    std::map<ir::DeclId, ir::ExprId> values;
    std::map<ir::DeclId, Term> terms;
    /// Another test has made sure that the term being computed is defined.
    bool isKnownToExist = false;
  };
  /// An encoded function without its body.
  struct Head {
    ir::Function function;
    Scope scope;
    /// That the arguments have no more than their declared levels.
    std::vector<ir::ExprId> levelsFit;
  };
  /// No expression has a term as its value any more, so the user of a term is rewritten inside the
  /// lets and conditions that the term needs.
  using WithTerm = std::function<ir::ExprId(const Term&)>;
  using WithScope = std::function<ir::ExprId(const Scope&)>;
  using WithValue = std::function<ir::ExprId(ir::ExprId)>;
  using WithValues = std::function<ir::ExprId(const std::vector<ir::ExprId>&)>;
  /// Gets the number of an argument, and the term whose arguments are known one by one.
  using WithArgument = std::function<ir::ExprId(std::size_t, const Term&)>;
  /// Gets an expression of the source, in its scope.
  using WithSource = std::function<ir::ExprId(ir::ExprId, const Scope&)>;

  Maker at(ir::ExprId id) const { return {model_, model_[id].span}; }

  // unions.cpp
  bool holdsTerms(ir::TypeId type) const;
  Family& familyOf(ir::TypeId type);
  void formFamilies();
  void rewrite(ir::Decl& decl, const Scope& scope);
  void nameSetsOf(ir::Decl& decl);
  void placeResultFunctions();
  void encodeItem(ir::Item item);
  void encodeView();

  // declarations.cpp
  void declare(ir::DeclId id);
  void declareFixed(ir::DeclId id, std::optional<ir::ExprId> level);
  void declareVariable(ir::DeclId id, std::optional<ir::ExprId> level);
  void fixTags(const Shape& root, const Stored& term);
  std::vector<ir::Decl> columnsFor(const ir::Decl& decl, ir::ExprId size);
  Term append(ir::DeclId id, std::vector<ir::Decl> columns);
  std::optional<ir::ExprId> levelIn(ir::ExprId domain, const Scope& scope);
  std::optional<ir::ExprId> levelOf(const ir::Decl& decl, const Scope& scope);
  ir::ExprId levelByType(ir::TypeId type, Span span);

  // expressions.cpp
  bool involvesTerms(ir::ExprId id);
  ir::ExprId encode(ir::ExprId id, const Scope& scope);
  ir::ExprId onTerms(ir::ExprId id, const ir::Operation& node, const Scope& scope);
  ir::ExprId byPattern(const Maker& make, ir::ExprId misses, ir::ExprId others,
                       ir::ExprId own) const;
  ir::ExprId indexSetOf(ir::ExprId array, std::size_t dimension, const Scope& scope);
  ir::Clauses clausesIn(const ir::Clauses& clauses, Scope& scope);
  ir::ExprId let(const ir::Let& node, const Scope& scope, const WithScope& body);
  ir::ExprId bind(ir::DeclId local, ir::ExprId source, const Scope& from, Scope into,
                  const WithScope& body);
  ir::ExprId named(const std::string& name, ir::ExprId value, const WithValue& user);
  ir::ExprId match(const ir::Match& node, const Scope& scope, bool isFormula,
                   const WithScope& body);
  ir::ExprId text(const Term& term);

  // functions.cpp
  bool changes(const ir::Function& function) const;
  bool isRecursive(ir::FunctionId id) const;
  bool computesItsResult(ir::FunctionId id) const;
  Term addTerm(ir::Function& function, const ir::Decl& parameter);
  Head headOf(ir::FunctionId id);
  ir::FunctionId function(ir::FunctionId id);
  ir::FunctionId partOfResult(ir::FunctionId id, std::optional<std::size_t> column);
  ir::ExprId withArguments(const ir::Call& node, const Scope& scope, std::size_t next,
                           std::vector<ir::ExprId> given, const WithValues& user);
  ir::ExprId call(ir::ExprId id, const Scope& scope, const Term* result);
  ir::ExprId inlined(const ir::Call& node, std::size_t next, const Scope& from, const Scope& into,
                     const WithSource& user);
  std::optional<ir::ExprId> levelOfResult(const ir::Call& node, const Scope& scope);
  ir::ExprId ofRecursion(ir::ExprId id, const Scope& scope, const WithTerm& user);

  // terms.cpp
  ir::ExprId withTerm(ir::ExprId id, const Scope& scope, const WithTerm& user);
  std::optional<ir::ExprId> throughWrappers(ir::ExprId id, const Scope& scope,
                                            const WithSource& user);
  ir::ExprId ofOperation(ir::ExprId id, const ir::Operation& node, const Scope& scope,
                         const WithTerm& user);
  ir::ExprId constructed(ir::ExprId id, const Scope& scope, const Term& made, const WithTerm& user);
  ir::ExprId ofValue(const ir::Value& value, const ir::Expr& place, const WithTerm& user);
  ir::ExprId element(const ir::Operation& node, const Scope& scope, const Term& array,
                     const WithTerm& user);
  ir::ExprId fresh(const ir::Decl& shape, const std::vector<ir::ExprId>& sets, ir::ExprId level,
                   const WithTerm& user);
  Term termOf(const ir::Value& value, ir::TypeId type, Span span) const;

  // equality.cpp
  ir::ExprId equals(ir::ExprId id, const Scope& scope, const Term& target);
  ir::ExprId areEqual(const Term& a, const Term& b);
  ir::ExprId hasRoot(const Term& term, std::size_t constructor, const WithArgument& test);
  Term opened(const Term& term, std::size_t constructor);
  ir::ExprId isUpTo(const Term& term, std::optional<ir::ExprId> level);
  ir::ExprId everyElement(const Term& term, const WithTerm& test);

  // storage.cpp
  ir::ExprId sizeOf(const Term& term);
  ir::ExprId sizeOf(ir::ExprId id, const Scope& scope);
  ir::ExprId cellAt(const Term& term, std::size_t column, ir::ExprId place);
  ir::ExprId cellsOf(const Term& term, std::size_t column, ir::ExprId size);
  Stored stored(const Term& term);
  ir::ExprId sideBySide(ir::ExprId id, const Scope& scope, const std::vector<Term>& done,
                        const WithTerm& user);
  ir::ExprId joinedTerms(const std::vector<Term>& parts, ir::TypeId type,
                         const std::vector<ir::ExprId>& sets, const WithTerm& user);
  ir::ExprId listed(ir::ExprId id, const Scope& scope, const WithTerm& user);
  ir::ExprId shaped(std::vector<ir::ExprId> cells, const std::vector<ir::ExprId>& sets,
                    ir::TypeId type, const WithTerm& user);

  ir::Model& model_;
  const PassOptions& options_;
  /// Gives the values of fixed terms, and the bodies of functions as they were.
  const ir::Model source_;
  std::vector<std::unique_ptr<Family>> families_;
  std::map<ir::TypeId, Family*> familyOfType_;
  std::map<ir::DeclId, Term> globals_;
  std::map<ir::FunctionId, ir::FunctionId> functions_;
  std::map<std::pair<ir::FunctionId, std::optional<std::size_t>>, ir::FunctionId> parts_;
  std::map<ir::DeclId, Shape> shapes_;
  /// The payloads that a pattern has read, with the domains that they are known to lie in.
  std::map<ir::ExprId, std::optional<ir::ExprId>> payloadDomains_;
  std::unordered_map<ir::ExprId, bool> involved_;
};

}  // namespace calque::passes
