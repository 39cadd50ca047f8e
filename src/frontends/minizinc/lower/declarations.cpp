// Declarations at the top level, and how a value comes to fit its declared type.
#include <fmt/core.h>

#include <algorithm>

#include "frontends/minizinc/lower/lowering.hpp"
#include "support/vectors.hpp"

namespace calque::frontends::minizinc {

using namespace ir;

namespace {

bool hasAnnotation(const Tree& declaration, std::string_view name) {
  const std::vector<Tree>& all = declaration[AnnotationsPart].children;
  return std::any_of(all.begin(), all.end(), [&](const Tree& each) { return each.text == name; });
}

bool isVarAnywhere(const TypeInst& type) {
  return type.fields.empty() ? type.isVar
                             : std::any_of(type.fields.begin(), type.fields.end(), isVarAnywhere);
}

}  // namespace

/// Only the model sees its names.
Lowering::Global* Lowering::findGlobal(const std::string& name) {
  const auto found = context_.callSite ? globals_.end() : globals_.find(name);
  return found == globals_.end() ? nullptr : &found->second;
}

Lowering::Global& Lowering::declared(Global& global, Span use) {
  using State = Global::State;
  if (global.owner != nullptr) {
    declared(*global.owner, use);
    return global;
  }
  // A union type is complete enough to be a part of itself.
  if (global.state == State::Open && !global.term && !global.type) {
    throw Error(use, fmt::format("'{}' is defined in terms of itself", global.tree->text));
  }
  if (global.state == State::Waiting) {
    const Entered top(*this, {});
    global.state = State::Open;
    const bool isSound = attempt([&] {
      switch (global.tree->kind) {
        case Kind::Enum: return declareEnumeration(global);
        case Kind::Extended: return declareExtension(global);
        case Kind::Alias: global.type = concreteTypeInst((*global.tree)[0]); return;
        default: return declareValue(global);
      }
    });
    global.state = isSound ? State::Done : State::Faulty;
    const TypeKind kind = global.type ? model_[global.type->base].kind : TypeKind::Int;
    // Such a type has no declaration yet that could carry its comments.
    if ((kind == TypeKind::Union || kind == TypeKind::Extended) &&
        global.tree->kind != Kind::Alias && !global.blank.comments.empty()) {
      model_.items.push_back(
          {Constraint{builder(use).boolean(true)}, global.blank.comments, global.tree->text});
    }
  }
  if (global.state == State::Faulty) throw FollowsFromFault();
  return global;
}

void Lowering::declareValue(Global& global) {
  const Tree& tree = *global.tree;
  context_.inOutput = hasAnnotation(tree, "output_only");
  TypeInst type = concreteTypeInst(tree[TypePart]);
  if (global.entry != nullptr && global.value == nullptr) {
    if (isVarAnywhere(type) || type.isAny || type.base == annotationType) {
      global.value = &dataTrees_.emplace_back(parseExpression(sources_, global.entry->value.span));
      takenEntries_.insert(tree.text);
      dataInModel_ = global.entry->keySpan;
    } else {
      typeData(global, type);
    }
  }
  if (type.isAny && global.value == nullptr)
    throw Error(tree.span, "'any' needs a value to tell the type");
  std::optional<Term> value;
  if (global.value != nullptr) value = conformed(*global.value, type, tree.text);

  const std::size_t first = model_.items.size();
  global.term = eachLeaf(tree.text, type, value ? &*value : nullptr,
                         [&](const std::string& name, const TypeInst& leaf, const Term* part) {
                           return declareLeaf(tree, name, leaf, part);
                         });
  annotateItem(first, global);
  for (std::size_t i = first + 1; i < model_.items.size(); ++i) model_.items[i].continues = true;
  if (isVarAnywhere(type)) wholeView_.push_back({tree.text, assembled(*global.term, tree.span)});

  const std::vector<ExprId> notes = annotations(tree[AnnotationsPart].children);
  for (const Term& leaf : leavesOf(*global.term)) {
    model_[model_[leaf.expr].as<Ref>()->decl].annotations = notes;
  }
}

Term Lowering::declareLeaf(const Tree& tree, const std::string& name, const TypeInst& type,
                           const Term* value) {
  const TermBuilder build = builder(tree);
  Decl decl = shapeOf(name, type, tree.span);
  decl.role = type.isVar ? Role::Variable : value != nullptr ? Role::Constant : Role::Parameter;
  const bool isFree = type.isVar && value == nullptr;
  if (isFree && !type.domain) {
    TypeInst whole = type;
    whole.domain = boundsOf(type, tree.span).front();
    if (whole.domain != build.noDomain()) decl.domain = shapeOf(name, whole, tree.span).domain;
  }
  std::vector<ExprId> cell;
  for (std::size_t i = 0; i < type.indices.size(); ++i) {
    cell.push_back(build.ref(decl.dimensions[i].binder));
    if (type.indices[i].domain) continue;
    if (isFree) throw Error(tree.span, fmt::format("'{}' needs index sets, or a value", name));
    if (value != nullptr) decl.dimensions[i].set = build.indexSet(*value, i);
  }
  if (value != nullptr) {
    decl.definition =
        cell.empty() ? value->expr : build.operation(Op::Index, joined({value->expr}, cell));
  }
  const DeclId id = model_.declare(std::move(decl));
  addItem(id);
  if (type.isVar) model_.view.push_back({.name = name, .value = build.ref(id), .variable = id});
  return build.term(build.ref(id), type.indexTypes());
}

void Lowering::addItem(DeclId decl) { model_.items.push_back({Declaration{decl}}); }

/// Gives the item at `place` the comments and the layout of `global`.
void Lowering::annotateItem(std::size_t place, const Global& global) {
  ir::Item item = global.blank;
  item.content = std::move(model_.items[place].content);
  model_.items[place] = std::move(item);
}

/// A local with the dimensions and the domain of `type`.
Decl Lowering::shapeOf(const std::string& name, const TypeInst& type, Span span) {
  const TermBuilder build = builder(span);
  Decl decl{.name = name, .span = span, .type = typeOf(model_, type)};
  for (const TypeInst& index : type.indices) {
    const ExprId set = index.domain ? *index.domain : build.universeOf(index.base);
    decl.dimensions.push_back({build.binder(decl.dimensions.size(), index.base), set});
  }
  if (type.domain && type.isSet) {
    decl.domain =
        SubsetOf{*type.domain, build.range(build.integer(0), build.operation(Op::Supremum, {}))};
  } else if (type.domain) {
    decl.domain = ElementOf{*type.domain};
  }
  return decl;
}

/// The domain of a new variable of `type`, and then its index sets.
std::vector<ExprId> Lowering::boundsOf(const TypeInst& type, Span span) {
  const TermBuilder build = builder(span);
  const bool isListed = model_.types.is(type.base, TypeKind::Enum) ||
                        (type.isSet && model_.types.is(type.base, TypeKind::Extended));
  std::vector<ExprId> bounds{type.domain ? *type.domain
                             : isListed  ? build.universeOf(type.base)
                                         : build.noDomain()};
  for (const TypeInst& index : type.indices)
    bounds.push_back(index.domain.value_or(build.noDomain()));
  return bounds;
}

/// `value`, which is undefined outside the domain and the index sets of `type`.
ExprId Lowering::confined(ExprId value, const TypeInst& type, Span span) {
  const auto isBounded = [](const TypeInst& each) { return each.domain.has_value(); };
  if (!type.domain && std::none_of(type.indices.begin(), type.indices.end(), isBounded))
    return value;
  const TermBuilder build = builder(span);
  std::vector<ExprId> bounds = boundsOf(type, span);
  if (!type.domain) bounds[0] = build.noDomain();
  return build.operation(Op::Within, joined({value}, bounds));
}

Term Lowering::conformed(const Tree& value, TypeInst& type, const std::string& name) {
  if (isOldCardinality(value) && typeOf(model_, type) == boolType)
    return builder(value).term(formula(value));
  return conformed(term(value), type, name, at(value));
}

/// `value` as the value of `name`. What `type` leaves open, it takes from the value.
Term Lowering::conformed(Term value, TypeInst& type, const std::string& name, Span span) {
  const TermBuilder build = builder(span);
  if (type.isAny) {
    value = build.settled(value);
    std::vector<TypeInst> indices = std::move(type.indices);
    type = typeInstOf(model_, value);
    if (!indices.empty()) type.indices = std::move(indices);
  }
  for (std::size_t i = 0; i < std::min(type.indices.size(), value.indices.size()); ++i) {
    if (type.indices[i].isAny) type.indices[i].base = value.indices[i];
  }
  if (type.indices.empty()) value = modernised(value, span);
  const TypeId wanted = typeOf(model_, type);
  // The library computes with the positions of names.
  if (context_.callSite && model_.types.is(type.base, TypeKind::Enum) &&
      baseOf(model_, value.type) == intType) {
    value = build.coerced(value, withBase(model_, wanted, intType));
    value.expr = build.cast(value.expr, wanted);
    value.type = wanted;
  }
  const bool isEmptyArray = !type.indices.empty() && value.type == model_.types.array(1, anyType);
  if (!isEmptyArray && !distance(model_, value.type, wanted)) {
    throw Error(span, fmt::format("'{}' is declared as {}, but its value is {}", name,
                                  describe(model_, wanted, type.isVar), build.describe(value)));
  }
  value = build.coerced(value, wanted);
  return eachLeaf(
      name, type, &value, [&](const std::string& path, const TypeInst& leaf, const Term* part) {
        Term result = build.term(part->expr, leaf.indexTypes());
        if (leaf.isVar || !build.isVar(result)) return result;
        if (!context_.inOutput) {
          throw Error(span,
                      fmt::format("the value of '{}' depends on a decision variable, so it must "
                                  "be declared with 'var'",
                                  path));
        }
        result.expr = fixed(result.expr, span);
        return result;
      });
}

/// What `make` gives for each leaf of `type`, with its name and its part of any `value`.
Term Lowering::eachLeaf(const std::string& name, const TypeInst& type, const Term* value,
                        const LeafMaker& make) {
  if (type.fields.empty()) return make(name, type, value);
  Terms fields;
  for (std::size_t i = 0; i < type.fields.size(); ++i) {
    fields.push_back(eachLeaf(name + "." + type.names[i], type.field(i),
                              value != nullptr ? &value->fields[i] : nullptr, make));
  }
  return builder(Span{}).record(type.names, std::move(fields), type.indexTypes());
}

}  // namespace calque::frontends::minizinc
