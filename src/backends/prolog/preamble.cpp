#include "backends/prolog/preamble.hpp"

#include "backends/comments.hpp"
#include "backends/prolog/term.hpp"
#include "backends/prolog/text.hpp"
#include "support/text.hpp"

namespace calque::backends::prolog {
namespace {

struct Export {
  const char* name;
  int arity;
};

/// By list, since SICStus stops to ask about any clash with a name that it has imported.
std::string importByList(const char* library, const std::vector<Export>& exports,
                         const std::set<std::string>& called) {
  Terms wanted;
  for (const auto& [name, arity] : exports) {
    if (called.contains(name)) wanted.push_back(infix(atom(name), "/", integer(arity)));
  }
  if (wanted.empty()) return "";
  return ":- " + clauseText(call("use_module", {call("library", {atom(library)}), list(wanted)}));
}

}  // namespace

std::string opening(const ir::Model& model, const Dialect& dialect, const PrintOptions& options) {
  const std::vector<std::string> files = filesToRun(options, !model.hasData, ".pl", ".pl");
  std::string comment = openingComment(options, commandFor(dialect, files));
  if (dialect.is(System::Sicstus)) return "/* -*- Mode:Prolog; coding:utf-8; -*- */\n" + comment;
  if (dialect.is(System::Gnu)) return comment;
  // Until the directive SWI-Prolog reads by the locale, and may warn even about a comment.
  const std::string directive = ":- encoding(utf8).\n";
  const bool isAscii = characterCount(comment) == comment.size();
  return isAscii ? comment + "\n" + directive : directive + comment;
}

std::string imports(const Dialect& dialect, const std::set<std::string>& called) {
  if (dialect.is(System::Gnu)) return "";
  std::string constraints = ":- use_module(library(clpfd)).\n";
  // The flag also compiles the arithmetic of the library, which is loaded from source.
  if (dialect.is(System::Swi)) return ":- set_prolog_flag(optimise, true).\n" + constraints;
  return "\n" + constraints + importByList("aggregate", {{"forall", 2}}, called) +
         importByList("between", {{"between", 3}}, called) +
         importByList("lists",
                      {{"append", 2},
                       {"last", 2},
                       {"maplist", 2},
                       {"maplist", 3},
                       {"nth0", 3},
                       {"nth1", 3},
                       {"sumlist", 2}},
                      called);
}

}  // namespace calque::backends::prolog
