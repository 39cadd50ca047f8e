#pragma once

#include "backends/prolog/predicate.hpp"
#include "ir/calls.hpp"

// A call of the source's own function is a call of a predicate with its name. That is written for
// each call, with what is known there, and calls whose predicates come out alike share one.
namespace calque::backends::prolog {

/// Adds the goal that gives the formula the value `truth`.
void postNamedCall(Predicate& p, const ir::NamedCall& named, bool truth);

/// Adds the call of a predicate that `writeBody` fills, and gives its name.
std::string postCalled(Predicate& p, const ir::NamedCall& named,
                       const std::function<void(Predicate&)>& writeBody);

/// Adds the goal that gives a new variable the value of the call.
Term valueOfNamedCall(Predicate& p, const ir::NamedCall& named, const std::string& resultName);

}  // namespace calque::backends::prolog
