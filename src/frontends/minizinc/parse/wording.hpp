#pragma once

#include "frontends/syntax/language.hpp"

namespace calque::frontends::minizinc {

/// How syntax errors are worded, and where parsing goes on after one.
const syntax::Language& language();

}  // namespace calque::frontends::minizinc
