#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "calque/calque.hpp"

namespace calque::testing {

struct RandomModel {
  std::string text;
  /// JSON, or empty.
  std::string data;
  Modelling modelling;
};

struct Generator {
  std::string name;
  /// Tells the language.
  std::string suffix;
  /// Gives a sound model with few enough assignments to try them all: hundreds, not thousands. A
  /// seed gives the same model everywhere.
  RandomModel (*generate)(std::uint32_t seed);
  /// The seeds take the three semantics of undefinedness in turn.
  bool variesSemantics = true;
  /// Parts of the messages with which a target may refuse a model. Any other refusal is a fault.
  std::vector<std::string> knownGaps;
};

const std::vector<Generator>& generators();

RandomModel randomCasperModel(std::uint32_t seed);
RandomModel randomEModel(std::uint32_t seed);
RandomModel randomEsraModel(std::uint32_t seed);
RandomModel randomMinizincModel(std::uint32_t seed);
/// The same without globals, so that each operator comes up more often.
RandomModel randomOperatorsModel(std::uint32_t seed);
/// Over at most three members each of A, from 1, and B, from 5; as names they end in those digits.
RandomModel randomPatternModel(std::uint32_t seed);
/// A random ESRA model with random representations.
RandomModel randomRepresentedModel(std::uint32_t seed);
RandomModel randomSdlModel(std::uint32_t seed);
RandomModel randomTypesModel(std::uint32_t seed);

}  // namespace calque::testing
