// What an expression stands for while the model is lowered. Its numbers and formulas are
// expressions of the IR, so it holds for all data; nothing else of it reaches the IR.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "frontends/casper/syntax.hpp"
#include "ir/substitute.hpp"

namespace calque::frontends::casper {

/// A string of the model, or a parameter that is one. It enters the IR only if it is compared.
struct Text {
  /// Empty if the model spells it out.
  std::string parameter;
  std::optional<std::string> spelling;
};

struct Reference {
  ir::ExprId place;
};

/// A search that holds a `solve`.
struct Goal {
  ir::ExprId tree;
  bool asksForAll = false;
  std::optional<ir::Objective> objective;
  /// Of the optimiser.
  Span span;
};

struct List;
struct Record;
struct Function;

/// An `ExprId` is an integer, a string, a formula, or a search formula if its type is `Goal`.
struct Value {
  std::variant<ir::ExprId, Text, Reference, Goal, std::shared_ptr<const List>,
               std::shared_ptr<const Record>, std::shared_ptr<const Function>>
      content;

  template <class Alternative>
  const Alternative* as() const {
    return std::get_if<Alternative>(&content);
  }
  /// For a list, record or function.
  template <class Compound>
  const Compound* get() const {
    const auto* shared = as<std::shared_ptr<const Compound>>();
    return shared != nullptr ? shared->get() : nullptr;
  }
  template <class Compound>
  static Value of(Compound compound) {
    return {std::make_shared<const Compound>(std::move(compound))};
  }
};

/// `element` for each `binder` from `low` to `high`.
struct Sweep {
  ir::DeclId binder;
  ir::ExprId low;
  ir::ExprId high;
  Value element;
};

/// It has at least one of the two forms.
struct List {
  std::optional<std::vector<Value>> items;
  std::optional<Sweep> sweep;
};

struct Record {
  std::vector<std::pair<std::string, Value>> fields;

  const Value* find(const std::string& name) const {
    for (const auto& [key, value] : fields) {
      if (key == name) return &value;
    }
    return nullptr;
  }
};

struct Frame;
using Names = std::shared_ptr<const Frame>;

/// Binds one name, or else replaces locals in the values of all outer frames.
struct Frame {
  Names outer;
  std::string name;
  Value value;
  ir::Replacements replacements;
};

struct Closure {
  /// A `Function`, or a recursive search formula.
  const Tree* tree;
  std::string name;
  Names names;
};

struct Alternatives {
  ir::ExprId condition;
  Value then;
  Value otherwise;
};

struct Activation;

/// An `Activation` is a recursive function as its own body sees it.
struct Function {
  std::variant<Closure, Alternatives, std::shared_ptr<Activation>> content;
};

/// Something that has no form for all values of a recursion's arguments. Unrolling may still help.
class NotParametric : public Error {
 public:
  using Error::Error;
};

/// Unrolling came to something that it has to know.
class NeedsValue : public NotParametric {
 public:
  NeedsValue(ir::ExprId needed, Span span, std::string message)
      : NotParametric(span, std::move(message)), expr(needed) {}
  ir::ExprId expr;
};

}  // namespace calque::frontends::casper
