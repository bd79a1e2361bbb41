#include "runfold/measure.hpp"
#include "command.hpp"
#include "options/inputs.hpp"
#include "runfold/index_report.hpp"
#include "terminal/console.hpp"

namespace runfold::cli {
namespace {

Measures measure_inputs(const Arguments& arguments) {
  Inputs inputs(arguments, 0, "");
  inputs.allow_mixed_alphabets();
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
  print(arguments.has("--json") ? measures_as_json(measures) : measures_as_table(measures));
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
