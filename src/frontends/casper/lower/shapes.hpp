// What the data tells of its own type, where the uses in the model leave that open.
#pragma once

#include <optional>
#include <string>
#include <vector>
#include "frontends/casper/shape.hpp"
#include "frontends/data/datum.hpp"

namespace calque::frontends::casper {

using Cells = std::vector<const data::Datum*>;

/// A Boolean counts as 0 or 1.
std::optional<Int> integerIn(const data::Datum& datum);
/// Null unless `datum` is a record with that field.
const data::Datum* fieldOf(const data::Datum& datum, const std::string& name);
Shape::Form formOfDatum(const data::Datum& datum);

/// Fills in what `shape` leaves open. False if `cells` have no type in common there.
bool complete(Shape& shape, const Cells& cells);
/// A program that was translated without its data must show either kind of scalar.
void keepOpen(Shape& completed, const Shape& written);

}  // namespace calque::frontends::casper
