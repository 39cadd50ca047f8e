#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>

namespace calque::backends::minizinc {

/// What a program needs beyond MiniZinc's built-ins.
enum class Helper : std::uint8_t {
  Position,
  Clamp,
  NonZero,
  TruncDivide,
  TruncRemainder,
  FloorModulo,
  FloorDivide,
  FloorRoot,
  RectanglesApart,
  Reified,
  Counted,
  MembersIn,
  LeastPresent,
  GreatestPresent,
};

std::string_view nameOf(Helper helper);
std::optional<Helper> helperNamed(std::string_view name);

/// Records the helpers and library files that a program needs, and gives their text.
class Support {
 public:
  /// The name by which to call `helper`, with fixed operands only or with variable ones.
  std::string use(Helper helper, bool fixed);
  /// `name`, which is a global constraint of MiniZinc's library.
  std::string global(const std::string& name);
  void include(const std::string& header) { headers_.insert(header); }

  std::string includes() const;
  std::string definitions() const;

 private:
  std::set<std::pair<Helper, bool>> used_;
  std::set<std::string> headers_;
};

}  // namespace calque::backends::minizinc
