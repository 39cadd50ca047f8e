#pragma once

#include <string>
#include <vector>

#include "backends/asp/syntax.hpp"

namespace calque::backends::asp {

inline constexpr int lineWidth = 100;

/// `name(a,b)`, or `name` without arguments.
std::string applied(const std::string& name, const std::vector<std::string>& arguments);

/// A statement, laid out, with names for its variables and its full stop.
std::string statementText(Rule& rule);

}  // namespace calque::backends::asp
