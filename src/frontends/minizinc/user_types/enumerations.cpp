#include <fmt/core.h>

#include <algorithm>

#include "frontends/data/enumerations.hpp"
#include "frontends/minizinc/lower/lowering.hpp"

namespace calque::frontends::minizinc {

using namespace ir;

namespace {

constexpr std::string_view inverseMark = "⁻¹";

/// The operands of the `++` in the definition of an enum.
std::vector<const Tree*> partsOf(const Tree& definition) {
  if (definition.kind != Kind::Chain || definition[1].text != "++") return {&definition};
  std::vector<const Tree*> parts;
  for (std::size_t i = 0; i < definition.children.size(); i += 2) {
    for (const Tree* part : partsOf(definition[i])) parts.push_back(part);
  }
  return parts;
}

bool isAnonymous(const Tree& run) { return run.text == "_" || run.text == "anon_enum"; }

bool definesUnion(const Tree* definition) {
  return definition != nullptr && definition->kind == Kind::Set &&
         std::any_of(definition->children.begin(), definition->children.end(),
                     [](const Tree& member) { return member.kind == Kind::Call; });
}

}  // namespace

/// Introduces the names that an enum or an extended type brings with it.
void Lowering::collectMembers(Global& global) {
  const auto addMember = [&](const Tree& name) {
    if (name.kind != Kind::Identifier)
      throw Error(name.span, "expected the name of a new constant");
    introduce(name).owner = &global;
  };
  if (global.tree->kind == Kind::Extended) {
    for (const Tree& name : (*global.tree)[0].children) addMember(name);
    for (const Tree& name : (*global.tree)[2].children) addMember(name);
    return;
  }
  if (global.value == nullptr && global.entry != nullptr) {
    for (const data::Datum* name : data::namesListedIn(global.entry->value)) {
      addMember(dataTrees_.emplace_back(
          Tree{.kind = Kind::Identifier, .span = name->span, .text = *name->as<std::string>()}));
    }
  }
  if (global.value == nullptr) return;
  for (const Tree* part : partsOf(*global.value)) {
    if (part->kind == Kind::Call && part->children.size() == 1) {
      if (isAnonymous(*part)) continue;
      constructors_.emplace(part->text, Constructor{&global});
      constructors_.emplace(part->text + std::string(inverseMark), Constructor{&global});
      continue;
    }
    if (part->kind != Kind::Set) {
      throw Error(part->span, "expected members such as {a, b}, or a constructor such as C(1..3)");
    }
    for (std::size_t i = 0; i < part->children.size(); ++i) {
      const Tree& member = (*part)[i];
      if (member.kind == Kind::Call && part == global.value) {
        constructors_.emplace(member.text, Constructor{&global, i});
      } else {
        addMember(member);
      }
    }
  }
}

void Lowering::addRun(const Tree& part, std::vector<MemberRun>& runs) {
  if (part.kind == Kind::Set) {
    for (const Tree& member : part.children) runs.push_back({member.text});
    return;
  }
  const TermBuilder build = builder(part[0]);
  const ExprId set = part.text == "anon_enum"
                         ? build.range(build.integer(1), termOf(part[0], intType).expr)
                         : fixedSet(part[0], "the argument of a constructor");
  if (!model_.types.isOrdinal(model_.types.element(model_[set].type)) ||
      model_[set].stage > Stage::Data) {
    throw Error(part[0].span, "a constructor takes a fixed set of integers, or an enum");
  }
  runs.push_back({isAnonymous(part) ? "" : part.text, set});
}

void Lowering::declareEnumeration(Global& global) {
  if (definesUnion(global.value)) return declareUnion(global);
  const Tree& tree = *global.tree;
  const TermBuilder build = builder(tree);
  std::vector<MemberRun> runs;
  if (global.value != nullptr) {
    for (const Tree* part : partsOf(*global.value)) addRun(*part, runs);
  }
  const bool isGiven = global.value != nullptr && !takenEntries_.contains(tree.text);
  const bool isKnown = isGiven && std::all_of(runs.begin(), runs.end(), [&](const MemberRun& run) {
                         return !run.arguments || model_[*run.arguments].stage == Stage::Constant;
                       });
  const EnumId id = model_.enumerations.add({.runs = runs});
  const TypeId type = model_.types.enumeration(id);
  Enumeration& enumeration = model_.enumerations[id];
  enumeration.all = model_.declare({.name = tree.text,
                                    .span = tree.span,
                                    .role = isKnown ? Role::Constant : Role::Parameter,
                                    .type = model_.types.set(type),
                                    .introduced = isGiven && !isKnown});
  addItem(enumeration.all);
  annotateItem(model_.items.size() - 1, global);
  global.term = build.term(build.ref(enumeration.all));
  global.type = TypeInst{.base = type};
  if (isKnown) data::listMembers(model_, id);

  defineMembers(runs, isKnown, global);
  const auto isPlain = [](const MemberRun& run) { return !run.arguments; };
  if (isKnown && std::all_of(runs.begin(), runs.end(), isPlain)) enumeration.runs.clear();
  std::vector<ExprId> notes = annotations(tree[AnnotationsPart].children);
  model_[enumeration.all].annotations = std::move(notes);
}

/// Gives each member and constructor its meaning. `isKnown` tells that no run depends on the data.
void Lowering::defineMembers(const std::vector<MemberRun>& runs, bool isKnown, Global& owner) {
  const TermBuilder build = builder(*owner.tree);
  const TypeId type = owner.type->base;
  ExprId before = build.integer(0);
  for (const MemberRun& run : runs) {
    if (!run.arguments) {
      before = build.shifted(before, 1);
      const std::optional<Int> position = model_.integerOf(before);
      globals_[run.constructor].term = build.term(
          position ? build.literal(Value::integer(*position), type) : build.cast(before, type));
      continue;
    }
    if (!run.constructor.empty()) defineConstructor(run, before, owner);
    const ExprId size = build.operation(Op::Cardinality, {*run.arguments});
    before = isKnown                         ? build.shifted(before, data::lengthOf(model_, run))
             : model_.integerOf(before) == 0 ? size
                                             : build.operation(Op::Add, {before, size});
  }
}

/// `before` is the number of members that precede the run.
void Lowering::defineConstructor(const MemberRun& run, ExprId before, Global& owner) {
  const Span span = owner.tree->span;
  const TermBuilder build = builder(span);
  const ExprId set = *run.arguments;
  const TypeId inner = model_.types.element(model_[set].type);
  const TypeId outer = owner.type->base;
  const auto asInteger = [&](ExprId ordinal) {
    return build.coerced(build.term(ordinal), intType).expr;
  };

  const Operation* ends = model_[model_.unfolded(set)].as(Op::Range);
  const DeclId member = build.local("e", inner);
  const ExprId low =
      set == build.universeOf(inner) ? build.integer(1)
      : ends != nullptr              ? asInteger(ends->operands[0])
                        : asInteger(build.fold(Reduction::Minimum, {Clause::generator(member, set)},
                                               build.ref(member)));
  const std::optional<Int> first = model_.integerOf(low);
  const ExprId offset = first ? build.shifted(before, 1 - *first)
                              : build.operation(Op::Subtract, {build.shifted(before, 1), low});

  for (const bool isInverse : {false, true}) {
    const DeclId x = model_.declare(
        {.name = "x", .span = span, .type = isInverse ? outer : inner, .stage = Stage::Decision});
    ExprId moved = asInteger(build.ref(x));
    if (model_.integerOf(offset) != 0) {
      moved = build.operation(isInverse ? Op::Subtract : Op::Add, {moved, offset});
    }
    const TypeId result = isInverse ? inner : outer;
    if (result != intType) moved = build.cast(moved, result);
    const ExprId fits = build.operation(Op::Member, {isInverse ? moved : build.ref(x), set});
    const ExprId body = build.operation(Op::Require, {fits, moved});
    const std::string name = run.constructor + std::string(isInverse ? inverseMark : "");
    const FunctionId function = model_.functions.add({.name = name,
                                                      .span = span,
                                                      .parameters = {x},
                                                      .result = result,
                                                      .stage = stageRead(body),
                                                      .body = body,
                                                      .isStandard = true});
    const auto [begin, end] = constructors_.equal_range(name);
    std::find_if(begin, end, [&](const auto& each) {
      return each.second.owner == &owner && !each.second.function;
    })->second.function = function;
  }
}

/// A constructor, or its inverse, also takes an option or a set.
Term Lowering::enumConstructed(FunctionId function, const Term& argument, Span span) {
  const TermBuilder build = builder(span);
  const TypeId from = model_[model_.functions[function].parameters[0]].type;
  const TypeId to = model_.functions[function].result;
  const ExprId given = build.coerced(argument, withBase(model_, argument.type, from)).expr;
  const auto applied = [&](ExprId value) { return build.typed(Call{function, {value}}, to); };
  if (model_.types.is(argument.type, TypeKind::Set)) {
    const DeclId member = build.local("e", from);
    return build.term(build.fold(Reduction::Collect, {Clause::generator(member, given)},
                                 applied(build.ref(member))));
  }
  if (!model_.types.is(argument.type, TypeKind::Option)) return build.term(applied(given));
  const TypeId option = model_.types.option(to);
  return build.term(
      build.operation(Op::If, {build.operation(Op::Occurs, {given}),
                               build.cast(applied(build.operation(Op::ValueOf, {given})), option),
                               build.literal({}, option)}));
}

/// A member of an enum that the data lists. To the model it is a parameter, so that the model's
/// translation serves for other data too.
Term Lowering::mentioned(Global& owner, const std::string& name, Span span) {
  const TermBuilder build = builder(span);
  const TypeId type = owner.type->base;
  if (context_.inData && owner.entry != nullptr) {
    const std::vector<const data::Datum*> names = data::namesListedIn(owner.entry->value);
    for (std::size_t i = 0; i < names.size(); ++i) {
      const ExprId position = build.literal(Value::integer(static_cast<Int>(i + 1)), type);
      globals_[*names[i]->as<std::string>()].inData = build.term(position);
    }
    return *globals_[name].inData;
  }
  const DeclId parameter = model_.declare(
      {.name = name, .span = span, .role = Role::Parameter, .type = type, .introduced = true});
  model_.enumerations[model_.types.enumOf(type)].mentioned.push_back({name, parameter});
  addItem(parameter);
  Global& member = globals_[name];
  member.owner = &owner;
  return *(member.term = build.term(build.ref(parameter)));
}

}  // namespace calque::frontends::minizinc
