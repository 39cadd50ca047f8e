#include "frontends/data/fact_readers.hpp"

#include "frontends/data/inputs.hpp"
#include "frontends/data/json.hpp"
#include "ir/program.hpp"

namespace calque::frontends::data {
namespace {

void readFactFile(const Sources& sources, FileId file, Facts& facts) {
  const std::string suffix = suffixOf(sources[file].name);
  if (suffix == ".lp" || suffix == ".asp") return readAspFacts(sources, file, facts);
  if (suffix == ".csv" || suffix == ".tsv") return readCsvFacts(sources, file, facts);
  // A pipe has no suffix.
  if (suffix == ".json" || suffix.empty()) return readJsonFacts(readJsonFile(sources, file), facts);
  throw Error({file},
              "cannot read facts from a '" + suffix + "' file; the formats are: .json, .lp, .csv");
}

}  // namespace

void bindFacts(ir::Model& model, const Sources& sources, const DataInputs& inputs,
               Diagnostics& diagnostics) {
  Facts facts(model, diagnostics);
  const auto attempt = [&](const auto& read) {
    try {
      read();
    } catch (const Error& error) {
      diagnostics.add(error.diagnostic());
    }
  };
  for (const FileId file : inputs.files) attempt([&] { readFactFile(sources, file, facts); });
  for (const FileId file : inputs.definitions) {
    attempt([&] { readJsonFacts(readDefinition(sources, file), facts); });
  }
  facts.store();
  model.hasData =
      !inputs.files.empty() || !inputs.definitions.empty() || ir::inputsOf(model).empty();
}

}  // namespace calque::frontends::data
