// The functions on a family's arrays that a model comes to need. Each recurses on a position, so
// its text is the same for all levels.
#include <fmt/core.h>

#include <algorithm>
#include <ranges>

#include "ir/types/values.hpp"
#include "passes/types/unions/family.hpp"
#include "support/diagnostics.hpp"
#include "support/limits.hpp"
#include "support/vectors.hpp"

namespace calque::passes {

using namespace ir;

FunctionId Family::helper(const std::string& name, TypeId result, bool isFixed,
                          const std::function<void(Function&)>& declare,
                          const std::function<ExprId()>& define) {
  if (const auto known = helpers_.find(name); known != helpers_.end()) return known->second;
  Function function{.name = name, .span = span_, .result = result, .hasFixedResult = isFixed};
  if (result != intType) function.stage = stage_;
  declare(function);
  const FunctionId id = helpers_[name] = model_.functions.add(std::move(function));
  const ExprId body = define();
  model_.functions[id].body = body;
  return id;
}

ExprId Family::onNumbers(const std::string& name, const std::vector<std::string>& parameters,
                         std::vector<ExprId> arguments,
                         const std::function<ExprId(const std::vector<ExprId>&)>& define) {
  std::vector<ExprId> refs;
  const auto declare = [&](Function& function) {
    for (const std::string& parameter : parameters) {
      function.parameters.push_back(make_.local(parameter, intType));
      refs.push_back(make_.ref(function.parameters.back()));
    }
  };
  return make_.call(
      helper(name_ + "_" + name, intType, true, declare, [&] { return define(refs); }),
      std::move(arguments));
}

/// The value of `call`, if it is one on numerals.
ExprId Family::computed(ExprId call) const {
  const std::vector<ExprId>& arguments = model_[call].as<Call>()->arguments;
  const auto isNumeral = [&](ExprId each) { return model_.integerOf(each).has_value(); };
  if (!std::all_of(arguments.begin(), arguments.end(), isNumeral)) return call;
  return make_.integer(Evaluator(model_).evaluate(call)->asInt());
}

ExprId Family::sizeFor(ExprId level) {
  if (width_ == 0) return make_.integer(1);
  const Int lowest = hasConstants_ ? 0 : 1;
  if (model_.isKnown(level)) {
    const Int known = Evaluator(model_).evaluate(level).value_or(Value()).asInt();
    const Int most = static_cast<Int>(limits().expansion) / 100;
    Int size = 1;
    for (Int row = lowest; row < known && size <= most; ++row) size = 1 + width_ * size;
    if (size > most) {
      throw Error(model_[level].span,
                  fmt::format("the level {} is too large: a term of {} could have more than {} "
                              "nodes (see --max-expansion)",
                              known, name_, most));
    }
  }
  return onNumbers("size", {"level"}, {level}, [&](const std::vector<ExprId>& given) {
    const ExprId isLevel = make_.operation(Op::GreaterEqual, {given[0], make_.integer(0)});
    const ExprId least = make_.operation(
        Op::Assert, {isLevel, make_.text("a level cannot be negative"), make_.integer(1)});
    return make_.choice(make_.operation(Op::LessEqual, {given[0], make_.integer(lowest)}), least,
                        width_ == 1 ? make_.plus(given[0], 1 - lowest)
                                    : sizeOfNode(true, sizeFor(make_.plus(given[0], -1))));
  });
}

ExprId Family::sizeOf(const Stored& term) {
  if (width_ == 0) return make_.integer(1);
  const std::size_t last = model_[model_[term.columns[0]].type].detail - 1;
  const ExprId whole = make_.operation(Op::Cardinality, {make_.indexSet(term.columns[0], last)});
  if (model_.integerOf(term.position) == 1) return whole;
  if (width_ == 1) return make_.plus(make_.operation(Op::Subtract, {whole, term.position}), 1);
  const std::function<ExprId(ExprId, ExprId)> below = [&](ExprId size, ExprId root) {
    return onNumbers("size_at", {"size", "p"}, {size, root}, [&](const std::vector<ExprId>& given) {
      const ExprId first = childOf(given[1], make_.integer(1));
      return make_.choice(make_.operation(Op::Greater, {first, given[0]}), make_.integer(1),
                          sizeOfNode(true, below(given[0], first)));
    });
  };
  return below(whole, term.position);
}

ExprId Family::parentOf(ExprId place) const {
  if (width_ == 1) return make_.plus(place, -1);
  return make_.operation(Op::TruncDivide, {make_.plus(place, width_ - 2), make_.integer(width_)});
}

ExprId Family::slotOf(ExprId place) const {
  if (width_ == 1) return make_.integer(1);
  return make_.plus(
      make_.operation(Op::TruncRemainder, {make_.plus(place, -2), make_.integer(width_)}), 1);
}

ExprId Family::placeUnder(ExprId root, ExprId place) {
  if (model_.integerOf(root) == 1) return place;
  if (width_ == 1) return make_.sum(root, make_.plus(place, -1));
  return computed(
      onNumbers("under", {"root", "p"}, {root, place}, [&](const std::vector<ExprId>& given) {
        return make_.choice(make_.operation(Op::LessEqual, {given[1], make_.integer(1)}), given[0],
                            childOf(placeUnder(given[0], parentOf(given[1])), slotOf(given[1])));
      }));
}

ExprId Family::branchOf(ExprId place) {
  if (width_ == 1) return make_.integer(1);
  return computed(onNumbers("branch", {"p"}, {place}, [&](const std::vector<ExprId>& given) {
    return make_.choice(make_.operation(Op::LessEqual, {given[0], make_.integer(width_ + 1)}),
                        make_.plus(given[0], -1), branchOf(parentOf(given[0])));
  }));
}

ExprId Family::placeInBranch(ExprId place) {
  if (width_ == 1) return make_.plus(place, -1);
  return computed(onNumbers("in_branch", {"p"}, {place}, [&](const std::vector<ExprId>& given) {
    return make_.choice(make_.operation(Op::LessEqual, {given[0], make_.integer(width_ + 1)}),
                        make_.integer(1),
                        childOf(placeInBranch(parentOf(given[0])), slotOf(given[0])));
  }));
}

ExprId Family::everyChild(const std::function<ExprId(std::size_t)>& test) const {
  std::vector<ExprId> conditions;
  for (std::size_t number = 1; number <= static_cast<std::size_t>(width_); ++number)
    conditions.push_back(test(number));
  return make_.all(conditions);
}

ExprId Family::isSoundNode(const Stored& node) const {
  std::vector<ExprId> conditions;
  for (std::size_t number = 1; number < columns_.size(); ++number) {
    const Column& column = columns_[number];
    const ExprId isUsed = tagIsAmong(node, [&](const Variant& variant) {
      return std::any_of(variant.slots.begin(), variant.slots.end(),
                         [&](const Slot& slot) { return !slot.isChild && slot.number == number; });
    });
    const ExprId payload = cell(node, number);
    conditions.push_back(
        make_.any({isUsed, make_.operation(Op::Equal, {payload, column.padding})}));
    if (column.paddedDomain != column.domain)
      conditions.push_back(
          make_.any({make_.negation(isUsed), make_.member(payload, *column.domain)}));
  }
  if (width_ == 0) return make_.all(conditions);
  const ExprId childrenFit = everyChild([&](std::size_t number) {
    std::vector<ExprId> ofTypes;
    for (const TypeId type : types_) {
      const ExprId isWanted = tagIsAmong(node, [&](const Variant& variant) {
        for (std::size_t i = 0; i < variant.slots.size(); ++i) {
          if (variant.slots[i].isChild && variant.slots[i].number == number)
            return model_[variant.constructor->arguments[i]].type == type;
        }
        return false;
      });
      const ExprId isThere = tagIsAmong(
          child(node, number), [&](const Variant& variant) { return variant.type == type; });
      ofTypes.push_back(model_.is(isWanted, false) ? make_.negation(isThere)
                                                   : make_.operation(Op::Iff, {isWanted, isThere}));
    }
    return make_.all(ofTypes);
  });
  const auto fitsLastRow = [&](const Variant& variant) {
    return hasConstants_ ? variant.slots.empty() : !variant.hasChildren();
  };
  conditions.push_back(
      make_.choice(hasChildren(node), childrenFit, tagIsAmong(node, fitsLastRow, true)));
  return make_.all(conditions);
}

ExprId Family::isTerm(const Stored& term, TypeId type, std::optional<ExprId> level) {
  Stored own;
  const auto declare = [&](Function& function) {
    own = addParameters(function, "t", Stage::Decision);
    function.parameters.resize(columns_.size());
  };
  const FunctionId isOfType =
      helper("is_" + unionOf(model_, type)->name, boolType, false, declare, [&] {
        const DeclId place = make_.local("p", intType);
        const Clauses places{Clause::generator(place, make_.indexSet(own.columns[0], 0))};
        return make_.all(
            {tagIsAmong({own.columns, make_.integer(1)},
                        [&](const Variant& variant) { return variant.type == type; }),
             make_.fold(Reduction::Forall, places, isSoundNode({own.columns, make_.ref(place)}))});
      });
  std::vector<ExprId> columns = arguments(term);
  columns.resize(columns_.size());
  const ExprId isSound = make_.call(isOfType, std::move(columns));
  // The size alone cannot rule out the root.
  if (!level || (hasConstants_ && width_ > 0)) return isSound;
  const bool isPositive = model_[*level].stage == Stage::Constant && model_.isKnown(*level) &&
                          Evaluator(model_).evaluate(*level).value_or(Value()).asInt() > 0;
  if (isPositive) return isSound;
  const ExprId isConstant =
      tagIsAmong(term, [](const Variant& variant) { return variant.slots.empty(); });
  return make_.all(
      {isSound, make_.any({make_.operation(Op::Greater, {*level, make_.integer(0)}), isConstant})});
}

ExprId Family::areEqual(const Stored& a, const Stored& b) {
  const auto sameNode = [&](const Stored& first, const Stored& second) {
    std::vector<ExprId> conditions;
    conditions.reserve(columns_.size());
    for (std::size_t column = 0; column < columns_.size(); ++column)
      conditions.push_back(make_.operation(Op::Equal, {cell(first, column), cell(second, column)}));
    return make_.all(conditions);
  };
  if (width_ == 0) return sameNode(a, b);
  Stored first;
  Stored second;
  const auto declare = [&](Function& function) {
    first = addParameters(function, "a", Stage::Decision);
    second = addParameters(function, "b", Stage::Decision);
  };
  // Where only one has places for children, equal tags leave both without any.
  const FunctionId same = helper("same_" + name_, boolType, false, declare, [&] {
    const ExprId below = everyChild(
        [&](std::size_t number) { return areEqual(child(first, number), child(second, number)); });
    return make_.all(
        {sameNode(first, second), make_.choice(make_.all({hasChildren(first), hasChildren(second)}),
                                               below, make_.boolean(true))});
  });
  return make_.call(same, joined(arguments(a), arguments(b)));
}

ExprId Family::isUpTo(const Stored& term, ExprId level) {
  Stored own;
  ExprId ownLevel{};
  const auto declare = [&](Function& function) {
    own = addParameters(function, "t", Stage::Decision);
    function.parameters.push_back(make_.local("level", intType));
    ownLevel = make_.ref(function.parameters.back());
  };
  const FunctionId upTo = helper(name_ + "_up_to", boolType, false, declare, [&] {
    const ExprId below = everyChild(
        [&](std::size_t number) { return isUpTo(child(own, number), make_.plus(ownLevel, -1)); });
    return make_.choice(
        make_.operation(Op::LessEqual, {ownLevel, make_.integer(0)}),
        tagIsAmong(
            own, [](const Variant& variant) { return variant.slots.empty(); }, true),
        make_.choice(hasChildren(own), below, make_.boolean(true)));
  });
  return make_.call(upTo, joined(arguments(term), {level}));
}

/// `value` of the variant of `type` that the tag of `term` names.
ExprId Family::byTag(const Stored& term, TypeId type,
                     const std::function<ExprId(const Variant&)>& value) const {
  std::optional<ExprId> result;
  for (const auto& variant : std::views::reverse(variants_)) {
    if (variant.type != type) continue;
    const ExprId own = value(variant);
    result = result ? make_.choice(hasTag(term, type, variant.index), own, *result) : own;
  }
  return *result;
}

ExprId Family::shown(const Stored& term, TypeId type) {
  Stored own;
  const auto textOf = [&](const Variant& variant) {
    std::vector<ExprId> parts{
        make_.text(variant.constructor->name + (variant.slots.empty() ? "" : "("))};
    for (std::size_t i = 0; i < variant.slots.size(); ++i) {
      const Slot slot = variant.slots[i];
      parts.push_back(slot.isChild ? shown(child(own, slot.number),
                                           model_[variant.constructor->arguments[i]].type)
                                   : make_.shown(cell(own, slot.number)));
      parts.push_back(make_.text(i + 1 < variant.slots.size() ? ", " : ")"));
    }
    return make_.concatenation(parts);
  };
  const FunctionId show = helper(
      "show_" + unionOf(model_, type)->name, stringType, true,
      [&](Function& function) { own = addParameters(function, "t", Stage::Constant); },
      [&] { return byTag(own, type, textOf); });
  std::vector<ExprId> given = arguments(term);
  for (ExprId& argument : given) argument = make_.fixed(argument);
  return make_.call(show, std::move(given));
}

ExprId Family::decoded(const Stored& term, TypeId type) {
  Stored own;
  const auto termOf = [&](const Variant& variant) {
    Construct made{variant.index};
    for (std::size_t i = 0; i < variant.slots.size(); ++i) {
      const Slot slot = variant.slots[i];
      made.arguments.push_back(
          slot.isChild
              ? decoded(child(own, slot.number), model_[variant.constructor->arguments[i]].type)
              : cell(own, slot.number));
    }
    return make_.typed(std::move(made), type);
  };
  const FunctionId decode = helper(
      "decode_" + unionOf(model_, type)->name, type, true,
      [&](Function& function) { own = addParameters(function, "t", Stage::Constant); },
      [&] { return byTag(own, type, termOf); });
  return make_.call(decode, arguments(term));
}

}  // namespace calque::passes
