// This code runs after a fork in a process with threads. It may allocate, which the C libraries of
// Linux allow, but takes no other lock: no streams, no stdio, no setenv.
#include "solve/guardian.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <system_error>

#include "solve/descriptor.hpp"

namespace calque::solving {
namespace {

constexpr int lifelineDescriptor = 3;
constexpr int cannotRun = 127;

void require(bool succeeded, const std::string& action) {
  if (!succeeded) throw std::system_error(errno, std::generic_category(), "cannot " + action);
}

bool writeAll(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0) return false;
    bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

void complain(const std::exception& error) { writeAll(STDERR_FILENO, error.what()); }

/// Keeps nothing of calque's open, so that those who read from calque never wait for the guardian.
void takeOver(GuardianChannels channels) {
  // Any of them may have one of the low numbers now.
  std::array sources{open("/dev/null", O_RDONLY), channels.output, channels.errors,
                     channels.lifeline};
  for (int& source : sources) source = fcntl(source, F_DUPFD, lifelineDescriptor + 1);
  int number = 0;
  for (const int source : sources) require(dup2(source, number++) >= 0, "connect to the solver");
  closefrom(lifelineDescriptor + 1);
  fcntl(lifelineDescriptor, F_SETFD, FD_CLOEXEC);
}

class PrivateFolder {
 public:
  PrivateFolder() {
    const char* chosen = std::getenv("TMPDIR");
    const std::string parent = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
    path_ = std::filesystem::absolute(parent + "/calque-XXXXXX").string();
    const std::string action = "make a temporary folder in " + parent;
    require(mkdtemp(path_.data()) != nullptr, action);
  }
  PrivateFolder(const PrivateFolder&) = delete;
  PrivateFolder& operator=(const PrivateFolder&) = delete;
  ~PrivateFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  const std::string& path() const { return path_; }

  void add(const std::string& name, std::string_view text) const {
    const std::string path = path_ + "/" + name;
    const Descriptor file(open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR));
    require(file.isOpen() && writeAll(file.number(), text), "write " + path);
  }

 private:
  std::string path_;
};

std::vector<std::string> environmentFor(const Command& command, const std::string& folder) {
  // The solver's own temporary files then go with the folder.
  std::vector<std::string> entries{"TMPDIR=" + folder};
  for (char** entry = environ; *entry != nullptr; ++entry) {
    if (!std::string_view(*entry).starts_with("TMPDIR=")) entries.emplace_back(*entry);
  }
  for (const auto& [name, value] : command.defaults) {
    if (std::getenv(name.c_str()) == nullptr) entries.push_back(name + "=" + value);
  }
  return entries;
}

std::vector<char*> pointersTo(std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
  return pointers;
}

[[noreturn]] void becomeSolver(const Command& command, const std::string& folder) {
  try {
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (int number = 1; number < NSIG; ++number) std::signal(number, SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);

    std::vector<std::string> words = command.arguments;
    words.insert(words.begin(), command.program);
    std::vector<std::string> environment = environmentFor(command, folder);
    const std::string action = "run " + command.program;
    require(chdir(folder.c_str()) == 0, action);
    require(execve(words[0].c_str(), pointersTo(words).data(), pointersTo(environment).data()) == 0,
            action);
  } catch (const std::exception& error) {
    complain(error);
  }
  _exit(cannotRun);
}

/// Does not reap it, so that its number still names its process group.
bool hasEnded(pid_t child) {
  siginfo_t info{};
  return waitid(P_PID, static_cast<id_t>(child), &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
         info.si_pid != 0;
}

Descriptor watchSignals() {
  sigset_t watched;
  sigemptyset(&watched);
  for (const int number : {SIGCHLD, SIGINT, SIGTERM, SIGHUP}) sigaddset(&watched, number);
  Descriptor signals(signalfd(-1, &watched, SFD_CLOEXEC));
  require(signals.isOpen(), "watch the solver");
  return signals;
}

/// Returns when the solver has ended, or is no longer wanted.
void await(pid_t solver, const Descriptor& signals) {
  while (!hasEnded(solver)) {
    std::array events{pollfd{lifelineDescriptor, POLLIN, 0}, pollfd{signals.number(), POLLIN, 0}};
    if (poll(events.data(), events.size(), -1) < 0) continue;
    if (events[0].revents != 0) return;
    signalfd_siginfo signal{};
    if (read(signals.number(), &signal, sizeof signal) < 0 || signal.ssi_signo != SIGCHLD) return;
  }
}

/// Whether there was any. Linux lists a process's children only where it was built to.
bool killChildren() {
  bool found = false;
  std::error_code error;
  for (std::filesystem::directory_iterator entry("/proc", error), end; entry != end;
       entry.increment(error)) {
    const auto process = static_cast<pid_t>(std::strtol(entry->path().filename().c_str(), {}, 10));
    // Only a child can be waited for.
    siginfo_t info{};
    if (process > 0 &&
        waitid(P_PID, static_cast<id_t>(process), &info, WEXITED | WNOHANG | WNOWAIT) == 0) {
      found = kill(process, SIGKILL) == 0 || found;
    }
  }
  return found;
}

/// Gives the solver's wait status.
int endAll(pid_t solver) {
  kill(-solver, SIGKILL);
  kill(solver, SIGKILL);
  int status = 0;
  waitpid(solver, &status, 0);
  // Descendants in other process groups, as MiniZinc makes them, become our children in turn.
  for (pid_t reaped = 0; (reaped = waitpid(-1, nullptr, WNOHANG)) >= 0;) {
    if (reaped > 0) continue;
    if (!killChildren()) break;
    wait(nullptr);
  }
  return status;
}

int supervise(const Command& command) {
  const PrivateFolder folder;
  if (!command.fileName.empty()) folder.add(command.fileName, command.fileText);
  const Descriptor signals = watchSignals();
  const pid_t solver = fork();
  require(solver >= 0, "start a process");
  if (solver == 0) becomeSolver(command, folder.path());
  await(solver, signals);
  return endAll(solver);
}

}  // namespace

void guard(const Command& command, GuardianChannels channels) {
  try {
    // A signal to calque's process group, or to all processes of its name, must not reach here.
    setsid();
    prctl(PR_SET_NAME, "solver-guardian");
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    std::signal(SIGCHLD, SIG_DFL);
    takeOver(channels);
    const int status = supervise(command);
    writeAll(lifelineDescriptor, {reinterpret_cast<const char*>(&status), sizeof status});
  } catch (const std::exception& error) {
    complain(error);
  }
  _exit(0);
}

}  // namespace calque::solving
