#include "output/buffer.hpp"
#include "output/name_cache.hpp"
#include "runfold/index_report.hpp"

namespace runfold::report {
namespace {

/// Numbers the repeats that it is given, and writes a line for each of their places.
class RepeatTable {
 public:
  RepeatTable(const Index& index, const SuffixTree& tree, uint64_t max_places, const ByteSink& sink)
      : tree_(tree), max_places_(max_places), names_(index), buffer_(sink) {}

  void add(const Node& node) {
    ++number_;
    for (const Hit hit : tree_.places(node, max_places_)) {
      const output::PaddedText name = names_[hit.document];
      char* out = buffer_.room(name.text.size() + 4 * output::kMaxDigits + 5 + output::kFieldSlack);
      const uint64_t end = hit.offset + tree_.string_depth(node);
      out = output::put_columns(put_text(out, name), {hit.offset, end, number_, node.count()});
      *out++ = '\n';
      buffer_.commit(out);
    }
  }

  void flush() { buffer_.flush(); }

 private:
  const SuffixTree& tree_;
  uint64_t max_places_;
  output::NameCache names_;
  output::Buffer buffer_;
  uint64_t number_ = 0;
};

}  // namespace
}  // namespace runfold::report

namespace runfold {

void write_repeats(const Index& index, const SuffixTree& tree, const RepeatOptions& options,
                   uint64_t max_places, const ByteSink& sink) {
  report::RepeatTable table(index, tree, max_places, sink);
  tree.repeats(options, [&](const Node& node) { table.add(node); });
  table.flush();
}

void write_mums(const Index& index, const SuffixTree& tree, const RepeatOptions& options,
                uint64_t min_documents, uint64_t max_places, const ByteSink& sink) {
  report::RepeatTable table(index, tree, max_places, sink);
  tree.mums(options, min_documents, [&](const Node& node) { table.add(node); });
  table.flush();
}

}  // namespace runfold
