#include <fmt/core.h>

#include <algorithm>

#include "frontends/minizinc/lower/lowering.hpp"
#include "support/text.hpp"
#include "support/vectors.hpp"

namespace calque::frontends::minizinc {

using namespace ir;

/// Reports what goes wrong in `work`, and tells whether nothing did.
bool Lowering::attempt(const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const Error& error) {
    syntax::report(error, diagnostics_);
  } catch (const FollowsFromFault&) {
    return false;
  }
  return false;
}

void Lowering::lower(const Program& program, DataInputs& data) {
  program_ = &program;
  model_.needsExpansion = true;
  model_.leadingComments = program.leadingComments;
  for (const Item& item : program.items) attempt([&] { collect(item); });
  for (const Item& item : program.items) {
    if (item.tree.kind == Kind::Assignment) attempt([&] { assign(item); });
  }
  collectData(data);
  for (const Item& item : program.items) {
    if (item.tree.kind != Kind::Enum && item.tree.kind != Kind::Extended) continue;
    Global& global = globals_[item.tree.text];
    if (global.tree == &item.tree && !attempt([&] { collectMembers(global); })) {
      global.state = Global::State::Faulty;
    }
  }
  for (const Item& item : program.items) attempt([&] { lowerItem(item); });
  placeFunctions();
  handBackData(data);
  const auto isRecord = [&](const Shown& shown) {
    return model_[shown.value].as<Ref>() == nullptr;
  };
  if (std::any_of(wholeView_.begin(), wholeView_.end(), isRecord)) model_.sourceView = wholeView_;
  model_.trailingComments = program.trailingComments;
}

Lowering::Global& Lowering::introduce(const Tree& name) {
  const auto [entry, isNew] = globals_.try_emplace(name.text, Global{&name});
  if (isNew) return entry->second;
  Span earlier = entry->second.tree->span;
  Span later = name.span;
  if (earlier.file == later.file && earlier.begin > later.begin) std::swap(earlier, later);
  syntax::reportRedeclaration(name.text, later, earlier, diagnostics_);
  throw FollowsFromFault();
}

void Lowering::collect(const Item& item) {
  const Tree& tree = item.tree;
  if (tree.kind == Kind::Function) {
    ownFunctions_.emplace(tree.text, &tree);
    overloads_[&tree] = {&tree};
  }
  const bool mayHaveValue = tree.kind == Kind::Declaration || tree.kind == Kind::Enum;
  if (!mayHaveValue && tree.kind != Kind::Extended && tree.kind != Kind::Alias) return;
  Global& global = introduce(tree);
  global.blank = item.blank;
  if (mayHaveValue && hasValue(tree)) global.value = &tree[ValuePart];
}

void Lowering::assign(const Item& item) {
  const Tree& tree = item.tree;
  const auto found = globals_.find(tree.text);
  if (found == globals_.end()) {
    // These tune MiniZinc's own compiler. Only the one named changes the solutions.
    if (tree.text.starts_with("mzn_") && tree.text != "mzn_ignore_symmetry_breaking_constraints") {
      return;
    }
    std::vector<std::string> names;
    names.reserve(globals_.size());
    for (const auto& each : globals_) names.push_back(each.first);
    throw Error(tree.span, fmt::format("'{}' is given a value, but is not declared{}", tree.text,
                                       didYouMean(tree.text, names)));
  }
  Global& global = found->second;
  const bool takesValue = global.tree->kind == Kind::Declaration || global.tree->kind == Kind::Enum;
  if (global.value != nullptr || !takesValue) {
    throw Error(tree.span, fmt::format("'{}' has a value already", tree.text));
  }
  global.value = &tree[0];
  global.blank.comments = joined(item.blank.comments, global.blank.comments);
}

void Lowering::lowerItem(const Item& item) {
  const Tree& tree = item.tree;
  const Entered top(*this, {.inOutput = tree.kind == Kind::Output});
  switch (tree.kind) {
    case Kind::Assignment: return;
    case Kind::Solve: return solve(item);
    case Kind::Constraint: {
      const ExprId condition = formula(tree[0]);
      model_.items.push_back(item.blank);
      model_.items.back().content = Constraint{condition};
      return;
    }
    case Kind::Output: return output(item);
    case Kind::Function:
      checkFunction(overloads_[&tree]);
      functionPlaces_.emplace_back(&item, model_.items.size());
      return;
    default: declared(globals_[tree.text], tree.span);
  }
}

void Lowering::output(const Item& item) {
  const Tree& tree = item.tree;
  const TermBuilder build = builder(tree);
  model_.outputComments = joined(std::move(model_.outputComments), item.blank.comments);
  const Tree& section = tree[1];
  // Only the IDE can draw a solution.
  if (section.kind == Kind::Call && section.text.starts_with("vis_")) return;
  Term text = term(tree[0]);
  if (section.kind == Kind::Call && section.text == "json_section") {
    text = invoke("showJSON", {text}, tree.span, Reach::Library);
  }
  if (text.type == stringType) text = listOf({text}, tree.span);
  if (text.indices.size() > 1) text = invoke("array1d", {text}, tree.span, Reach::Library);
  ExprId strings = build.coerced(text, model_.types.array(1, stringType)).expr;
  if (section.kind == Kind::String) {
    strings = build.operation(Op::Annotated, {strings, term(section).expr});
  }
  // The parts of a section stand together, where its first part is.
  const std::string name = section.kind == Kind::String ? section.text : "default";
  const auto last = std::find(outputSections_.rbegin(), outputSections_.rend(), name);
  const auto place = last == outputSections_.rend() ? outputSections_.end() : last.base();
  model_.output.insert(model_.output.begin() + (place - outputSections_.begin()), strings);
  outputSections_.insert(place, name);
}

void Lowering::solve(const Item& item) {
  const Tree& tree = item.tree;
  if (std::exchange(solve_, &item) != nullptr)
    throw Error(item.span, "a model has only one solve item");
  model_.solveAnnotations = annotations(tree[0].children);
  if (tree[1].kind == Kind::None) {
    model_.solveComments = item.blank.comments;
    return;
  }
  Term cost = term(tree[1]);
  const TypeId base = baseOf(model_, cost.type);
  if (model_.types.is(base, TypeKind::Union)) {
    throw Error(tree[1].span, fmt::format("'{}' is a union type, which has no order to optimise",
                                          describe(model_, base)));
  }
  const Direction direction = tree.text == "minimize" ? Direction::Minimise : Direction::Maximise;
  if (model_.types.is(cost.type, TypeKind::Option)) {
    const Term sign = builder(tree).term(builder(tree).boolean(direction == Direction::Maximise));
    cost = invoke("objective_deopt_", {cost, sign}, tree[1].span, Reach::Library);
  }
  if (cost.type != floatType && !isExtended(cost)) cost = builder(tree[1]).coerced(cost, intType);
  if (!model_[cost.type].parts.empty()) throw Error(tree[1].span, "an objective is one value");
  model_.objectives.push_back({direction, cost.expr, item.blank.comments});
}

/// Only now are all instances known.
void Lowering::placeFunctions() {
  std::vector<ir::Item> placed;
  const auto place = [&](const Overload& overload, ir::Item blank) {
    std::vector<FunctionId> functions;
    for (const auto& instance : overload.instances) {
      functions = joined(std::move(functions), instance.second.functions);
    }
    std::sort(functions.begin(), functions.end());
    for (const FunctionId function : functions) {
      placed.push_back(std::exchange(blank, {}));
      placed.back().content = Definition{function};
    }
  };
  std::size_t next = 0;
  const auto keepUpTo = [&](std::size_t count) {
    for (; next < count; ++next) placed.push_back(std::move(model_.items[next]));
  };
  for (const auto& [item, count] : functionPlaces_) {
    keepUpTo(count);
    place(overloads_[&item->tree], item->blank);
  }
  keepUpTo(model_.items.size());
  std::map<std::string, const Overload*> support;
  for (const auto& [tree, overload] : overloads_) {
    if (overload.origin == Origin::Support) support[tree->text] = &overload;
  }
  for (const auto& each : support) place(*each.second, {});
  model_.items = std::move(placed);
}

}  // namespace calque::frontends::minizinc
