#include "backends/asp/context.hpp"

#include <fmt/core.h>

#include "backends/asp/tidy.hpp"
#include "ir/parameters.hpp"
#include "support/diagnostics.hpp"

namespace calque::backends::asp {

// A program that people keep must stay right when they edit its facts.
Context::Context(const ir::Model& source, Purpose purpose)
    : promised_(purpose == Purpose::Solve ? source : ir::withoutData(source)),
      anyData_(promised_),
      model(source),
      symbols(model),
      joins(model, anyData_) {}

void Context::checkFits(ir::Interval values, ir::ExprId term) const {
  if (!values.finite() || values.magnitude() <= largestInteger) return;
  throw Error(
      model[term].span,
      fmt::format("computing this can reach {}, but target 'asp' holds integers only up to {}",
                  values.high > largestInteger ? values.high : values.low, largestInteger));
}

void Context::emit(Rule rule) {
  if (std::optional<Rule> tidy = tidied(std::move(rule))) listing.add(std::move(*tidy));
}

}  // namespace calque::backends::asp
