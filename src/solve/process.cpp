#include "solve/process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <array>
#include <csignal>
#include <cstring>
#include <system_error>

#include "solve/failure.hpp"
#include "solve/guardian.hpp"

namespace calque::solving {
namespace {

constexpr std::size_t keptErrors = 1U << 16U;

[[noreturn]] void cannotStart(int error) {
  throw SolverFailure("cannot start the solver: " + std::generic_category().message(error));
}

struct Channel {
  Descriptor ours;
  Descriptor theirs;
};

Channel newPipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) cannotStart(errno);
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

Channel newTwoWayPipe() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) cannotStart(errno);
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

pid_t forkGuardian(const Command& command, GuardianChannels channels) {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  const pid_t child = fork();
  if (child == 0) guard(command, channels);
  const int error = errno;
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  if (child < 0) cannotStart(error);
  return child;
}

/// Closes `pipe` at its end.
void readSome(Descriptor& pipe, std::string& text) {
  std::array<char, 1U << 16U> buffer;
  const ssize_t count = read(pipe.number(), buffer.data(), buffer.size());
  if (count > 0) {
    text.append(buffer.data(), static_cast<std::size_t>(count));
  } else if (count == 0 || errno != EINTR) {
    pipe = {};
  }
}

}  // namespace

Process::Process(const Command& command) {
  Channel output = newPipe();
  Channel errors = newPipe();
  Channel lifeline = newTwoWayPipe();
  guardian_ = forkGuardian(
      command, {output.theirs.number(), errors.theirs.number(), lifeline.theirs.number()});
  outputPipe_ = std::move(output.ours);
  errorPipe_ = std::move(errors.ours);
  lifeline_ = std::move(lifeline.ours);
}

Process::~Process() { release(); }

bool Process::receive(std::chrono::milliseconds patience) {
  if (!outputPipe_.isOpen() && !errorPipe_.isOpen()) return false;
  output_.erase(0, taken_);
  searched_ -= std::exchange(taken_, 0);

  std::array events{pollfd{outputPipe_.number(), POLLIN, 0},
                    pollfd{errorPipe_.number(), POLLIN, 0}};
  if (poll(events.data(), events.size(), static_cast<int>(patience.count())) <= 0) return true;
  if (events[0].revents != 0) readSome(outputPipe_, output_);
  if (events[1].revents != 0) readSome(errorPipe_, errors_);
  if (errors_.size() > keptErrors) errors_.erase(0, errors_.size() - keptErrors);
  return true;
}

std::optional<std::string_view> Process::nextLine() {
  const std::size_t end = output_.find('\n', searched_);
  if (end == std::string::npos) {
    searched_ = output_.size();
    return std::nullopt;
  }
  const std::string_view line = unread().substr(0, end - taken_);
  searched_ = taken_ = end + 1;
  return line;
}

void Process::release() {
  if (guardian_ < 0) return;
  shutdown(lifeline_.number(), SHUT_WR);
  while (waitpid(guardian_, nullptr, 0) < 0 && errno == EINTR) continue;
  guardian_ = -1;
}

Ending Process::stop() {
  release();
  int status = 0;
  if (recv(lifeline_.number(), &status, sizeof status, MSG_DONTWAIT) != sizeof status) {
    return {std::nullopt, "could not be run"};
  }
  if (WIFEXITED(status)) {
    return {WEXITSTATUS(status), fmt::format("exited with status {}", WEXITSTATUS(status))};
  }
  return {std::nullopt, fmt::format("was ended by signal {} ({})", WTERMSIG(status),
                                    strsignal(WTERMSIG(status)))};
}

}  // namespace calque::solving
