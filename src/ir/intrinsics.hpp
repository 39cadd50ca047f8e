#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ir/model.hpp"

namespace calque::ir {

/// The standard functions on fixed values that MiniZinc cannot define itself. One serves all the
/// overloads of its name: the types of the arguments tell them apart. "Partial" is as for `Op`.
enum class Intrinsic : std::uint8_t {
  Show,          // show and showDzn, of any type
  ShowInt,       // width, integer
  ShowFloat,     // width, precision, float
  Format,        // any value, after an optional width and then an optional precision
  Justify,       // format_justify_string: width, string
  Show2d,        // show2d_indexed: the headings of the rows and of the columns, a table of strings
  Show3d,        // an array of any cells
  ShowJson,      // showJSON
  Join,          // separator, array of strings
  Concat,        // array of strings
  StringLength,  // in bytes

  Divide,  // `/` on floats. Partial.
  Power,   // pow and `^`, on two integers or two floats. Partial.
  Sqrt,
  Exp,
  Ln,
  Log,  // base, number
  Log2,
  Log10,
  Sin,
  Cos,
  Tan,
  Asin,
  Acos,
  Atan,
  Sinh,
  Cosh,
  Tanh,
  Asinh,
  Acosh,
  Atanh,
  Ceil,
  Floor,
  Round,

  Sort,     // these three are stable, and their results are indexed from 1
  SortBy,   // values, keys
  ArgSort,  // the indices in the order of their values

  Abort,    // an error with this message
  Fix,      // its argument
  IsFixed,  // true, since the evaluator has only values

  // Each evaluation draws anew. An integer may stand for a float.
  Uniform,
  Normal,
  Lognormal,
  Exponential,
  Gamma,
  Weibull,
  Cauchy,
  ChiSquared,
  FDistribution,
  TDistribution,
  Poisson,
  Binomial,
  Bernoulli,
  DiscreteDistribution,
};

/// By MiniZinc's name, an operator without its quotes: `show_int`, `/`.
std::optional<Intrinsic> intrinsicNamed(std::string_view name);

/// Whether two calls with the same arguments may differ.
constexpr bool isRandom(Intrinsic intrinsic) { return intrinsic >= Intrinsic::Uniform; }

/// `value` as MiniZinc's `show` has it. A member made by a constructor is shown as it is spelt in
/// `Enumeration::members`.
std::string shownAsMiniZinc(const Model& model, const Value& value, TypeId type);

}  // namespace calque::ir
