#include "frontends/data/asp_terms.hpp"

#include <fmt/core.h>

#include "frontends/syntax/characters.hpp"
#include "frontends/syntax/faults.hpp"
#include "support/ascii.hpp"
#include "support/limits.hpp"

namespace calque::frontends::data {
namespace {

constexpr std::string_view noBreakSpace = "\u00A0";

bool startsName(char character) { return ascii::isLower(character) || character == '_'; }
bool continuesName(char character) {
  return ascii::isLetterOrDigit(character) || character == '_' || character == '\'';
}

std::string adviceOn(std::string_view character) {
  if (const auto plain = syntax::plainForm(character)) {
    return fmt::format("; write the plain {} instead", *plain);
  }
  if (ascii::isUpper(character.front())) {
    return "; a predicate starts with a small letter, and any other word needs double quotes";
  }
  if (character == "'") return "; a string has double quotes";
  if (character == ":" || character == "#" || character == "{") {
    return "; a data file holds only facts, and rules or directives belong in an @asp_block";
  }
  return character.find_first_of("+-*/") == 0 ? "; facts cannot compute" : "";
}

}  // namespace

std::string unquoted(std::string_view text, Span span) {
  std::string result;
  for (std::uint32_t place = 1; place + 1 < text.size(); ++place) {
    if (text[place] != '\\') {
      result += text[place];
      continue;
    }
    const char escaped = text[++place];
    if (escaped != 'n' && escaped != '"' && escaped != '\\') {
      throw Error({span.file, span.begin + place - 1, span.begin + place},
                  R"(the only escapes in a string are \", \\ and \n)");
    }
    result += escaped == 'n' ? '\n' : escaped;
  }
  return result;
}

Span AspScanner::from(std::size_t begin) const {
  return {file_, static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end_)};
}

void AspScanner::skipComment() {
  const std::size_t begin = next_;
  int depth = 0;
  do {
    if (next_ >= text_.size()) {
      end_ = begin + 2;
      throw Error(from(begin), "this comment has no closing '*%'");
    }
    const std::string_view two = text_.substr(next_, 2);
    if (two == "%*" || two == "*%") {
      depth += two == "%*" ? 1 : -1;
      next_ += 2;
    } else {
      next_ = depth > 0 ? next_ + 1 : std::min(text_.find('\n', next_), text_.size());
    }
  } while (depth > 0);
}

char AspScanner::peek() {
  while (next_ < text_.size()) {
    const char character = text_[next_];
    if (character == '%') {
      skipComment();
    } else if (ascii::isSpace(character)) {
      ++next_;
    } else if (text_.substr(next_).starts_with(noBreakSpace)) {
      next_ += noBreakSpace.size();
    } else {
      return character;
    }
  }
  return '\0';
}

bool AspScanner::accept(std::string_view token) {
  if (peek() != token.front() || !text_.substr(next_).starts_with(token)) return false;
  end_ = next_ += token.size();
  return true;
}

void AspScanner::fail(std::string_view expected) {
  if (peek() == '\0') {
    throw Error(from(end_), fmt::format("expected {}, found the end of the file", expected));
  }
  const std::string_view character = syntax::firstCharacter(text_.substr(next_));
  end_ = next_ + character.size();
  throw Error(from(next_), fmt::format("expected {}, found {}{}", expected,
                                       syntax::describeCharacter(character), adviceOn(character)));
}

std::optional<AspTerm> AspScanner::nextFact() {
  if (peek() == '\0') return std::nullopt;
  if (!startsName(peek())) fail("a fact");
  AspTerm fact = function(0);
  if (!accept(".")) fail("'.' after the fact");
  return fact;
}

AspTerm AspScanner::term(std::size_t depth) {
  const char first = peek();
  const std::size_t begin = next_;
  if (first == '"') return string();
  if (first == '(' || startsName(first)) return function(depth);
  if (first != '-' && !ascii::isDigit(first)) fail("a value");
  const Int low = integer();
  const Int high = accept("..") ? integer() : low;
  return {AspTerm::Kind::Integers, from(begin), low, high};
}

Int AspScanner::integer() {
  const bool isNegative = accept("-");
  if (!ascii::isDigit(peek())) fail("an integer");
  const std::size_t begin = next_;
  while (next_ < text_.size() && ascii::isDigit(text_[next_])) ++next_;
  end_ = next_;
  const std::optional<Int> value = ascii::integerIn(text_.substr(begin, end_ - begin));
  if (!value) throw Error(from(begin), "this integer is too large");
  return isNegative ? -*value : *value;
}

AspTerm AspScanner::string() {
  const std::size_t begin = next_++;
  for (; next_ < text_.size() && text_[next_] != '"' && text_[next_] != '\n'; ++next_) {
    if (text_[next_] == '\\') ++next_;
  }
  if (next_ >= text_.size() || text_[next_] != '"') {
    end_ = begin + 1;
    throw Error(from(begin), "this quote is not closed on its line");
  }
  end_ = ++next_;
  return {.kind = AspTerm::Kind::String,
          .span = from(begin),
          .text = unquoted(text_.substr(begin, end_ - begin), from(begin))};
}

AspTerm AspScanner::function(std::size_t depth) {
  const std::size_t begin = next_;
  while (next_ < text_.size() && continuesName(text_[next_])) ++next_;
  end_ = next_;
  AspTerm result{.kind = AspTerm::Kind::Function,
                 .text = std::string(text_.substr(begin, end_ - begin))};
  const std::size_t letter = result.text.find_first_not_of('_');
  if (!result.text.empty() && (letter == std::string::npos || !startsName(result.text[letter]))) {
    throw Error(from(begin), "a fact cannot hold a variable");
  }
  if (accept("(")) {
    if (depth == limits().nesting) throw syntax::tooDeep(from(begin));
    do {
      std::vector<AspTerm>& arguments = result.pool.emplace_back();
      do {
        arguments.push_back(term(depth + 1));
      } while (accept(","));
    } while (accept(";"));
    if (!accept(")")) fail("',' or ')'");
  }
  result.span = from(begin);
  return result;
}

}  // namespace calque::frontends::data
