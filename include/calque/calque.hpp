// The public interface of calque.
//
// The functions share no state and may run at once. Each does its work on a thread with a large
// stack while the caller waits, so a callback may come from that thread. Faults are reported,
// not thrown.
// Later releases may add members at the end of a struct, and add enumerators.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace calque {

std::string_view version();

struct LanguageInfo {
  std::string name;
  std::vector<std::string> suffixes;
};

struct TargetInfo {
  std::string name;
  std::string programSuffix;
  /// Empty if the target has no files of data.
  std::string dataSuffix;
  /// The program that `solve` starts. Empty if the output is for people, as LaTeX is.
  std::string solver;
  /// "it is in the Debian package gringo".
  std::string howToGetSolver;
};

struct InstalledSolver {
  std::string path;
  /// Empty if the solver does not tell.
  std::string version;
};

std::vector<LanguageInfo> languages();
/// Those of the files of data that some language takes, such as `.json`.
std::vector<std::string> dataSuffixes();
/// In the order in which `solve` tries them.
std::vector<TargetInfo> targets();
/// Looks for the target's solver on `PATH`, and runs it to learn its version.
std::optional<InstalledSolver> findSolver(const TargetInfo& target);
/// The passes, in order, that `dumpIr` can stop after. They may change with any release.
std::vector<std::string> passNames();

// What to work on.

struct Input {
  /// Names it in messages; its suffix gives the language or data format.
  std::string name;
  /// If absent, the file `name` is read.
  std::optional<std::string> text;
};

/// What an undefined value, such as `1 / 0`, does to the formula around it.
enum class Undefined : std::uint8_t { Relational, Kleene, Strict };

struct IntBounds {
  std::int64_t low = 0;
  std::int64_t high = 0;
};

/// Input past one of these is refused, before it takes minutes or gigabytes.
struct Limits {
  /// Bytes of one model or data file.
  std::size_t fileSize;
  /// Levels of one expression or value.
  std::size_t nesting;
  /// Files that include or import one another.
  std::size_t includeDepth;
  /// Members of a set that has to be listed, and steps of inlining.
  std::size_t expansion;
  /// Records that rules or intervals make. Ground conditions and gates may be a few times as many.
  std::size_t grounding;
};

Limits defaultLimits();

/// How a variable is held: an integer for each argument, a Boolean for each possible tuple, set
/// variables, or two views that are channelled.
enum class Representation : std::uint8_t { Array, Matrix, Sets, Dual };

/// A program and its data file must be made with the same choices.
struct Modelling {
  /// By the name of the variable, in place of calque's own choice. The solutions stay the same.
  std::map<std::string, Representation> representations;
  /// Orders elements that nothing tells apart. It loses solutions, but not all, nor the optimum.
  bool breakSymmetry = false;
  /// Adds a note to the messages for each choice, with its reason.
  bool explain = false;
};

struct Problem {
  Input model;
  std::vector<Input> data;
  /// Each is `NAME=VALUE`, where VALUE is JSON or else a bare string. They override `data`.
  std::vector<std::string> definitions;
  /// One of `languages()`; if empty, the model's suffix tells.
  std::string language;
  Undefined undefined = Undefined::Relational;
  /// For integer variables whose bounds cannot be inferred.
  std::optional<IntBounds> intBounds;
  /// Further folders in which to look for the files that a model includes.
  std::vector<std::string> includePaths;
  Limits limits = defaultLimits();
  Modelling modelling;
};

// What comes back.

struct Message {
  enum class Level : std::uint8_t { Error, Warning, Note };

  Level level = Level::Error;
  std::string text;
  /// Empty if the message has no place. Lines and columns count from 1, columns in characters.
  std::string file;
  std::size_t line = 0;
  std::size_t column = 0;
  /// `FILE:LINE:COLUMN: error: TEXT`, then the line with a caret; ends with a line end.
  std::string rendered;
  /// Just after the last character that the message is about.
  std::size_t endLine = 0;
  std::size_t endColumn = 0;
};

enum class Outcome : std::uint8_t {
  /// Also for a model without solutions.
  Done,
  /// The model or its data is faulty or unreadable, or the target cannot express it.
  BadInput,
  /// The request names no language, target or pass, or one that does not exist.
  BadRequest,
  /// The solver is missing or failed.
  SolverFailed,
  /// A fault in calque, an exception from a callback, or no more memory.
  InternalError,
};

struct Report {
  Outcome outcome = Outcome::Done;
  std::vector<Message> messages;

  bool ok() const { return outcome == Outcome::Done; }
};

struct Options {
  /// One of `targets()`. Each function says what an empty one means.
  std::string target;
  /// Receives each message as soon as it is known. The report lists it too.
  std::function<void(const Message&)> onMessage;
  /// Told of each finished step, such as a pass, and how long it took.
  std::function<void(std::string_view step, std::chrono::duration<double> time)> onStep;
  /// Checks calque's own work after each pass.
  bool verifyPasses = false;
};

// Checking and translating.

/// Reads the model and any data. Given a target, also checks that the model translates to it.
Report check(const Problem& problem, const Options& options = {});

struct TranslateOptions {
  Options common;
  /// Where the caller will save the output, for its opening comment. Its suffix gives the target,
  /// if none is named.
  std::string outputName;
};

struct Translation {
  Report report;
  /// Empty unless the report is ok.
  std::string text;
};

/// The model in the target's language, with its data if the problem has any.
Translation translate(const Problem& problem, const TranslateOptions& options);

/// The data file that goes with a translation made without data.
Translation translateData(const Problem& problem, const TranslateOptions& options);

/// The intermediate representation after `pass`, in a text that may change with any release. The
/// pass `input` gives the model as it was read, and needs no target.
Translation dumpIr(const Problem& problem, std::string_view pass, const TranslateOptions& options);

// Solving.

struct Solution {
  /// What the model's own output gives, or else lines `name = value` in the source's notation.
  std::string text;
  /// An object from name to value.
  std::string json;
  /// The cost in JSON, or empty if the model has no objective.
  std::string objective;
  /// `text` is the model's own output.
  bool isOwnText = false;
};

enum class SolveStatus : std::uint8_t {
  /// The search ended early, without a solution.
  Unknown,
  Unsatisfiable,
  /// There is a solution; there may be more, or better ones.
  Satisfied,
  /// No solution is better than the last one; there may be more that are as good.
  Optimal,
  /// Every solution was given or, if there is an objective, every optimal one.
  AllSolutions,
};

/// As MiniZinc spells it: `ALL_SOLUTIONS`.
std::string_view nameOf(SolveStatus status);

struct SolveOptions {
  /// Without a target, the first that is installed and can express the model.
  Options common;
  /// Every solution or, if there is an objective, every optimal one.
  bool all = false;
  /// Each improving solution instead of only the best. It has no effect with `all`.
  bool improving = false;
  /// Whether to fill `Solution::text`, for which a model's own output is evaluated.
  bool text = true;
  /// Counts from the call. It stops the solver, but does not interrupt the translation.
  std::optional<std::chrono::duration<double>> timeLimit;
  /// Told the target just before its solver starts.
  std::function<void(std::string_view target)> onStart;
  /// Receives each solution as it is found, in place of `SolveResult::solutions`.
  std::function<void(const Solution&)> onSolution;
  /// Asked many times a second while the solver runs; true has the effect of the time limit.
  std::function<bool()> shouldStop;
  /// Leaves on what is known to be unsound in the solver, as a plain run of a translation does.
  bool usesSolverDefaults = false;
};

struct SolveResult {
  Report report;
  SolveStatus status = SolveStatus::Unknown;
  std::vector<Solution> solutions;
};

/// Runs the target's solver as a child process. No process or file outlasts the call, even if the
/// caller is killed.
SolveResult solve(const Problem& problem, const SolveOptions& options = {});

}  // namespace calque
