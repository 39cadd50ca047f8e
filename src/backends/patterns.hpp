// What several back ends recognise in a model.
#pragma once

#include <optional>
#include <vector>

#include "ir/bounds/interval.hpp"
#include "ir/model.hpp"

namespace calque::backends {

/// The stretches of consecutive members of a set of integers or names, ascending.
std::vector<ir::Interval> runsOf(const ir::Value& set);

/// The `Ref` to an array of one dimension, if the body of `fold` is just each of its cells in turn.
std::optional<ir::ExprId> arraySweptBy(const ir::Model& model, const ir::Fold& fold);

}  // namespace calque::backends
