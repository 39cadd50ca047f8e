// The ends of the texts of `--help`. The tests run each example among the files of `examples/`.
#pragma once

namespace calque::cli {

inline constexpr const char* overview = R"(Examples:
  calque solve tsp.esra tsp.json
  calque translate bibd.esra bibd.json -o bibd.mzn
  calque solve --help

Exit status: 0 done, also without a solution; 1 a fault in the model or data, or a difference;
2 a wrong command line; 3 a solver is missing or failed.)";

inline constexpr const char* translateExamples = R"(Examples:
  calque translate bibd.esra --to asp               # parameters stay parameters
  calque translate bibd.esra bibd.json -o bibd.mzn  # with its data, ready to run
  calque translate - --from e --to swi < share.e
  calque translate *.esra --to asp --out-dir lp         # a collection
  calque translate *.esra --to asp --out-dir lp --diff  # has an output changed?)";

inline constexpr const char* dataExamples = R"(Examples:
  calque data bibd.esra bibd.json -o bibd.dzn
  calque data golfers.esra -D groups=3 -D size=2 -D weeks=2 --to asp)";

inline constexpr const char* checkExamples = R"(Examples:
  calque check bibd.esra
  calque check bibd.esra bibd.json --to gnu --diagnostics json
  calque solve share.e share.json --json > answer.json
  calque check share.e share.json --solution answer.json)";

inline constexpr const char* solveExamples = R"(Examples:
  calque solve golfers.esra -D groups=3 -D size=2 -D weeks=2
  calque solve colouring.sdl colouring.json --to asp --all --json
  calque solve tsp.esra tsp.json --time-limit 10)";

inline constexpr const char* verifyExamples = R"(Examples:
  calque verify share.e share.json
  calque verify share.e share.json --to minizinc,asp --time-limit 60 --json)";

inline constexpr const char* targetsExamples = R"(Examples:
  calque targets
  calque targets --json)";

}  // namespace calque::cli
