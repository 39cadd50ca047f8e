#include "log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

namespace calque::cli {

decltype(Options::onStep) stepLogger() {
  const auto logger =
      std::make_shared<spdlog::logger>("calque", std::make_shared<spdlog::sinks::stderr_sink_mt>());
  logger->set_pattern("%n: %v");
  return [logger](std::string_view step, std::chrono::duration<double, std::milli> time) {
    logger->info("{:9.1f} ms  {}", time.count(), step);
  };
}

}  // namespace calque::cli
