#pragma once

#include <functional>
#include <string>

#include "backends/prolog/predicate.hpp"

namespace calque::backends::prolog {

/// Adds goals that succeed once for each binding of `clauses`.
void generate(Predicate& p, const ir::Clauses& clauses);

// Each function calls `body` once, to write the goals that run under each binding of `clauses`.

/// A loop that may post constraints. `body` gives one term for each of `listNames`; the result is
/// the lists of these.
Terms loop(Predicate& p, const ir::Clauses& clauses, const std::vector<std::string>& listNames,
           const std::function<Terms()>& body);

/// The list of the terms that `body` gives, which hold no decision variables.
Term findAll(Predicate& p, const ir::Clauses& clauses, const std::string& listName,
             const std::function<Term()>& body);

/// The same, where `body` adds the generators too.
Term findAll(Predicate& p, const std::string& listName, const std::function<Term()>& body);

/// Tests of whether the test that `body` gives holds under every binding, and under some.
Term holdsForAll(Predicate& p, const ir::Clauses& clauses, const std::function<Term()>& body);
Term holdsForSome(Predicate& p, const ir::Clauses& clauses, const std::function<Term()>& body);

}  // namespace calque::backends::prolog
