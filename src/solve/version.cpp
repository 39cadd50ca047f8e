#include "solve/version.hpp"

#include "solve/failure.hpp"
#include "solve/process.hpp"

namespace calque::solving {
namespace {

std::string dottedNumberIn(std::string_view text) {
  constexpr std::string_view digits = "0123456789";
  while (text.find_first_of(digits) != std::string_view::npos) {
    text.remove_prefix(text.find_first_of(digits));
    std::string_view number = text.substr(0, text.find_first_not_of("0123456789."));
    number = number.substr(0, number.find_last_of(digits) + 1);
    if (number.find('.') != std::string_view::npos) return std::string(number);
    text.remove_prefix(number.size());
  }
  return "";
}

}  // namespace

std::string versionOf(const std::string& program) {
  using namespace std::chrono_literals;
  constexpr std::size_t enough = 1U << 12U;
  try {
    Process process({.program = program, .arguments = {"--version"}});
    const auto deadline = std::chrono::steady_clock::now() + 5s;
    while (process.unread().size() < enough && std::chrono::steady_clock::now() < deadline) {
      if (!process.receive(100ms)) break;
    }
    // What a program says as it refuses the option is no version.
    if (process.stop().exitStatus != 0) return "";
    return dottedNumberIn(std::string(process.unread()) + "\n" + process.errors());
  } catch (const SolverFailure&) {
    return "";
  }
}

}  // namespace calque::solving
