#pragma once

#include "frontends/data/datum.hpp"
#include "ir/model.hpp"

namespace calque::verifying {

/// Reads what `solving::inJson` writes, by the type alone: whether the value has the right size or
/// lies in its domain is for the judge to say. Throws `Error`.
ir::Value readShown(const ir::Model& model, const ir::Shown& shown,
                    const frontends::data::Datum& datum);

}  // namespace calque::verifying
