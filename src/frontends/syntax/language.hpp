#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/diagnostics.hpp"

namespace calque::frontends::syntax {

struct Token {
  std::size_t type = 0;
  /// The lexer rule. The wording of errors knows `Id`, `Stray`, `UnclosedQuote`, `UnclosedComment`
  /// and `EOF`.
  std::string rule;
  Span span;
  std::string_view text;
  bool startsLine = false;
  bool isUnindented = false;
};

/// A place where the parser cannot go on.
struct Failure {
  /// The token that fits nowhere.
  std::size_t place = 0;
  std::size_t rule = 0;
  /// By type, the tokens that would fit: the text in quotes, or the name of the lexer rule.
  std::map<std::size_t, std::string> expected;
};

/// What to say is missing when `rule` fails where `token` would fit.
struct Expectation {
  std::size_t rule;
  std::size_t token;
  std::string_view phrase;
};

using Advice = std::map<std::string_view, std::string_view>;

struct SharedAdvice {
  std::vector<std::string_view> texts;
  std::string_view advice;
};

Advice adviceTable(const std::vector<SharedAdvice>& rows);

/// `; ADVICE`, or nothing.
std::string adviceOn(const Advice& advice, std::string_view text);

/// What the shared parser needs to know beside the grammar.
struct Language {
  /// The first that applies is used. Without any, the error lists the tokens.
  std::vector<Expectation> expectations;
  /// By the text of an unexpected token, what its author probably wants to write.
  Advice advice;
  /// Whether the fault is in the token before `place`, although the parser accepted it.
  bool (*blamesPrevious)(const std::vector<Token>& tokens, std::size_t place) = nullptr;
  /// After an error, parsing goes on with the grammar's rule `rest`: at the next landmark, or at
  /// the next separator outside all brackets.
  std::vector<std::size_t> landmarks;
  std::vector<std::size_t> separators;
  /// These are landmarks in the first column only.
  std::vector<std::size_t> openers;
  /// The grammar is ambiguous, and means the longest match. SLL prediction then decides exactly,
  /// and trying again with full LL would only take quadratic time to find the same error.
  bool greedy = false;
  /// An error in place of the usual one, where the tokens around show what was meant.
  std::optional<Diagnostic> (*diagnose)(const std::vector<Token>& tokens,
                                        const Failure& failure) = nullptr;
  /// How many times deeper than `--max-nesting` the rules may go, if they nest for a mere sequence.
  std::size_t depthFactor = 1;
};

/// 1 for an opening bracket, -1 for a closing one, else 0.
int bracketStep(const Token& token);

/// The innermost bracket that is still open at `place`.
const Token* openBracket(const std::vector<Token>& tokens, std::size_t place);

bool isAmong(const Token& token, std::initializer_list<std::string_view> texts);

/// Whether the token `name` would fit, named as in `Failure::expected`.
bool expects(const Failure& failure, std::string_view name);

/// The advice on a word that the parser took for an identifier, just before it failed at `place`.
std::optional<Diagnostic> foreignWordBefore(const Advice& advice, const std::vector<Token>& tokens,
                                            std::size_t place);

void reportFailure(const Language& language, const std::vector<Token>& tokens,
                   const Failure& failure, Diagnostics& diagnostics);

}  // namespace calque::frontends::syntax
