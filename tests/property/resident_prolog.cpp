#include "property/resident_prolog.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <cstdlib>
#include <filesystem>

namespace calque::testing {

ResidentProlog::ResidentProlog() {
  // Or else the stand-in would later come before this folder.
  provideTools();
  const std::string server = shellQuoted(projectPath("tests/property/resident/server.pl"));
  start("swipl", server);
  start("sicstus", server + " " + shellQuoted(projectPath("tests/support/sicstus.pl")));
  const char* path = std::getenv("PATH");
  setenv("PATH", (folder_.path() + ":" + (path != nullptr ? path : "")).c_str(), 1);
}

ResidentProlog::~ResidentProlog() {
  // An empty line ends a server even if it has yet to open its pipes.
  for (const solving::Descriptor& pipe : pipes_) dprintf(pipe.number(), "\n");
  for (std::FILE* server : servers_) pclose(server);
}

void ResidentProlog::start(const std::string& name, const std::string& files) {
  const std::string client = folder_.path(name);
  std::filesystem::create_symlink(projectPath("tests/property/resident/client"), client);
  for (const std::string& pipe : {client + ".requests", client + ".replies"}) {
    if (mkfifo(pipe.c_str(), S_IRUSR | S_IWUSR) != 0)
      throw std::runtime_error("cannot make " + pipe);
    pipes_.emplace_back(open(pipe.c_str(), O_RDWR | O_CLOEXEC));
  }
  const std::string command =
      fmt::format("exec swipl -f none -g 'serve({1})' -t halt {2} <{0}.requests >{0}.replies",
                  shellQuoted(client), name, files);
  std::FILE* server = popen(command.c_str(), "re");
  if (server == nullptr) throw std::runtime_error("cannot start SWI-Prolog");
  servers_.push_back(server);
}

}  // namespace calque::testing
