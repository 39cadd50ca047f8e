#pragma once

#include "frontends/data/datum.hpp"

namespace calque::frontends::data {

/// The assignments of a MiniZinc data file, read in one pass. A value that is no plain literal
/// stays a `Formula`. Throws `Error` at the first fault.
Object readDznFile(const Sources& sources, FileId file);

}  // namespace calque::frontends::data
