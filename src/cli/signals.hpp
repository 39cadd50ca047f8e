#pragma once

namespace calque::cli {

/// Makes a closed pipe and a limit on file size errors of `write`, so that calque can tidy up.
void ignoreWriteSignals();

/// From now on SIGINT, SIGTERM and SIGHUP are only noted, and interrupt a write that waits.
void deferInterrupts();

/// Notes `signal` as if it had come, unless one has.
void noteSignal(int signal);

bool isInterrupted();

/// Ends the program by the signal that was noted, if any, as a shell expects it to.
void obeyInterrupt();

}  // namespace calque::cli
