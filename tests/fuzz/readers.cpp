// libFuzzer's entry to the front ends and the data readers. CALQUE_READER names the one to feed.
// Any input must end in a model or a diagnostic: another exception is a fault, as a crash is.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <map>

#include "frontends/casper/sbml.hpp"
#include "frontends/frontend.hpp"
#include "frontends/minizinc/formula.hpp"
#include "frontends/minizinc/syntax.hpp"
#include "support/limits.hpp"

namespace calque::frontends {
namespace {

using Reader = std::function<void(Sources&, std::string bytes, Diagnostics&)>;

void readProblem(const Frontend& frontend, Sources& sources, FileId file, DataInputs data,
                 Diagnostics& diagnostics) {
  std::optional<ir::Model> model = frontend.read({sources, file, {}, data}, diagnostics);
  if (model && !diagnostics.hasErrors())
    bindData(*model, sources, data, minizinc::valueOfFormula, diagnostics);
}

Reader ofModels(const Frontend& frontend) {
  return [&frontend](Sources& sources, std::string bytes, Diagnostics& diagnostics) {
    readProblem(frontend, sources, sources.add("model", std::move(bytes)), {}, diagnostics);
  };
}

Reader ofData(const char* name, const Frontend& frontend, const char* model) {
  return [=, &frontend](Sources& sources, std::string bytes, Diagnostics& diagnostics) {
    const DataInputs data{.files = {sources.add(name, std::move(bytes))}};
    readProblem(frontend, sources, sources.add("model", model), data, diagnostics);
  };
}

/// Much faster than the whole front end, which reads the standard library.
void parseMinizinc(Sources& sources, std::string bytes, Diagnostics& diagnostics) {
  const FileId file = sources.add("model", std::move(bytes));
  const auto size = static_cast<std::uint32_t>(sources[file].text.size());
  minizinc::parseItems(sources, {file, 0, size}, diagnostics);
}

void readNet(Sources& sources, std::string bytes, Diagnostics& /*diagnostics*/) {
  casper::readSbml(sources, sources.add("net.xml", std::move(bytes)));
}

// The files in `seeds` are data for these.
constexpr const char* relations =
    "dom Name, Day = 1..3 cst n : nat, Cost : Name -> int, Free : Name # Day, Some : Day[nat]\n"
    "var x : Day solve true";
constexpr const char* arrays =
    "given n : int, c : array[1..n] of int, m : array[0..1, 1..n] of int(0..9), "
    "b : array[1..2] of bool";
constexpr const char* records =
    "record Town: name: r\"[a-z ]+\"; record Road: a: Town, b: Town, km: int, note: any;";

const std::map<std::string, Reader>& readers() {
  static const std::map<std::string, Reader> table{
      {"casper", ofModels(casperFrontend())},
      {"e", ofModels(eFrontend())},
      {"esra", ofModels(esraFrontend())},
      {"minizinc", ofModels(minizincFrontend())},
      {"minizinc-syntax", parseMinizinc},
      {"sdl", ofModels(sdlFrontend())},
      {"json", ofData("data.json", esraFrontend(), relations)},
      {"dzn", ofData("data.dzn", eFrontend(), arrays)},
      {"json-facts", ofData("data.json", sdlFrontend(), records)},
      {"lp", ofData("data.lp", sdlFrontend(), records)},
      {"csv", ofData("Road.csv", sdlFrontend(), records)},
      {"sbml", readNet},
  };
  return table;
}

const Reader& chosenReader() {
  const char* name = std::getenv("CALQUE_READER");
  const auto found = readers().find(name != nullptr ? name : "");
  if (found != readers().end()) return found->second;
  std::fputs("CALQUE_READER names no reader; scripts/fuzz runs this program\n", stderr);
  std::exit(2);
}

void feed(std::string bytes) {
  static const Reader& reader = chosenReader();
  // So that each input is done with in a moment.
  limits() = {.nesting = 60, .expansion = 5'000, .grounding = 5'000};
  Sources sources;
  Diagnostics diagnostics;
  try {
    reader(sources, std::move(bytes), diagnostics);
  } catch (const Error& error) {
    diagnostics.add(error.diagnostic());
  }
  for (const Diagnostic& diagnostic : diagnostics.all()) render(diagnostic, sources);
}

/// A model can name further files, which are to be looked for in the fuzzer's empty folder alone.
bool mayLeaveFolder(std::string bytes) {
  std::erase(bytes, '\0');
  const auto has = [&](const char* part) { return bytes.find(part) != std::string::npos; };
  return has("\"/") || has("../");
}

}  // namespace
}  // namespace calque::frontends

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::string bytes(data, data + size);
  if (calque::frontends::mayLeaveFolder(bytes)) return -1;
  calque::frontends::feed(std::move(bytes));
  return 0;
}
