#include "report/batch_runner.hpp"
#include "report/hit_format.hpp"

namespace runfold::report {
namespace {

/// Writes a line for each MEM of a batch. The current line is left open, so that places can be
/// added to it.
class MemLines {
 public:
  MemLines(const PatternBatch& reads, const std::vector<std::vector<Mem>>& found,
           const Formatting& to)
      : reads_(reads), names_(to.names), buffer_(to.buffer), signs_(to.index) {
    for (size_t read = 0; read < found.size(); ++read) {
      for (const Mem& mem : found[read]) {
        lines_.emplace_back(read, mem);
        letters_.push_back(reads.pattern(read).substr(mem.begin, mem.end - mem.begin));
      }
    }
  }

  /// The letters of each line's MEM.
  [[nodiscard]] Index::Patterns letters() const noexcept { return letters_; }

  /// Requires that `line` is not before that of the previous call.
  void add_places(size_t line, std::span<const Hit> hits) {
    advance_to(line);
    for (const Hit hit : hits) {
      const output::PaddedText document = names_[hit.document];
      char* out = buffer_.room(document.text.size() + output::kMaxDigits + 4 + output::kFieldSlack);
      *out = '\t';
      out = put_text(out + 1, document);
      for (const char byte : {':', signs_[hit.strand], ':'}) *out++ = byte;
      buffer_.commit(output::put_number(out, hit.offset));
    }
  }

  void finish() {
    advance_to(lines_.size());
    if (lines_begun_ > 0) buffer_.append("\n");
  }

 private:
  /// Writes the lines before `line`, and the first four columns of that one.
  void advance_to(size_t line) {
    for (; lines_begun_ <= line && lines_begun_ < lines_.size(); ++lines_begun_) {
      const auto& [read, mem] = lines_[lines_begun_];
      buffer_.append((lines_begun_ > 0 ? "\n" : "") + escape_name(reads_.name(read)));
      buffer_.commit(
          output::put_columns(buffer_.room(3 * (1 + output::kMaxDigits) + output::kFieldSlack),
                              {mem.begin, mem.end, mem.count}));
    }
  }

  const PatternBatch& reads_;
  output::NameCache& names_;
  output::Buffer& buffer_;
  StrandSigns signs_;
  std::vector<std::pair<size_t, Mem>> lines_;  // each MEM with its read
  std::vector<std::string_view> letters_;
  size_t lines_begun_ = 0;
};

}  // namespace
}  // namespace runfold::report

namespace runfold {

void write_mems(const Index& index, const PatternSource& reads, const MemOptions& options,
                uint64_t max_places, const Output& output) {
  report::BatchRunner runner(index, reads, output);
  runner.run_whole([&](const report::QueryBatch& batch, const report::Formatting& to) {
    report::MemLines lines(batch.all, mems(index, batch.all.patterns(), options), to);
    if (max_places > 0) {
      index.locate(lines.letters(),
                   [&](size_t line, std::span<const Hit> hits) { lines.add_places(line, hits); },
                   {.strands = options.strands, .max_hits = max_places, .sorted = true});
    }
    lines.finish();
    return 0;
  });
}

}  // namespace runfold
