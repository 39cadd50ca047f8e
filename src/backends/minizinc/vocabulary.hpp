// What MiniZinc 2.6.4 with Debian's Gecode library has, and gets right.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "ir/model.hpp"

namespace calque::backends::minizinc {

/// Gecode holds no larger absolute value.
inline constexpr Int largestVariableValue = 2'147'483'646;

/// Keywords, the library's global names, and the words that Gecode's reader takes for its own.
const std::set<std::string>& reservedNames();

/// Whether `name` starts as those that MiniZinc makes for itself do.
bool isInternalName(const std::string& name);

/// Whether every model sees a function, operator or annotation of this name.
bool isBuiltIn(const std::string& name);

/// Whether the file of some global in `globalFor` may define this name too.
bool comesWithGlobals(const std::string& name);

struct Global {
  std::string header;
  bool reifies = false;
};

/// The solver's own version of a global constraint of the standard library.
std::optional<Global> globalFor(const ir::Model& model, const ir::Function& function);

/// Whether `function` makes members of an enumeration, or takes them apart.
bool isEnumConstructor(const ir::Model& model, const ir::Function& function);

}  // namespace calque::backends::minizinc
