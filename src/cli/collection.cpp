#include "collection.hpp"

#include <fmt/core.h>
#include <sched.h>

#include <atomic>
#include <filesystem>
#include <future>
#include <thread>

#include "difference.hpp"
#include "jobs.hpp"
#include "log.hpp"
#include "output.hpp"
#include "signals.hpp"

namespace calque::cli {
namespace {

/// Those that this process may use, which in a container are fewer than the machine has.
std::size_t processorCount() {
  cpu_set_t allowed;
  const bool isKnown = sched_getaffinity(0, sizeof allowed, &allowed) == 0;
  return isKnown ? static_cast<std::size_t>(CPU_COUNT(&allowed)) : 1;
}

/// Translates on several threads. Files and messages are left to the thread that asks for results.
class Workers {
 public:
  Workers(const Arguments& arguments, const Console& console, const std::vector<Job>& jobs) {
    tasks_.reserve(jobs.size());
    results_.reserve(jobs.size());
    for (const Job& job : jobs) {
      tasks_.emplace_back([&] { return perform(arguments, console, job); });
      results_.push_back(tasks_.back().get_future());
    }
    const std::size_t count = std::min(jobs.size(), arguments.jobs.value_or(processorCount()));
    while (threads_.size() < count) {
      threads_.emplace_back([this](const std::stop_token& stop) { work(stop); });
    }
  }

  /// Nothing if it is not ready after a moment.
  std::optional<Translation> take(std::size_t job) {
    const auto status = results_[job].wait_for(std::chrono::milliseconds(100));
    return status == std::future_status::ready ? std::optional(results_[job].get()) : std::nullopt;
  }

  std::size_t finishedCount() const { return finished_; }

 private:
  static Translation perform(const Arguments& arguments, const Console& console, const Job& job) {
    if (!job.obstacle.empty()) {
      return {{Outcome::BadInput, {remark(Message::Level::Error, job.obstacle)}}};
    }
    Problem problem = arguments.problem;
    problem.model = job.model;
    problem.data = job.data;
    const Options options{
        .target = arguments.target,
        .onStep = arguments.verbose ? stepLogger(console, job.model.name + ": ") : nullptr,
        .verifyPasses = arguments.verifyPasses};
    return translate(problem, {options, job.output});
  }

  void work(const std::stop_token& stop) {
    for (std::size_t job = 0; !stop.stop_requested() && (job = next_++) < tasks_.size();) {
      tasks_[job]();
      ++finished_;
    }
  }

  std::vector<std::packaged_task<Translation()>> tasks_;
  std::vector<std::future<Translation>> results_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<std::size_t> finished_ = 0;
  // Last, so that they end before what they use.
  std::vector<std::jthread> threads_;
};

class Collection {
 public:
  Collection(const Arguments& arguments, const Console& console)
      : arguments_(arguments), console_(console), jobs_(jobsOf(arguments)) {}

  ExitStatus run() {
    Workers workers(arguments_, console_, jobs_);
    for (std::size_t job = 0; job < jobs_.size(); ++job) {
      const Translation translation = await(workers, job);
      for (const Message& message : translation.report.messages) show(jobs_[job], message);
      if (!translation.report.ok() || !deliver(jobs_[job], translation.text)) {
        failed_.push_back(jobs_[job].model.name);
      }
    }
    console_.show(remark(Message::Level::Note, summary()));
    return failed_.empty() && differing_ == 0 ? ExitStatus::Done : ExitStatus::Fault;
  }

 private:
  Translation await(Workers& workers, std::size_t job) const {
    std::optional<Translation> result;
    while (!result && !isInterrupted()) {
      if (!arguments_.verbose) {
        console_.showProgress(
            fmt::format("[{}/{}] translating", workers.finishedCount(), jobs_.size()));
      }
      result = workers.take(job);
    }
    console_.showProgress("");
    // No file is half written now, and a translation cannot be interrupted.
    obeyInterrupt();
    return std::move(*result);
  }

  /// A message without a place gets the model's name.
  void show(const Job& job, Message message) const {
    if (message.file.empty()) {
      message.file = job.model.name;
      message.rendered.replace(0, message.rendered.find(':'), job.model.name);
    }
    console_.show(message);
  }

  bool deliver(const Job& job, const std::string& text) {
    try {
      if (arguments_.diff) {
        const std::string difference = differenceFrom(job.output, text);
        printDifference(difference);
        differing_ += difference.empty() ? 0 : 1;
      } else {
        makeFolder(std::filesystem::path(job.output).parent_path());
        writeFile(job.output, text);
      }
      return true;
    } catch (const Failure& failure) {
      show(job, remark(Message::Level::Error, failure.what()));
      return false;
    }
  }

  static void makeFolder(const std::filesystem::path& folder) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (!error) return;
    throw Failure(ExitStatus::Fault,
                  fmt::format("cannot make the folder '{}': {}", folder.string(), error.message()));
  }

  std::string summary() const {
    const std::size_t sound = jobs_.size() - failed_.size() - differing_;
    std::string text =
        fmt::format("{} model{}: {}, {} failed", jobs_.size(), jobs_.size() == 1 ? "" : "s",
                    arguments_.diff ? fmt::format("{} unchanged, {} different", sound, differing_)
                                    : fmt::format("{} translated", sound),
                    failed_.size());
    for (const std::string& name : failed_) text += "\n  " + name;
    return text;
  }

  const Arguments& arguments_;
  const Console& console_;
  const std::vector<Job> jobs_;
  std::vector<std::string> failed_;
  std::size_t differing_ = 0;
};

}  // namespace

ExitStatus translateCollection(const Arguments& arguments, const Console& console) {
  // A wrong request would be wrong for each model, so an empty one is asked first.
  Problem empty = arguments.problem;
  empty.model = {"model" + languages().front().suffixes.front(), ""};
  empty.data.clear();
  const Report report = translate(empty, {{.target = arguments.target}}).report;
  if (report.outcome == Outcome::BadRequest) {
    throw Failure(ExitStatus::WrongCommandLine, report.messages.back().text);
  }
  return Collection(arguments, console).run();
}

}  // namespace calque::cli
