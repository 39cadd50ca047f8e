#include "signals.hpp"

#include <atomic>
#include <csignal>

namespace calque::cli {
namespace {

std::atomic<int> noted = 0;

}  // namespace

void ignoreWriteSignals() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

void deferInterrupts() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action{};
    sigaction(signal, nullptr, &action);
    // As under nohup.
    if (action.sa_handler == SIG_IGN) continue;
    action.sa_handler = noteSignal;
    action.sa_flags = 0;
    sigaction(signal, &action, nullptr);
  }
}

void noteSignal(int signal) {
  int none = 0;
  noted.compare_exchange_strong(none, signal);
}

bool isInterrupted() { return noted != 0; }

void obeyInterrupt() {
  if (!isInterrupted()) return;
  std::signal(noted, SIG_DFL);
  std::raise(noted);
}

}  // namespace calque::cli
