#include <new>

#include "commands.hpp"
#include "signals.hpp"

namespace calque::cli {
namespace {

ExitStatus runGuarded(int argc, const char* const* argv) {
  const Console console(asksForJsonDiagnostics(argc, argv));
  const auto complain = [&](ExitStatus status, const char* message) {
    console.show(remark(Message::Level::Error, message));
    return status;
  };
  try {
    return run(parseArguments(argc, argv), console);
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
