#include <map>

#include "report/batch_runner.hpp"
#include "report/hit_format.hpp"
#include "report/short_patterns.hpp"
#include "search/fingerprints.hpp"

namespace runfold::report {
namespace {

/// Writes a line for each MEM of a batch. The current line is left open, so that places can be
/// added to it.
class MemLines {
 public:
  MemLines(const QueryBatch& reads, const std::vector<std::vector<Mem>>& found,
           const Formatting& to)
      : reads_(reads), found_(found), to_(to), signs_(to.index) {
    for (size_t read = 0; read < found.size(); ++read) {
      for (const Mem& mem : found[read]) lines_.push_back({read, mem, lines_.size()});
    }
  }

  void write_with_places(const SearchOptions& options) {
    share_places(options.max_hits);
    std::vector<size_t> searched;
    std::vector<std::string_view> letters;
    for (size_t line = 0; line < lines_.size(); ++line) {
      const auto& [read, mem, source] = lines_[line];
      if (source != line) continue;
      searched.push_back(line);
      letters.push_back(reads_.letters[read].substr(mem.begin, mem.end - mem.begin));
    }
    const auto add = [&](size_t i, std::span<const Hit> hits) {
      advance_to(searched[i]);
      write_places(hits);
      if (const auto kept = shared_.find(searched[i]); kept != shared_.end()) {
        kept->second.insert(kept->second.end(), hits.begin(), hits.end());
      }
    };
    to_.index.locate(letters, add, options);
  }

  void finish() {
    advance_to(lines_.size());
    if (lines_begun_ > 0) to_.buffer.append("\n");
  }

 private:
  struct MemLine {
    size_t read;
    Mem mem;
    size_t source;  // the line whose places it has: itself or an earlier one
  };

  /// A match that repeats in its read is searched once, if that saves more than its places cost.
  void share_places(uint64_t max_places) {
    for (size_t read = 0, first = 0; read < found_.size(); first += found_[read++].size()) {
      const std::vector<size_t> copies = search::first_copies(reads_.letters[read], found_[read]);
      for (size_t i = 0; i < copies.size(); ++i) {
        const Mem& mem = found_[read][i];
        if (copies[i] == i || std::min(mem.count, max_places) > mem.end - mem.begin) continue;
        lines_[first + i].source = first + copies[i];
        shared_.try_emplace(first + copies[i]);
      }
    }
  }

  void write_places(std::span<const Hit> hits) {
    for (const Hit hit : hits) {
      const output::PaddedText document = to_.names[hit.document];
      char* out =
          to_.buffer.room(document.text.size() + output::kMaxDigits + 4 + output::kFieldSlack);
      *out = '\t';
      out = put_text(out + 1, document);
      for (const char byte : {':', signs_[hit.strand], ':'}) *out++ = byte;
      to_.buffer.commit(output::put_number(out, hit.offset));
    }
  }

  /// Writes the lines before `line`, and the first four columns of that one.
  void advance_to(size_t line) {
    output::Buffer& buffer = to_.buffer;
    for (; lines_begun_ <= line && lines_begun_ < lines_.size(); ++lines_begun_) {
      const auto& [read, mem, source] = lines_[lines_begun_];
      buffer.append((lines_begun_ > 0 ? "\n" : "") + escape_name(reads_.all.name(read)));
      buffer.commit(
          output::put_columns(buffer.room(3 * (1 + output::kMaxDigits) + output::kFieldSlack),
                              {mem.begin, mem.end, mem.count}));
      if (source != lines_begun_) write_places(shared_.at(source));
    }
  }

  const QueryBatch& reads_;
  const std::vector<std::vector<Mem>>& found_;
  const Formatting& to_;
  StrandSigns signs_;
  std::vector<MemLine> lines_;
  std::map<size_t, std::vector<Hit>> shared_;  // the places of each line that is a source
  size_t lines_begun_ = 0;
};

}  // namespace
}  // namespace runfold::report

namespace runfold {

void write_mems(const Index& index, const PatternSource& reads, const MemOptions& options,
                uint64_t max_places, const Output& output) {
  report::BatchRunner runner(index, reads, output);
  const auto answer = [&](const report::QueryBatch& batch, const report::Formatting& to) {
    const std::vector<std::vector<Mem>> found = mems(index, batch.letters, options);
    report::MemLines lines(batch, found, to);
    if (max_places > 0) {
      lines.write_with_places(
          {.strands = options.strands, .max_hits = max_places, .sorted = true, .tidy = false});
    }
    lines.finish();
  };
  report::ShortPatterns too_short{options.min_length};
  runner.run_reads(answer, [&](const report::QueryBatch& batch) { too_short.note(batch); });
  // Trimming leaves some short reads in most files, and those need no warning.
  if (too_short.count == 0 || too_short.has_longer || !output.on_message) return;
  output.on_message("no read has the " + std::to_string(options.min_length) +
                    " letters that a match needs; lower -l");
}

}  // namespace runfold
