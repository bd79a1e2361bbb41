#include <algorithm>

#include "report/batch_runner.hpp"
#include "report/row_chunker.hpp"

namespace runfold::report {
namespace {

void format_document_counts(std::string_view name, std::string_view /*pattern*/,
                            std::span<const DocumentCount> counts, const Formatting& to) {
  std::string storage = escape_name(name) + '\t';
  const output::PaddedText head = output::pad(storage);
  const size_t rest_of_line = head.text.size() + output::kMaxDigits + 2 + output::kFieldSlack;
  output::NameCache& names = to.names;
  output::Buffer& buffer = to.buffer;
  for (const DocumentCount found : counts) {
    const output::PaddedText document = names[found.document];
    char* out = buffer.room(document.text.size() + rest_of_line);
    out = put_text(put_text(out, head), document);
    *out++ = '\t';
    out = output::put_number(out, found.count);
    *out++ = '\n';
    buffer.commit(out);
  }
}

void format_aligned_documents(const AlignedPattern& aligned, const Formatting& to) {
  const std::string head = escape_name(aligned.name) + '\t';
  for (std::span<const Alignment> rest = aligned.alignments; !rest.empty();) {
    const uint64_t document = rest.front().document;
    const size_t count =
        std::ranges::upper_bound(rest, document, {}, &Alignment::document) - rest.begin();
    to.buffer.append(head);
    to.buffer.append(to.names[document].text);
    to.buffer.append('\t' + std::to_string(count) + '\n');
    rest = rest.subspan(count);
  }
}

/// Index::documents ignores `max_hits`. This counts the hits that `locate` gives under that limit,
/// and returns how many patterns it cut short.
uint64_t count_first_hits(const Index& index, Index::Patterns patterns, SearchOptions options,
                          RowChunker<DocumentCount>& chunker) {
  options.sorted = true;
  size_t current_pattern = 0;
  DocumentCount current;
  const auto end_row = [&] {
    if (current.count > 0) chunker.add(current_pattern, {&current, 1});
  };
  const auto add_hits = [&](size_t pattern, std::span<const Hit> hits) {
    for (const Hit hit : hits) {
      if (pattern != current_pattern || hit.document != current.document) {
        end_row();
        current_pattern = pattern;
        current = {hit.document, 0};
      }
      ++current.count;
    }
  };
  const uint64_t cut = index.locate(patterns, add_hits, options);
  end_row();
  return cut;
}

}  // namespace
}  // namespace runfold::report

namespace runfold {

uint64_t write_document_counts(const Index& index, const PatternSource& patterns,
                               const QueryOptions& options, const Output& output) {
  report::BatchRunner runner(index, patterns, output);
  const SearchOptions exact = report::search_options(options);
  const auto answer = [&](const auto& batch, const output::SubmitChunk& submit) {
    report::RowChunker<DocumentCount> chunker(runner, batch, submit,
                                              report::format_document_counts);
    const auto add = [&](size_t pattern, std::span<const DocumentCount> counts) {
      chunker.add(pattern, counts);
    };
    uint64_t cut = 0;
    if (options.max_hits == UINT64_MAX) {
      index.documents(batch->searched, add, exact);
    } else {
      cut = report::count_first_hits(index, batch->searched, exact, chunker);
    }
    chunker.flush();
    return cut;
  };
  return runner.run_search(options, {report::format_aligned_documents, answer});
}

}  // namespace runfold
