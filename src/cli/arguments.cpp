#include "arguments.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <charconv>
#include <cmath>

#include "examples.hpp"
#include "failure.hpp"
#include "help.hpp"

namespace calque::cli {
namespace {

Failure wrong(const std::string& message) { return {ExitStatus::WrongCommandLine, message}; }

template <class Number>
std::optional<Number> numberIn(std::string_view text) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

IntBounds boundsIn(const std::string& text) {
  if (const std::size_t dots = text.find(".."); dots != std::string::npos) {
    const auto low = numberIn<std::int64_t>(text.substr(0, dots));
    const auto high = numberIn<std::int64_t>(text.substr(dots + 2));
    if (low && high) return {*low, *high};
  }
  throw wrong("--int-bounds takes two integers, as in -10..10, not '" + text + "'");
}

std::chrono::duration<double> secondsIn(const std::string& text) {
  const std::optional<double> seconds = numberIn<double>(text);
  if (seconds && std::isfinite(*seconds) && *seconds > 0) {
    return std::chrono::duration<double>(*seconds);
  }
  throw wrong("--time-limit takes a positive number of seconds, not '" + text + "'");
}

std::size_t countIn(const std::string& option, const std::string& text) {
  const std::optional<std::size_t> count = numberIn<std::size_t>(text);
  if (count && *count > 0) return *count;
  throw wrong(option + " takes a positive integer, not '" + text + "'");
}

Undefined undefinedIn(const std::string& text) {
  if (text == "relational") return Undefined::Relational;
  if (text == "kleene") return Undefined::Kleene;
  if (text == "strict") return Undefined::Strict;
  throw wrong("--undefined takes relational, kleene or strict, not '" + text + "'");
}

std::pair<std::string, Representation> representationIn(const std::string& text) {
  const std::size_t equals = text.rfind('=');
  if (equals != std::string::npos && equals > 0) {
    const std::string name = text.substr(0, equals);
    const std::string kind = text.substr(equals + 1);
    if (kind == "array") return {name, Representation::Array};
    if (kind == "matrix") return {name, Representation::Matrix};
    if (kind == "sets") return {name, Representation::Sets};
    if (kind == "dual") return {name, Representation::Dual};
  }
  throw wrong("--represent takes NAME=array|matrix|sets|dual, not '" + text + "'");
}

std::string alternatives(const auto& entries, const auto& nameIn) {
  std::string text;
  for (const auto& entry : entries) text += (text.empty() ? "" : "|") + std::invoke(nameIn, entry);
  return text;
}

class Parser {
 public:
  Parser() {
    app_.require_subcommand(0, 1);
    app_.footer(overview);
    app_.set_version_flag("--version", "calque " + std::string(version()), "Print the version");
    app_.set_help_flag("-h,--help", "Print this help");
    addValue(app_, "--generate", "WHAT", "man|bash|zsh: print the man page or a completion script",
             [this](const std::string& text) { generated_ = text; });
    CLI::App& translate = *add(Verb::Translate, "translate", "Write the model in a target language",
                               "; by default from the suffix of -o")
                               ->footer(translateExamples);
    addOutput(translate);
    addCollection(translate);
    addOutput(*add(Verb::Data, "data", "Write the data for a translation made without data",
                   "; by default from the suffix of -o")
                   ->footer(dataExamples));
    addSolution(*add(Verb::Check, "check",
                     "Check the model and its data; print nothing if they are sound",
                     ", to check the translation too")
                     ->footer(checkExamples));
    addSearch(*add(Verb::Solve, "solve", "Run a solver and show solutions in the model's terms",
                   "; by default the first installed one that fits")
                   ->footer(solveExamples));
    addComparison(*add(Verb::Verify, "verify", "Solve on every target, and compare the solutions",
                       ", or several with commas; by default all that fit")
                       ->footer(verifyExamples));
    app_.add_subcommand("targets", "List the targets, with the solver and version found for each")
        ->callback([this] { arguments_.verb = Verb::Targets; })
        ->footer(targetsExamples)
        ->add_flag("--json", arguments_.json, "Print one JSON document");
  }

  Arguments parse(int argc, const char* const* argv) {
    try {
      app_.parse(argc, argv);
    } catch (const CLI::CallForVersion& call) {
      return {.information = std::string(call.what()) + "\n"};
    } catch (const CLI::CallForHelp&) {
      return {.information = app_.help()};
    } catch (const CLI::ParseError& error) {
      if (app_.get_subcommands().empty()) throw noCommand();
      throw wrong(std::string(error.what()) + "; see 'calque " +
                  app_.get_subcommands().front()->get_name() + " --help'");
    }
    if (generated_) return {.information = generate(*generated_)};
    if (app_.get_subcommands().empty()) throw noCommand();
    for (const std::string& definition : arguments_.problem.definitions) {
      if (definition.find('=') == std::string::npos || definition.starts_with('=')) {
        throw wrong("-D takes NAME=VALUE, not '" + definition + "'");
      }
    }
    for (const std::string& name : dataFiles_) arguments_.problem.data.push_back({name});
    if (arguments_.output == "-") arguments_.output.clear();
    if (arguments_.diff && arguments_.output.empty() && arguments_.outputFolder.empty()) {
      throw wrong("--diff needs the files to compare with: give -o FILE or --out-dir FOLDER");
    }
    return arguments_;
  }

 private:
  std::string generate(const std::string& what) const {
    if (what == "man") return manPage(manualOf(app_));
    if (what == "bash") return bashCompletion(manualOf(app_));
    if (what == "zsh") return zshCompletion(manualOf(app_));
    throw wrong("--generate takes man, bash or zsh, not '" + what + "'");
  }

  Failure noCommand() {
    const std::vector<std::string> given = app_.remaining();
    const std::string commands = alternatives(
        app_.get_subcommands({}), [](const CLI::App* command) { return command->get_name(); });
    return wrong("expected a command (" + commands + ")" +
                 (given.empty() ? "" : ", not '" + given.front() + "'") + "; see 'calque --help'");
  }

  CLI::App* add(Verb verb, const std::string& name, const std::string& description,
                const std::string& aboutTarget) {
    CLI::App& command = *app_.add_subcommand(name, description);
    command.callback([this, verb] { arguments_.verb = verb; });
    addProblem(command);
    command
        .add_option("--to", arguments_.target,
                    alternatives(targets(), &TargetInfo::name) + aboutTarget)
        ->type_name("TARGET");
    addModelling(command);
    addLimits(command);
    addInspection(command);
    return &command;
  }

  void addProblem(CLI::App& command) {
    Problem& problem = arguments_.problem;
    command.add_option("MODEL", problem.model.name, "The model, or - for standard input")
        ->required()
        ->type_name("");
    command
        .add_option("DATA", dataFiles_, "The values of its parameters: .json, .dzn, .lp or .csv")
        ->type_name("");
    command
        .add_option("--from", problem.language,
                    alternatives(languages(), &LanguageInfo::name) +
                        "; by default from the suffix of MODEL")
        ->type_name("LANGUAGE");
    command.add_option("-D", problem.definitions, "One parameter; VALUE is JSON or a bare string")
        ->allow_extra_args(false)
        ->type_name("NAME=VALUE");
    command.add_option("-I", problem.includePaths, "A folder in which to look for included files")
        ->allow_extra_args(false)
        ->type_name("FOLDER");
    addValue(command, "--undefined", "MEANING",
             "relational|kleene|strict: what 1/0 does to a formula; by default relational",
             [&](const std::string& text) { problem.undefined = undefinedIn(text); });
    addValue(command, "--int-bounds", "LO..HI", "Bounds for variables that have none",
             [&](const std::string& text) { problem.intBounds = boundsIn(text); });
  }

  void addModelling(CLI::App& command) {
    const std::string group = "Modelling";
    Modelling& modelling = arguments_.problem.modelling;
    const auto represent = [&modelling](const std::vector<std::string>& texts) {
      for (const std::string& text : texts) {
        const auto [name, kind] = representationIn(text);
        modelling.representations[name] = kind;
      }
    };
    command
        .add_option_function<std::vector<std::string>>("--represent", represent,
                                                       "Hold a variable as array|matrix|sets|dual")
        ->allow_extra_args(false)
        ->type_name("NAME=KIND")
        ->group(group);
    command
        .add_flag("--break-symmetry", modelling.breakSymmetry,
                  "Order interchangeable elements, which leaves fewer solutions")
        ->group(group);
    command.add_flag("--explain", modelling.explain, "Tell each modelling choice, and why")
        ->group(group);
  }

  void addLimits(CLI::App& command) {
    const auto addLimit = [&](const std::string& name, std::size_t& limit,
                              const std::string& what) {
      addValue(command, name, "N", what + "; by default " + std::to_string(limit),
               [name, &limit](const std::string& text) { limit = countIn(name, text); })
          ->group("Limits");
    };
    Limits& limits = arguments_.problem.limits;
    addLimit("--max-file-size", limits.fileSize, "Bytes of one file");
    addLimit("--max-nesting", limits.nesting, "Levels of one expression or value");
    addLimit("--max-include-depth", limits.includeDepth, "Files that include one another");
    addLimit("--max-expansion", limits.expansion, "Members of a listed set, steps of inlining");
    addLimit("--max-grounding", limits.grounding, "Records that rules derive");
  }

  void addSolution(CLI::App& command) {
    addValue(command, "--solution", "FILE", "Say whether this JSON solution satisfies the model",
             [this](const std::string& name) { arguments_.solution = {name}; });
  }

  void addComparison(CLI::App& command) {
    command.add_flag("--json", arguments_.json, "Print one JSON document");
    addValue(command, "--time-limit", "SECONDS", "For each solver and each check; by default 10",
             [this](const std::string& text) { arguments_.timeLimit = secondsIn(text); });
    addValue(command, "--max-solutions", "N", "From each solver; by default 10000",
             [this](const std::string& text) {
               arguments_.mostSolutions = countIn("--max-solutions", text);
             });
  }

  void addInspection(CLI::App& command) {
    const std::string group = "Looking inside";
    addValue(command, "--diagnostics", "FORMAT", "text|json: how to write errors and warnings",
             [](const std::string& text) {
               if (text == "text" || text == "json") return;
               throw wrong("--diagnostics takes text or json, not '" + text + "'");
             });
    command.add_flag("-v,--verbose", arguments_.verbose, "Log the passes and their times")
        ->group(group);
    command
        .add_flag("--dump-ir{input}", arguments_.dumpAfter,
                  "Only print the model as read or, with =PASS, after " +
                      alternatives(passNames(), std::identity()))
        ->group(group);
    command.add_flag("--verify-passes", arguments_.verifyPasses, "Check the work of each pass")
        ->group(group);
  }

  void addOutput(CLI::App& command) {
    command.add_option("-o,--output", arguments_.output, "Write to FILE, whole or not at all")
        ->type_name("FILE");
  }

  void addCollection(CLI::App& command) {
    const std::string group = "Collections";
    const auto takeFolder = [this](const std::string& name) {
      if (name.empty()) throw wrong("--out-dir takes the name of a folder");
      arguments_.outputFolder = name;
    };
    CLI::Option* folder =
        addValue(command, "--out-dir", "FOLDER",
                 "Translate several models, or folders of them, into FOLDER", takeFolder)
            ->excludes("--output", "--dump-ir")
            ->group(group);
    command
        .add_flag("--with-data", arguments_.withData,
                  "Give NAME.esra the NAME.json beside it, and so on")
        ->needs(folder)
        ->group(group);
    addValue(command, "-j,--jobs", "N", "Models at a time; by default one for each processor",
             [this](const std::string& text) { arguments_.jobs = countIn("--jobs", text); })
        ->group(group);
    command
        .add_flag("--diff", arguments_.diff, "Write nothing, but show how the outputs would change")
        ->group(group);
  }

  void addSearch(CLI::App& command) {
    command.add_flag("-a,--all", arguments_.all, "Every solution, or every optimal one");
    command.add_flag("--json", arguments_.json, "Print one JSON document");
    addValue(command, "--time-limit", "SECONDS", "Stop then, keeping what was found",
             [this](const std::string& text) { arguments_.timeLimit = secondsIn(text); });
  }

  static CLI::Option* addValue(CLI::App& command, const std::string& name,
                               const std::string& placeholder, const std::string& description,
                               const std::function<void(const std::string&)>& take) {
    return command.add_option_function(name, take, description)->type_name(placeholder);
  }

  CLI::App app_{"Translates constraint models between languages, and solves them.", "calque"};
  Arguments arguments_;
  std::vector<std::string> dataFiles_;
  std::optional<std::string> generated_;
};

}  // namespace

bool asksForJsonDiagnostics(int argc, const char* const* argv) {
  const std::vector<std::string_view> words(argv, argv + argc);
  for (std::size_t i = 1; i < words.size() && words[i] != "--"; ++i) {
    if (words[i] == "--diagnostics=json") return true;
    if (words[i] == "json" && words[i - 1] == "--diagnostics") return true;
  }
  return false;
}

Arguments parseArguments(int argc, const char* const* argv) { return Parser().parse(argc, argv); }

}  // namespace calque::cli
