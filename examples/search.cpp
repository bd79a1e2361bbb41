// Builds a small index, and asks it one question of each sort.

#include <iostream>
#include <runfold/runfold.hpp>

static void print(std::string_view bytes) { std::cout << bytes; }

int main() try {
  runfold::BuildOptions options;
  options.content = runfold::Content::kSequences;
  runfold::Builder builder("genomes.rfx", options);
  builder.add("first", "ccGATTACAgg");
  builder.add("second", "TTGTAATCGATTACC");
  builder.finish();

  const auto index = runfold::Index::open("genomes.rfx");
  for (const runfold::Hit hit : index.locate("GATTACA", {.sorted = true})) {
    const char strand = hit.strand == runfold::Strand::kForward ? '+' : '-';
    std::cout << index.name(hit.document) << ' ' << hit.offset << ' ' << strand << '\n';
  }

  // A batch is several times faster than a loop.
  const std::vector<std::string_view> patterns = {"GATT", "GGGG"};
  for (const uint64_t count : index.count(patterns)) std::cout << count << '\n';

  std::cout << index.extract(index.region("first:1-5")) << '\n';

  // The longest suffix of a read that occurs.
  const std::string_view read = "GGGGTTACA";
  runfold::Cursor cursor = index.cursor();
  size_t start = read.size();
  while (start > 0 && cursor.extend_left(read[start - 1])) --start;
  std::cout << read.substr(start) << ' ' << cursor.count() << '\n';

  // Alignments as the command prints them.
  runfold::PatternBatch reads;
  reads.add("read1", "GATTACAGG");
  const runfold::Output output{.sink = print};
  runfold::write_hits(index, runfold::pattern_source(reads), "paf", {.errors = 1}, output);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
