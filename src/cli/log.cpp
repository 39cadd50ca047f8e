#include "log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

namespace calque::cli {

decltype(Options::onStep) stepLogger(const Console& console, const std::string& subject) {
  const auto logger =
      std::make_shared<spdlog::logger>("calque", std::make_shared<spdlog::sinks::stderr_sink_mt>());
  logger->set_pattern("%v");
  return [=](std::string_view step, std::chrono::duration<double, std::milli> time) {
    std::string line = console.format(
        remark(Message::Level::Note, fmt::format("{:9.1f} ms  {}{}", time.count(), subject, step)));
    line.pop_back();
    logger->info("{}", line);
  };
}

}  // namespace calque::cli
