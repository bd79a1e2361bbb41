#include <utility>

#include "report/batch_runner.hpp"

namespace runfold {

void write_matching_statistics(const Index& index, const PatternSource& reads, Strands strands,
                               const Output& output) {
  report::BatchRunner runner(index, reads, output);
  runner.run_reads([&](const report::QueryBatch& batch, const report::Formatting& to) {
    output::Buffer& buffer = to.buffer;
    const auto lengths = matching_statistics(index, batch.letters, strands);
    for (size_t read = 0; read < lengths.size(); ++read) {
      buffer.append(escape_name(batch.all.name(read)));
      char separator = '\t';
      for (const uint64_t length : lengths[read]) {
        char* out = buffer.room(1 + output::kMaxDigits + output::kFieldSlack);
        *out = std::exchange(separator, ',');
        buffer.commit(output::put_number(out + 1, length));
      }
      buffer.append(lengths[read].empty() ? "\t\n" : "\n");
    }
  });
}

}  // namespace runfold
