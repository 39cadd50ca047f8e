#include "backends/asp/context.hpp"

#include <fmt/core.h>

#include "backends/asp/tidy.hpp"
#include "support/diagnostics.hpp"

namespace calque::backends::asp {
namespace {

/// A program that people keep must stay right when they edit its facts.
ir::Model promisedBy(ir::Model model, Purpose purpose) {
  if (purpose == Purpose::Solve) return model;
  for (const ir::DeclId decl : model.declarations()) {
    if (model[decl].role == ir::Role::Parameter) model[decl].value.reset();
  }
  return model;
}

}  // namespace

Context::Context(const ir::Model& source, Purpose purpose)
    : model(source),
      symbols(model),
      joins(model),
      promised_(promisedBy(source, purpose)),
      anyData_(promised_) {}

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
