#include "support/shrink.hpp"

#include <algorithm>
#include <cctype>
#include <set>
#include <string_view>
#include <vector>

namespace calque::testing {
namespace {

struct Stretch {
  std::size_t begin;
  std::size_t end;

  std::size_t size() const { return end - begin; }
};

/// Leaves only `kept`, which may be empty, of `whole`.
struct Cut {
  Stretch whole;
  Stretch kept{0, 0};

  std::size_t gain() const { return whole.size() - kept.size(); }
};

/// The end of the word, the operator, or the brackets at `at`. Brackets after a word belong to it.
std::size_t endOfPiece(std::string_view text, std::size_t at) {
  const auto isIn = [&](std::string_view bytes) {
    return at < text.size() && bytes.find(text[at]) != std::string_view::npos;
  };
  const auto isInWord = [&] {
    return at < text.size() &&
           (std::isalnum(static_cast<unsigned char>(text[at])) != 0 || isIn("_."));
  };
  const std::size_t begin = at;
  while (isInWord()) ++at;
  for (int depth = 0; at < text.size() && (depth > 0 || isIn("([{")); ++at) {
    depth += static_cast<int>(isIn("([{")) - static_cast<int>(isIn(")]}"));
  }
  if (at > begin) return at;
  while (isIn("+-*/\\<>=!")) ++at;
  return std::max(at, begin + 1);
}

/// Adds the cuts within `within`, and gives its pieces.
std::vector<Stretch> addCuts(std::string_view text, Stretch within, std::vector<Cut>& cuts) {
  constexpr std::size_t longestRun = 6;
  std::vector<Stretch> pieces;
  for (std::size_t at = within.begin; at < within.end;) {
    const std::size_t end = endOfPiece(text.substr(0, within.end), at);
    if (std::isspace(static_cast<unsigned char>(text[at])) == 0) pieces.push_back({at, end});
    at = end;
  }
  for (std::size_t first = 0; first < pieces.size(); ++first) {
    const Stretch piece = pieces[first];
    for (std::size_t next = first + 1; next <= std::min(first + longestRun, pieces.size());
         ++next) {
      cuts.push_back({{piece.begin, next < pieces.size() ? pieces[next].begin : within.end}});
    }
    const std::size_t open = text.find_first_of("([{", piece.begin);
    if (open >= piece.end - 1) continue;
    for (const Stretch part : addCuts(text, {open + 1, piece.end - 1}, cuts)) {
      cuts.push_back({piece, part});
    }
  }
  return pieces;
}

/// The largest first.
std::vector<Cut> cutsOf(std::string_view text) {
  std::vector<Cut> cuts;
  for (std::size_t begin = 0; begin < text.size();) {
    const std::size_t end = std::min(text.find('\n', begin), text.size());
    cuts.push_back({{begin, std::min(end + 1, text.size())}});
    addCuts(text, {begin, end}, cuts);
    begin = end + 1;
  }
  std::stable_sort(cuts.begin(), cuts.end(),
                   [](const Cut& a, const Cut& b) { return a.gain() > b.gain(); });
  return cuts;
}

}  // namespace

std::string shrink(std::string text, const std::function<bool(const std::string&)>& fails) {
  // A cut that was of no use is not tried again after other cuts.
  std::set<std::pair<std::string, std::string>> useless;
  const auto isApplied = [&](const Cut& cut) {
    const std::string kept = text.substr(cut.kept.begin, cut.kept.size());
    const std::pair key{text.substr(cut.whole.begin, cut.whole.size()), kept};
    if (useless.contains(key)) return false;
    std::string shorter = text.substr(0, cut.whole.begin) + kept + text.substr(cut.whole.end);
    if (!fails(shorter)) {
      useless.insert(key);
      return false;
    }
    text = std::move(shorter);
    return true;
  };
  for (bool isShorter = true; isShorter;) {
    const std::vector<Cut> cuts = cutsOf(text);
    isShorter = std::any_of(cuts.begin(), cuts.end(), isApplied);
  }
  return text;
}

}  // namespace calque::testing
