// The arrays that stand for each declaration; `variables.cpp` has those of set variables.
#include <algorithm>

#include "ir/evaluator.hpp"
#include "ir/traverse.hpp"
#include "passes/common/items.hpp"
#include "passes/common/rewriter.hpp"
#include "passes/common/set_shape.hpp"
#include "passes/relations/lowering.hpp"
#include "support/text.hpp"

namespace calque::passes {

using namespace ir;
using Kind = Representation::Kind;

namespace {

/// The value of a set, as a range if it is one.
ExprId written(const Simplifier& build, const Value& set, TypeId type, bool isNumeric) {
  const std::vector<Value>& members = set.items();
  const bool isRange =
      isNumeric && members.size() > 1 &&
      members.back().asInt() - (std::ssize(members) - 1) == members.front().asInt();
  if (!isRange) return build.literal(set, type);
  return build.range(build.integer(members.front().asInt()), build.integer(members.back().asInt()));
}

}  // namespace

/// The lowered form of a set that indexes an array. Anything longer than a name or a range gets a
/// name, since every access may repeat it.
ExprId Lowering::column(ExprId set, const std::string& name) {
  if (const auto known = namedColumns_.find(set); known != namedColumns_.end())
    return known->second;
  const Expr& source = model_[set];
  const Simplifier build = at(set);
  const bool isListed = source.as(Op::SetOf) != nullptr && source.stage == Stage::Constant;
  ExprId lowered = isListed ? written(build, *Evaluator(model_).evaluate(set), source.type,
                                      model_.types.element(source.type) == intType)
                            : single(set);
  if (model_[lowered].as<Ref>() == nullptr && model_[lowered].as(Op::Range) == nullptr) {
    const DeclId named = appendDeclaration(model_, {.name = name,
                                                    .span = source.span,
                                                    .role = Role::Constant,
                                                    .type = source.type,
                                                    .definition = lowered,
                                                    .introduced = true});
    lowered = build.ref(named);
  }
  return namedColumns_[set] = lowered;
}

std::vector<Dimension> Lowering::dimensionsOver(const std::vector<ExprId>& sets) {
  std::vector<Dimension> dimensions;
  for (const ExprId set : sets) {
    const auto* ref = model_[set].as<Ref>();
    const std::string initial =
        ref != nullptr ? snakeCase(asciiIdentifier(model_[ref->decl].name)).substr(0, 1) : "i";
    dimensions.push_back({at(set).local(initial, model_.types.element(model_[set].type)), set});
    prover_.extents().bind({Clause::generator(dimensions.back().binder, set)});
  }
  return dimensions;
}

std::vector<ExprId> Lowering::loweredColumns(ExprId set, const std::string& name) {
  std::vector<ExprId> lowered;
  for (const ExprId each : prover_.extents().finiteColumns(set))
    lowered.push_back(column(each, name));
  return lowered;
}

DeclId Lowering::addPart(const Decl& whole, std::string name, TypeId cell,
                         std::vector<Dimension> dimensions, Domain domain) {
  return appendArray(model_,
                     {.name = std::move(name),
                      .span = whole.span,
                      .role = whole.role,
                      .dimensions = std::move(dimensions),
                      .domain = domain,
                      .introduced = whole.introduced,
                      .existential = whole.existential,
                      .stage = whole.stage},
                     cell);
}

/// One array for each of `sets`, which are the domains of their cells.
std::vector<DeclId> Lowering::addParts(const Decl& whole, const std::vector<Dimension>& dimensions,
                                       const std::vector<ExprId>& sets, bool optional) {
  std::vector<DeclId> parts;
  for (const ExprId set : sets) {
    const TypeId value = model_.types.element(model_[set].type);
    const std::string suffix = sets.size() == 1 ? "" : "_" + std::to_string(parts.size() + 1);
    parts.push_back(addPart(whole, whole.name + suffix,
                            optional ? model_.types.option(value) : value, dimensions,
                            ElementOf{set}));
  }
  return parts;
}

void Lowering::declareSimple(DeclId id) {
  Decl& decl = model_[id];
  // The size is checked with the data, and may be infinite.
  if (auto* subset = std::get_if<SubsetOf>(&decl.domain))
    subset->sizes = anySize(model_, decl.span);
  prover_.extents().bind(cellClauses(decl));
  replaceRoots(decl, [&](ExprId root) { return single(root); });
  model_.items.push_back({Declaration{id}});
}

/// Gives the parts the value of `id`. What needs the data becomes a parameter that comes with it.
void Lowering::fill(DeclId id, const Representation& representation) {
  const Decl& decl = model_[id];
  const bool needsData =
      decl.stage == Stage::Data || model_[representation.parts.front()].stage == Stage::Data;
  for (const DeclId part : representation.parts) {
    if (needsData && decl.role == Role::Constant) model_[part].introduced = true;
    if (needsData) model_[part].role = Role::Parameter;
  }
  if (!needsData || model_.hasData) store(model_, representation, *Evaluator(model_).valueOf(id));
}

void Lowering::declareComponents(DeclId id) {
  const Decl& decl = model_[id];
  const ExprId tuples = std::get<ElementOf>(decl.domain).set;
  const Representation representation{
      Kind::Components, addParts(decl, {}, loweredColumns(tuples, decl.name + "_values"), false)};
  representations_[id] = representation;
  if (decl.definition) {
    const Terms values = terms(*decl.definition);
    for (std::size_t i = 0; i < values.size(); ++i)
      model_[representation.parts[i]].definition = values[i];
  } else if (decl.role == Role::Variable) {
    appendConstraint(model_, member(listMembers(model_, representation, {}).member, tuples));
  } else {
    fill(id, representation);
  }
}

/// The values that one component takes in a fixed relation, and 0 to keep the set from being empty.
ExprId Lowering::usedValues(DeclId relation, std::size_t position) {
  const Decl& decl = model_[relation];
  const Simplifier build(model_, decl.span);
  const bool needsData = decl.stage == Stage::Data;
  Decl keys{.name = decl.name + "_keys",
            .span = decl.span,
            .role = needsData ? Role::Parameter : Role::Constant,
            .type = model_.types.set(intType),
            .introduced = true};
  if (!needsData || model_.hasData) {
    std::vector<Value> members{Value::integer(0)};
    const Value tuples = *Evaluator(model_).valueOf(relation);
    for (const Value& tuple : tuples.items()) members.push_back(tuple.items()[position]);
    keys.value = Value::set(std::move(members));
  }
  return build.ref(appendDeclaration(model_, std::move(keys)));
}

/// Keeps a definition by comprehension as a definition, where each cell follows from it directly.
bool Lowering::defineByComprehension(const Decl& decl, const Representation& representation) {
  const Fold* comprehension =
      decl.definition ? model_[*decl.definition].as(Reduction::Collect) : nullptr;
  const DeclId first = representation.parts.front();
  if (comprehension == nullptr || representation.parts.size() > 1 ||
      model_.types.is(model_.types.element(model_[first].type), TypeKind::Option)) {
    return false;
  }
  const Simplifier build(model_, decl.span);
  const Terms indices = listingOf(build, model_[first].dimensions).member;
  model_[first].definition =
      matching(*comprehension, indices, [&](Clauses clauses, const Terms& rest) {
        if (representation.kind == Kind::Table)
          return build.reduce(Reduction::Collect, std::move(clauses), rest.front());
        // A total function has exactly one result, so filters that select no binder hold.
        const auto isGenerator = [](const Clause& clause) { return clause.binder.has_value(); };
        if (std::none_of(clauses.begin(), clauses.end(), isGenerator)) return rest.front();
        return build.reduce(Reduction::Minimum, std::move(clauses), rest.front());
      });
  return true;
}

void Lowering::declareFixedRelation(DeclId id) {
  const Decl& decl = model_[id];
  const Simplifier build(model_, decl.span);
  const auto* relation = std::get_if<RelationOf>(&decl.domain);
  const bool isFunction = relation != nullptr && relation->mapping != Mapping::Relation;
  const std::vector<ExprId> columns = prover_.extents().columns(build.ref(id));
  const std::size_t rank = isFunction ? widthOf(model_, relation->left) : columns.size() - 1;
  std::vector<ExprId> indexSets;
  std::vector<ExprId> results;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const std::string name = decl.name + "_" + std::to_string(i + 1);
    if (i >= rank) {
      results.push_back(column(columns[i], name));
    } else {
      indexSets.push_back(isInfinite(model_, columns[i]) ? usedValues(id, i)
                                                         : column(columns[i], name));
    }
  }
  Representation representation{isFunction ? Kind::Function : Kind::Table};
  if (isFunction) {
    const bool hasGaps =
        relation->mapping == Mapping::PartialFunction || !isProduct(model_, relation->left);
    representation.parts = addParts(decl, dimensionsOver(indexSets), results, hasGaps);
  } else {
    const SubsetOf domain{results.front(), anySize(model_, decl.span)};
    representation.parts = {
        addPart(decl, decl.name, model_[results.front()].type, dimensionsOver(indexSets), domain)};
  }
  if (!defineByComprehension(decl, representation)) fill(id, representation);
  representations_[id] = std::move(representation);
}

void Lowering::declare(Item item) {
  const DeclId id = std::get<Declaration>(item.content).decl;
  const Decl& decl = model_[id];
  const ExprId name = Builder(model_, decl.span).ref(id);
  const std::size_t first = model_.items.size();
  if (model_.types.is(decl.type, TypeKind::Tuple)) {
    declareComponents(id);
  } else if (!model_.types.is(decl.type, TypeKind::Set)) {
    declareSimple(id);
  } else if (decl.role == Role::Variable) {
    declareSetVariable(id);
  } else if (expanded(name) == name || std::holds_alternative<RelationOf>(decl.domain)) {
    widthOf(model_, name) == 1 ? declareSimple(id) : declareFixedRelation(id);
  }

  // The comments go to the first of the new items, or wait for the next if there is none.
  pendingComments_.insert(pendingComments_.end(), item.comments.begin(), item.comments.end());
  if (first == model_.items.size()) return;
  Item& head = groupFrom(model_, first);
  head.comments = takeComments();
  head.description = std::move(item.description);
}

ExprId Lowering::shown(ExprId value) {
  return Rewriter(model_, [&](ExprId id, Rewriter&) -> std::optional<ExprId> {
    const Representation* representation =
        model_[id].as<Ref>() != nullptr ? representationOf(id) : nullptr;
    return representation != nullptr ? std::optional(lift(model_, *representation)) : std::nullopt;
  })(value);
}

}  // namespace calque::passes
