#include <fmt/core.h>

#include "command.hpp"
#include "console.hpp"
#include "inputs.hpp"
#include "runfold/measure.hpp"

namespace runfold::cli {
namespace {

Measures measure_inputs(const Arguments& arguments) {
  const Inputs inputs(arguments, 0, "");
  const bool quiet = arguments.has("--quiet");
  Progress progress(!quiet);
  Measurer measurer(
      {arguments.threads(), [&](std::string_view stage, uint64_t done, uint64_t total) {
         progress.update(stage, done, total);
       }});
  inputs.read(measurer, quiet ? nullptr : &progress);
  return measurer.finish();
}

int run_measure(const Arguments& arguments) {
  const Measures measures = measure_inputs(arguments);
  const bool json = arguments.has("--json");
  std::string text;
  const auto add = [&](std::string_view key, auto value) {
    text += json ? fmt::format("{}\n  \"{}\": {}", text.empty() ? '{' : ',', key, value)
                 : fmt::format("{}\t{}\n", key, value);
  };
  add("documents", measures.documents);
  add("length", measures.length);
  add("sigma", measures.sigma);
  add("runs", measures.runs);
  add("lz77", measures.lz77);
  add("lzend", measures.lzend);
  add("delta", measures.delta);
  add("delta_length", measures.delta_length);
  add("lz77_height", measures.lz77_height);
  add("lzend_height", measures.lzend_height);
  print(json ? text + "\n}\n" : text);
  return 0;
}

}  // namespace

Command measure_command() {
  return {
      .name = "measure",
      .group = "Analysing",
      .summary = "Say how repetitive a collection is",
      .usages = {"[OPTION...] INPUT..."},
      .description =
          "Prints the length, the alphabet size, the BWT runs, the LZ77 and LZ-End phrases with "
          "their heights, and delta. It takes what build takes, and writes no index.",
      .options = {input_options(),
                  {"Output",
                   {{"--json", "", "", "Print one JSON object"},
                    {"--quiet", "-q", "", "Print no messages or progress"}}}},
      .examples = {{"runfold measure genomes.fa.gz", "Before choosing a kind"}},
      .run = run_measure};
}

}  // namespace runfold::cli
