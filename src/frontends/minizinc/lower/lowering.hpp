#pragma once

#include <deque>
#include <functional>
#include <map>
#include <set>
#include <utility>

#include "frontends/minizinc/program.hpp"
#include "frontends/minizinc/typing/signatures.hpp"
#include "frontends/syntax/scope.hpp"

namespace calque::frontends::minizinc {

/// Types a program and builds its IR, in one pass. A name is declared when it is first needed, so
/// items may come in any order. A function is typed once for each instance that is called.
class Lowering {
 public:
  Lowering(ir::Model& model, const Sources& sources, Library& library, Diagnostics& diagnostics)
      : model_(model), sources_(sources), library_(library), diagnostics_(diagnostics) {}

  // items.cpp

  /// Types the formulas among the entries of `data`, and takes those that belong to the model.
  void lower(const Program& program, DataInputs& data);

  // data.cpp

  /// The expression in `span`, over the declarations that the model has already.
  ir::ExprId formulaIn(Span span, ir::TypeId type);

 private:
  /// Abandons an item that is built on one whose fault has been reported.
  struct FollowsFromFault : std::exception {};

  /// A name at the top level.
  struct Global {
    enum class State : std::uint8_t { Waiting, Open, Done, Faulty };

    /// Its item, or its mention in the type that it is a member of.
    const Tree* tree = nullptr;
    /// The comments and the layout of its item.
    ir::Item blank;
    const Tree* value = nullptr;
    data::Entry* entry = nullptr;
    /// The type that it is a member of.
    Global* owner = nullptr;
    State state = State::Waiting;
    std::optional<Term> term;
    /// Of a member that the data lists: what it means in the data itself.
    std::optional<Term> inData;
    /// If it names a type.
    std::optional<TypeInst> type;
  };

  /// Of an enumeration or a union type.
  struct Constructor {
    Global* owner = nullptr;
    /// Its place in a union type.
    std::size_t index = 0;
    /// In an enumeration: what makes a member, or with `⁻¹` takes it apart.
    std::optional<ir::FunctionId> function;
  };

  struct Instance {
    /// One for each leaf of the result.
    std::vector<ir::FunctionId> functions;
    /// Only the types count.
    Term result;
    bool isFaulty = false;
  };

  struct Overload {
    const Tree* tree = nullptr;
    Origin origin = Origin::Model;
    std::optional<Signature> signature;
    /// By the types of the parameters, and which of them are `var`.
    std::map<std::vector<std::size_t>, Instance> instances;
  };

  struct Resolution {
    Overload* overload;
    Fit fit;
  };

  /// Whose functions a call may mean.
  enum class Reach : std::uint8_t { All, Library };

  struct Context {
    syntax::Scope<Term> locals;
    Bindings bindings;
    const Overload* function = nullptr;
    /// In the library: the call in the model that led there.
    std::optional<Span> callSite;
    bool inOutput = false;
    bool inData = false;
  };

  /// Puts a new value in `place` during its life.
  template <class Held>
  class Scoped {
   public:
    Scoped(Held& place, Held value)
        : place_(place), outer_(std::exchange(place, std::move(value))) {}
    Scoped(const Scoped&) = delete;
    Scoped& operator=(const Scoped&) = delete;
    ~Scoped() { place_ = std::move(outer_); }

   private:
    Held& place_;
    Held outer_;
  };

  struct Entered : Scoped<Context> {
    Entered(Lowering& lowering, Context context) : Scoped(lowering.context_, std::move(context)) {}
  };

  /// Lets whose body is still to come, the outermost first.
  using OpenLets = std::vector<ir::Let>;
  using LeafMaker = std::function<Term(const std::string&, const TypeInst&, const Term*)>;

  Span at(const Tree& tree) const { return context_.callSite.value_or(tree.span); }
  TermBuilder builder(const Tree& tree) const { return {model_, at(tree)}; }
  TermBuilder builder(Span span) const { return {model_, span}; }

  // items.cpp
  bool attempt(const std::function<void()>& work);
  void collect(const Item& item);
  Global& introduce(const Tree& name);
  void assign(const Item& item);
  void lowerItem(const Item& item);
  void output(const Item& item);
  void solve(const Item& item);
  void placeFunctions();

  // declarations.cpp
  Global* findGlobal(const std::string& name);
  Global& declared(Global& global, Span use);
  void declareValue(Global& global);
  Term declareLeaf(const Tree& tree, const std::string& name, const TypeInst& type,
                   const Term* value);
  void addItem(ir::DeclId decl);
  void annotateItem(std::size_t place, const Global& global);
  Term conformed(const Tree& value, TypeInst& type, const std::string& name);
  Term conformed(Term value, TypeInst& type, const std::string& name, Span span);
  Term eachLeaf(const std::string& name, const TypeInst& type, const Term* value,
                const LeafMaker& make);
  ir::Decl shapeOf(const std::string& name, const TypeInst& type, Span span);
  std::vector<ir::ExprId> boundsOf(const TypeInst& type, Span span);
  ir::ExprId confined(ir::ExprId value, const TypeInst& type, Span span);

  // lets.cpp
  Term bindLocal(const std::string& name, const Term& value, bool isVar, Span span, OpenLets& lets);
  ir::ExprId under(const OpenLets& lets, ir::ExprId expr, Span span);
  Term let(const Tree& tree);
  void declareLocal(const Tree& item, OpenLets& lets);

  // type_insts.cpp
  TypeInst typeInst(const Tree& tree);
  TypeInst concreteTypeInst(const Tree& tree);
  TypeInst qualified(const Tree& tree);
  TypeInst arrayType(const Tree& tree);
  TypeInst recordType(const Tree& tree);
  std::optional<TypeInst> namedType(const Tree& tree);
  ir::ExprId fixedSet(const Tree& tree, std::string_view role);

  // data.cpp
  void collectData(DataInputs& inputs);
  void handBackData(DataInputs& inputs);
  bool isPlain(const data::Datum& datum, ir::TypeId base);
  void typeData(Global& global, TypeInst& type);

  // expressions.cpp
  Term term(const Tree& tree);
  Term termOf(const Tree& tree, ir::TypeId type);
  bool isOldCardinality(const Tree& tree) const;
  ir::ExprId formula(const Tree& tree);
  Term identifier(const Tree& tree);
  Term valueOf(const Global& global, const Tree& name);
  Term undeclared(const Tree& tree);
  Term conditional(const Tree& tree);
  std::vector<ir::ExprId> annotations(std::span<const Tree> trees);
  ir::ExprId fixed(ir::ExprId expr, Span span);

  // operators.cpp
  Term chain(const Tree& tree);
  Term operation(const Tree& sign, Terms operands, Span span);
  Term range(const Tree& tree, const std::function<ir::ExprId()>& universe);

  // collections.cpp
  Term packed(const Tree& tree);
  Term set(const Tree& tree);
  Term listOf(Terms elements, Span span);
  Term array(const Tree& tree);
  Term matrix(const Tree& tree);
  Term comprehension(const Tree& tree, bool isReduced);
  void addClause(const Tree& tree, ir::Clauses& clauses, OpenLets& lets);

  // indices.cpp
  Term index(const Tree& tree);
  Term subscript(const Tree& tree, const Term& array, std::size_t dimension);

  // calls/calls.cpp
  Term call(const Tree& tree);
  Term invoke(const std::string& name, Terms arguments, Span span, Reach reach = Reach::All);
  Term apply(Resolution chosen, Terms arguments, Span span);
  std::optional<Term> reduced(const std::string& name, const Terms& arguments, ir::TypeId result,
                              Span span);
  Term called(const Resolution& chosen, Signature types, const Terms& arguments, Span span);
  Term inlined(const Resolution& chosen, const Signature& types, const Terms& arguments, Span span);
  Term modernised(const Term& term, Span span);

  // calls/overloads.cpp
  std::vector<Overload*> candidates(const std::string& name, Reach reach);
  const Signature& signatureOf(Overload& overload, Span span);
  std::optional<Resolution> resolve(const std::string& name, const Terms& arguments, Span span,
                                    Reach reach);
  Error noOverload(const std::string& name, const Terms& arguments, Span span, Reach reach);
  bool isIntruder(const Overload& overload) const;
  bool isLastResort(const Tree& type, bool hasExtended);

  // calls/functions.cpp
  const Instance& instanceOf(const Resolution& chosen, const Signature& types, Span span);
  void define(Instance& instance, const Resolution& chosen, const Signature& types, Span span);
  ir::Function prototypeOf(const Overload& overload, Span span);
  std::string headerOf(const Tree& function) const;
  ir::Stage stageRead(ir::ExprId expr);
  void checkFunction(Overload& overload);

  // user_types/enumerations.cpp
  void collectMembers(Global& global);
  void declareEnumeration(Global& global);
  void addRun(const Tree& part, std::vector<ir::MemberRun>& runs);
  void defineMembers(const std::vector<ir::MemberRun>& runs, bool isKnown, Global& owner);
  void defineConstructor(const ir::MemberRun& run, ir::ExprId before, Global& owner);
  Term enumConstructed(ir::FunctionId function, const Term& argument, Span span);
  Term mentioned(Global& owner, const std::string& name, Span span);

  // user_types/records.cpp
  Term tuple(const Tree& tree);
  Term field(const Tree& tree);
  Term merged(const Terms& records, Span span);
  Term callOnRecords(const std::string& name, const Terms& arguments, const TypeInst& result,
                     Span span);
  Term comparedRecords(const std::string& name, const Terms& operands, Span span);
  Term shownRecord(const Term& record, bool asJson, Span span);
  void checkRepeatable(ir::ExprId expr, Span span) const;
  ir::ExprId assembled(const Term& record, Span span);

  // user_types/extended.cpp
  void declareExtension(Global& global);
  bool isExtended(const Term& term) const;
  bool isRedefinition(const Overload& overload) const;
  std::optional<Term> redefinedFold(const std::string& name, const Term& array, Span span);
  Term predefined(const std::string& name, Terms operands, Span span);
  Term isStandardValue(const Tree& tree);

  // user_types/unions.cpp
  static Error wrongArity(const ir::Constructor& constructor, std::size_t count, Span span);
  void declareUnion(Global& global);
  std::optional<Term> constructed(const std::string& name, const Terms& arguments, Span span);

  // user_types/cases.cpp
  Term caseOf(const Tree& tree);
  ir::ExprId matched(const Term& subject, const Tree& pattern, std::set<std::string>& bound,
                     const std::function<ir::ExprId()>& body);
  ir::ExprId matchedConstructor(const Term& subject, const Tree& pattern,
                                std::set<std::string>& bound,
                                const std::function<ir::ExprId()>& body);
  void warnOfMisspeltConstant(const Tree& name, ir::TypeId type);
  std::optional<Term> constantOf(const Tree& pattern, ir::TypeId type);

  ir::Model& model_;
  const Sources& sources_;
  Library& library_;
  Diagnostics& diagnostics_;
  const Program* program_ = nullptr;
  Context context_;

  std::map<std::string, Global> globals_;
  std::multimap<std::string, Constructor> constructors_;
  std::multimap<std::string, const Tree*> ownFunctions_;
  std::map<const Tree*, Overload> overloads_;
  /// Each function of the model, and how many items come before it.
  std::vector<std::pair<const Item*, std::size_t>> functionPlaces_;
  std::map<ir::ExprId, ir::Stage> stagesRead_;
  std::size_t instanceDepth_ = 0;
  /// The functions whose parameters are being typed.
  std::vector<const Overload*> openSignatures_;
  /// Trees that were parsed from data.
  std::deque<Tree> dataTrees_;
  /// The entries that stand for the fields of records.
  data::Object fieldEntries_;
  std::set<std::string> takenEntries_;
  std::optional<Span> dataInModel_;
  /// The view, with each record in one piece.
  std::vector<ir::Shown> wholeView_;
  /// The section of each part of the output.
  std::vector<std::string> outputSections_;
  const Item* solve_ = nullptr;
};

}  // namespace calque::frontends::minizinc
