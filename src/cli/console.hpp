#pragma once

#include <string>
#include <string_view>

#include "calque/calque.hpp"

namespace calque::cli {

/// Whether `descriptor` is a terminal that can show colours, and the user has not declined them.
bool wantsColour(int descriptor);

/// `text` under an ANSI code such as `1;31`.
std::string painted(std::string_view code, std::string_view text);

/// A message of the program's own, without a place.
Message remark(Message::Level level, const std::string& text);

/// Standard error: messages as text or JSON and, on a terminal, a line of progress below them.
class Console {
 public:
  explicit Console(bool json);

  /// With its line end.
  std::string format(const Message& message) const;
  void show(const Message& message) const;
  /// Replaces the line of progress; an empty text removes it.
  void showProgress(std::string_view text) const;

 private:
  bool json_;
  bool hasColour_;
  bool hasProgress_;
};

}  // namespace calque::cli
