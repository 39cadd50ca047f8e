#pragma once

#include <string_view>

#include "ir/evaluator.hpp"

namespace calque::solving {

/// Reads an answer set of a model that has rules: the shown relations, and its costs by level.
/// What else verbatim text may show is passed over. Throws `BadAnswer` at an ill-typed record.
ir::Assignment readAnswerSet(const ir::Model& model, std::string_view text);

}  // namespace calque::solving
