#include "ir/effort.hpp"

#include <fmt/core.h>

#include "support/diagnostics.hpp"
#include "support/limits.hpp"

namespace calque::ir {
namespace {

struct Expense {
  std::size_t depth = 0;
  std::size_t steps = 0;
  Span outermost;
};

thread_local Expense expense;

}  // namespace

Effort::Effort(Span span) {
  if (expense.depth++ == 0) expense = {1, 0, span};
}

Effort::~Effort() { --expense.depth; }

void Effort::step() {
  // Filters may reject most bindings, so there can be more of them than cells.
  const std::size_t most = 3 * limits().expansion;
  if (expense.depth == 0 || ++expense.steps <= most) return;
  throw Error(
      expense.outermost,
      fmt::format("computing this takes more than {} steps; --max-expansion raises the limit",
                  most));
}

void checkSize(std::size_t size, Span span) {
  if (size <= limits().expansion) return;
  throw Error(span,
              fmt::format("this value has more than {} parts; --max-expansion raises the limit",
                          limits().expansion));
}

void reportOverflow(Span span) { throw Error(span, "this value does not fit in 64 bits"); }

}  // namespace calque::ir
