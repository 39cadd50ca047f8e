#pragma once

#include <map>
#include <set>
#include <string_view>

#include "ir/model.hpp"

namespace calque::ir {

/// What a model may hold beyond the core that every back end prints. A pass removes a feature; a
/// back end lists those that it accepts.
enum class Feature : std::uint8_t {
  Unexpanded,  // see `Model::needsExpansion`
  Undefinedness,
  Relations,  // tuples, variable sets, functions as sets of tuples, closures
  Hulls,
  UnboundedVariables,
  Options,
  Padding,
  VariableFilters,
  RecursiveDefinitions,
  Functions,   // calls and lets
  NamedCalls,  // see `ir/calls.hpp`
  VariableExtrema,
  ArrayExpressions,
  Unions,
  ExtendedTypes,
  Floats,
  Strings,
  Rules,
  Search,
  CostLevels,
};

using Features = std::set<Feature>;

/// For a message: "recursive definitions".
std::string_view nameOf(Feature feature);

/// Each feature of the model, with a place where it occurs. The view does not count.
std::map<Feature, Span> featuresOf(const Model& model);

}  // namespace calque::ir
