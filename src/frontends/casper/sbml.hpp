#pragma once

#include "frontends/casper/shape.hpp"
#include "frontends/data/datum.hpp"

namespace calque::frontends::casper {

/// That of a Petri net: `{places: [node], transitions: [node]}`.
Shape netShape(Span span);

/// The Petri net of an SBML file. Throws `Error` at the first fault.
data::Datum readSbml(const Sources& sources, FileId file);

}  // namespace calque::frontends::casper
