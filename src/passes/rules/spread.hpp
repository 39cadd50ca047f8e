// Bounds on the values in one query, given those on the records that it reads.
#pragma once

#include "passes/rules/query.hpp"

namespace calque::passes::rules {

/// The values that a term may have. An end beyond 32 bits stands for no bound at all.
struct Spread {
  static constexpr Int far = Int{1} << 40U;

  /// Of those that are integers. There may be none.
  Int low = far;
  Int high = -far;
  /// 0 if all are integers. A string has 1, and a record 1 more than its deepest part.
  Int depth = 0;

  static Spread unknown() { return {-far, far, far}; }
  static Spread of(const ir::Value& value);

  bool hasIntegers() const { return low <= high; }
  bool fits() const { return !hasIntegers() || (ir::fitsRules(low) && ir::fitsRules(high)); }
  /// How many integers it has, or `many`.
  Int width() const;

  void include(const Spread& other);
  void restrictTo(const Spread& other);

  bool operator==(const Spread&) const = default;
};

/// Stands for any number of rows that does not fit in 32 bits.
constexpr Int many = Int{1} << 31U;

/// The tuples that a record or a query may have.
struct Extent {
  std::vector<Spread> columns;
  /// At most so many, or `many`.
  Int rows = 0;

  void include(const Extent& other);

  bool operator==(const Extent&) const = default;
};

struct Forecast {
  Extent outputs;
  /// No arithmetic and no sum can pass 32 bits.
  bool fits = true;
};

/// `records` has the extent of each record.
Forecast forecastOf(const Task& task, const std::vector<Extent>& records,
                    const SymbolTable& symbols);

}  // namespace calque::passes::rules
