#include "jobs.hpp"

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <map>
#include <set>

#include "failure.hpp"

namespace calque::cli {
namespace {

namespace fs = std::filesystem;

std::string suffixOf(const fs::path& path) {
  std::string suffix = path.extension().string();
  for (char& each : suffix)
    each = static_cast<char>(std::tolower(static_cast<unsigned char>(each)));
  return suffix;
}

bool isAmong(const std::vector<std::string>& suffixes, const fs::path& path) {
  return std::find(suffixes.begin(), suffixes.end(), suffixOf(path)) != suffixes.end();
}

/// In `language` or, if that is empty, in any.
bool isModelIn(const std::string& language, const fs::path& path) {
  const std::vector<LanguageInfo> all = languages();
  return std::any_of(all.begin(), all.end(), [&](const LanguageInfo& each) {
    return (language.empty() || each.name == language) && isAmong(each.suffixes, path);
  });
}

/// The same for all names of one file, whether it exists or not.
fs::path identityOf(const fs::path& path) {
  std::error_code error;
  const fs::path resolved = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? path : resolved.has_filename() ? resolved : resolved.parent_path();
}

/// Sorted, and without the hidden ones.
std::vector<fs::path> entriesOf(const fs::path& folder, std::error_code& error) {
  std::vector<fs::path> entries;
  for (fs::directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
    if (!entry->path().filename().string().starts_with('.')) entries.push_back(entry->path());
  }
  std::sort(entries.begin(), entries.end());
  return entries;
}

/// For `NAME.sdl`: `NAME.json` and its like, and the CSV files in a folder `NAME`.
std::vector<Input> dataBeside(const fs::path& model) {
  std::error_code ignored;
  std::vector<Input> data;
  for (const std::string& suffix : dataSuffixes()) {
    const fs::path file = fs::path(model).replace_extension(suffix);
    if (fs::exists(file, ignored)) data.push_back({file.string()});
  }
  for (const fs::path& file : entriesOf(fs::path(model).replace_extension(), ignored)) {
    if (suffixOf(file) == ".csv") data.push_back({file.string()});
  }
  return data;
}

class Planner {
 public:
  Planner(const Arguments& arguments, std::string suffix)
      : arguments_(arguments), suffix_(std::move(suffix)) {}

  std::vector<Job> plan() && {
    std::vector<Input> inputs = arguments_.problem.data;
    inputs.insert(inputs.begin(), arguments_.problem.model);
    for (const Input& input : inputs) {
      if (input.name == "-") {
        throw Failure(ExitStatus::WrongCommandLine, "--out-dir takes no standard input");
      }
      if (isFolder(input.name)) {
        addFolder(input.name, "");
      } else if (isAmong(dataSuffixes(), input.name)) {
        sharedData_.push_back(input);
      } else {
        addModel(input.name, "");
      }
    }
    for (Job& job : jobs_) job.data.insert(job.data.end(), sharedData_.begin(), sharedData_.end());
    findClashes();
    return std::move(jobs_);
  }

 private:
  void addFolder(const fs::path& folder, const fs::path& place) {
    std::error_code error;
    const std::vector<fs::path> entries = entriesOf(folder, error);
    if (error) {
      jobs_.push_back(
          {.model = {folder.string()}, .obstacle = "cannot read this folder: " + error.message()});
    }
    for (const fs::path& entry : entries) {
      if (!isFolder(entry)) {
        if (isModelIn(arguments_.problem.language, entry)) addModel(entry, place);
      } else if (!fs::is_symlink(entry, error) &&
                 identityOf(entry) != identityOf(arguments_.outputFolder)) {
        addFolder(entry, place / entry.filename());
      }
    }
  }

  void addModel(const fs::path& model, const fs::path& place) {
    const fs::path output =
        arguments_.outputFolder / place / model.filename().replace_extension(suffix_);
    if (!planned_.emplace(identityOf(model), output).second) return;
    jobs_.push_back({{model.string()},
                     arguments_.withData ? dataBeside(model) : std::vector<Input>(),
                     output.string()});
  }

  void findClashes() {
    std::map<fs::path, std::string> uses;
    for (const Job& job : jobs_) {
      uses.emplace(identityOf(job.model.name), "is an input");
      for (const Input& input : job.data) uses.emplace(identityOf(input.name), "is an input");
    }
    for (Job& job : jobs_) {
      if (!job.obstacle.empty()) continue;
      const auto [use, isFree] =
          uses.emplace(identityOf(job.output), "is that of '" + job.model.name + "' too");
      if (!isFree) job.obstacle = "its output '" + job.output + "' " + use->second;
    }
  }

  const Arguments& arguments_;
  const std::string suffix_;
  std::vector<Job> jobs_;
  std::vector<Input> sharedData_;
  std::set<std::pair<fs::path, fs::path>> planned_;
};

}  // namespace

bool isFolder(const std::string& path) {
  std::error_code ignored;
  return fs::is_directory(path, ignored);
}

bool isModelName(const std::string& path) { return isModelIn("", path); }

std::vector<Job> jobsOf(const Arguments& arguments) {
  const std::vector<TargetInfo> all = targets();
  const auto target = std::find_if(all.begin(), all.end(), [&](const TargetInfo& each) {
    return each.name == arguments.target;
  });
  std::vector<Job> jobs = Planner(arguments, target->programSuffix).plan();
  if (jobs.empty()) throw Failure(ExitStatus::Fault, "found no model to translate");
  return jobs;
}

}  // namespace calque::cli
