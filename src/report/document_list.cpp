#include "output/buffer.hpp"
#include "output/escape.hpp"
#include "runfold/index_report.hpp"

namespace runfold {

void write_document_list(const Index& index, const ByteSink& sink) {
  constexpr size_t kWriteSize = size_t{1} << 18;
  output::require_sink(sink);
  std::string lines;
  for (uint64_t document = 0; document < index.document_count(); ++document) {
    output::append_escaped(lines, index.name(document));
    lines.append("\t").append(std::to_string(index.length(document))).append("\n");
    if (lines.size() >= kWriteSize) {
      sink(lines);
      lines.clear();
    }
  }
  sink(lines);
}

}  // namespace runfold
