#include <cstdio>
#include <new>

#include "commands.hpp"
#include "signals.hpp"

namespace calque::cli {
namespace {

ExitStatus complain(ExitStatus status, const char* message) {
  std::fprintf(stderr, "calque: error: %s\n", message);
  return status;
}

ExitStatus runGuarded(int argc, const char* const* argv) {
  try {
    return run(parseArguments(argc, argv));
  } catch (const Failure& failure) {
    return complain(failure.status(), failure.what());
  } catch (const std::bad_alloc&) {
    return complain(ExitStatus::Fault, "out of memory");
  } catch (const std::exception& error) {
    return complain(ExitStatus::Fault, error.what());
  }
}

}  // namespace
}  // namespace calque::cli

int main(int argc, char** argv) {
  calque::cli::ignoreWriteSignals();
  const calque::cli::ExitStatus status = calque::cli::runGuarded(argc, argv);
  calque::cli::obeyInterrupt();
  return static_cast<int>(status);
}
