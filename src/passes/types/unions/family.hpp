#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "passes/types/maker.hpp"

namespace calque::passes {

/// A term in arrays, or an array of terms: their last dimension is the position of a node.
struct Stored {
  /// The tags, then the payloads.
  std::vector<ir::ExprId> columns;
  /// Of the term's root.
  ir::ExprId position;
  /// They pick one term from an array.
  std::vector<ir::ExprId> indices;

  bool operator==(const Stored&) const = default;
};

/// The layout of the union types that hold one another. Nodes are numbered as in a heap, from 1,
/// with as many places for children as a constructor needs at most. So a deeper term only adds
/// places at the end. A place or payload that the term does not use has one fixed value.
class Family {
 public:
  /// Declares the enumeration of the tags.
  /// An unbounded payload will get `intBounds`, so its padding must lie in them.
  Family(ir::Model& model, std::vector<ir::TypeId> types, Span span,
         std::optional<ir::Interval> intBounds);

  struct Column {
    std::string name;
    ir::TypeId type;
    /// Of the payloads, and of the array, which must hold the padding too.
    std::optional<ir::ExprId> domain;
    std::optional<ir::ExprId> paddedDomain;
    ir::ExprId padding{};
  };
  /// Where an argument lies: in a column, or in a child, from 1.
  struct Slot {
    bool isChild;
    std::size_t number;
  };

  // family.cpp

  const std::vector<Column>& columns() const { return columns_; }
  Int width() const { return width_; }
  const std::vector<Slot>& slotsOf(ir::TypeId type, std::size_t constructor) const;
  ir::ExprId tagOf(ir::TypeId type, std::size_t constructor) const;
  /// The latest stage of what the layout reads.
  ir::Stage stage() const { return stage_; }

  ir::ExprId cell(const Stored& term, std::size_t column) const;
  ir::ExprId hasTag(const Stored& term, ir::TypeId type, std::size_t constructor) const;
  Stored child(Stored term, std::size_t number) const;
  /// Fixed: whether the arrays have places for the children of the root.
  ir::ExprId hasChildren(const Stored& term) const;
  /// The columns and the position, as a function takes them.
  std::vector<ir::ExprId> arguments(const Stored& term) const;
  /// Adds the parameters for a term, or an array of `rank` dimensions.
  Stored addParameters(ir::Function& function, const std::string& name, ir::Stage stage,
                       std::size_t rank = 0) const;

  /// The number of places for a constructor with or without arguments, whose children need `below`.
  ir::ExprId sizeOfNode(bool hasArguments, std::optional<ir::ExprId> below) const;
  /// The cells of each column for `terms`, one after another with `size` places each.
  std::vector<std::vector<ir::Value>> encoded(const std::vector<ir::Value>& terms, ir::TypeId type,
                                              Int size) const;

  // family_functions.cpp: these add a recursive function to the model when they are first used.

  /// The number of places for the terms up to `level`.
  ir::ExprId sizeFor(ir::ExprId level);
  ir::ExprId sizeOf(const Stored& term);
  /// Whether free arrays of the size for `level` hold a term of `type`, and nothing but padding.
  ir::ExprId isTerm(const Stored& term, ir::TypeId type, std::optional<ir::ExprId> level);
  ir::ExprId areEqual(const Stored& a, const Stored& b);
  ir::ExprId isUpTo(const Stored& term, ir::ExprId level);
  /// The position in the whole of the place `place` of the subterm at `root`.
  ir::ExprId placeUnder(ir::ExprId root, ir::ExprId place);
  /// For a place below the root: the child of the root that it lies in, and its place in that.
  ir::ExprId branchOf(ir::ExprId place);
  ir::ExprId placeInBranch(ir::ExprId place);
  ir::ExprId shown(const Stored& term, ir::TypeId type);
  /// The term as a value of `type`.
  ir::ExprId decoded(const Stored& term, ir::TypeId type);

 private:
  struct Variant {
    ir::TypeId type;
    std::size_t index;
    const ir::Constructor* constructor;
    std::vector<Slot> slots;

    bool hasChildren() const;
  };
  using Selection = std::function<bool(const Variant&)>;

  // family.cpp
  void declareTags();
  std::size_t columnFor(const ir::Decl& argument, const std::vector<Slot>& taken);
  std::size_t numberOf(ir::TypeId type, std::size_t constructor) const;
  ir::ExprId childOf(ir::ExprId position, ir::ExprId number) const;
  ir::ExprId tagIsAmong(const Stored& term, const Selection& isChosen, bool orUnused = false) const;

  // family_functions.cpp
  /// The function of this name, which `define` completes and gives the body of, the first time.
  ir::FunctionId helper(const std::string& name, ir::TypeId result, bool isFixed,
                        const std::function<void(ir::Function&)>& declare,
                        const std::function<ir::ExprId()>& define);
  ir::ExprId onNumbers(const std::string& name, const std::vector<std::string>& parameters,
                       std::vector<ir::ExprId> arguments,
                       const std::function<ir::ExprId(const std::vector<ir::ExprId>&)>& define);
  ir::ExprId computed(ir::ExprId call) const;
  ir::ExprId everyChild(const std::function<ir::ExprId(std::size_t)>& test) const;
  ir::ExprId isSoundNode(const Stored& node) const;
  ir::ExprId parentOf(ir::ExprId place) const;
  ir::ExprId slotOf(ir::ExprId place) const;
  ir::ExprId byTag(const Stored& term, ir::TypeId type,
                   const std::function<ir::ExprId(const Variant&)>& value) const;

  ir::Model& model_;
  Maker make_;
  Span span_;
  std::string name_;
  std::vector<ir::TypeId> types_;
  std::vector<Variant> variants_;
  std::vector<Column> columns_;
  std::optional<ir::Interval> intBounds_;
  Int width_ = 0;
  /// Whether some constructor has no arguments. If so, the last row of places is for those alone.
  bool hasConstants_ = false;
  ir::Stage stage_ = ir::Stage::Constant;
  std::map<std::string, ir::FunctionId> helpers_;
};

/// Some value of a scalar or set type.
ir::ExprId someValueOf(ir::Model& model, ir::TypeId type, Span span);

}  // namespace calque::passes
