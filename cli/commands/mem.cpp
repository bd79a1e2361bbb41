#include <algorithm>

#include "command.hpp"
#include "escape.hpp"
#include "index_options.hpp"
#include "runfold/matching.hpp"
#include "search.hpp"

namespace runfold::cli {
namespace {

/// The matches of a batch of reads, as lines that places can be added to.
class MemLines {
 public:
  MemLines(const PatternBatch& batch, const std::vector<std::vector<Mem>>& found, Page& page)
      : batch_(batch), page_(page) {
    for (size_t read = 0; read < found.size(); ++read) {
      for (const Mem& mem : found[read]) {
        lines_.emplace_back(read, mem);
        texts.push_back(batch.pattern(read).substr(mem.begin, mem.end - mem.begin));
      }
    }
  }

  /// Writes up to the count in line `number`.
  void go_to(size_t number) {
    for (; begun_ <= number && begun_ < lines_.size(); ++begun_) {
      const auto& [read, mem] = lines_[begun_];
      page_.append((begun_ > 0 ? "\n" : "") + escaped(batch_.name(read)));
      char* out = page_.room(3 * (1 + kMaxDigits) + kFieldSlack);
      for (const uint64_t field : {mem.begin, mem.end, mem.count}) {
        *out = '\t';
        out = put_number(out + 1, field);
      }
      page_.commit(out);
    }
  }

  void add_place(PaddedText document, uint64_t offset, char strand) {
    char* out = page_.room(document.text.size() + kMaxDigits + 4 + kFieldSlack);
    *out = '\t';
    out = put_text(out + 1, document);
    for (const char byte : {':', strand, ':'}) *out++ = byte;
    page_.commit(put_number(out, offset));
  }

  void finish() {
    go_to(lines_.size());
    if (begun_ > 0) page_.append("\n");
  }

  std::vector<std::string_view> texts;

 private:
  const PatternBatch& batch_;
  Page& page_;
  std::vector<std::pair<size_t, Mem>> lines_;
  size_t begun_ = 0;
};

int run_mem(const Arguments& arguments) {
  const MemOptions options{arguments.number("--min-length", 1).value_or(MemOptions().min_length),
                           arguments.number("--min-count", 1).value_or(1),
                           chosen_strands(arguments)};
  const uint64_t places =
      arguments.text("--places") == "all" ? UINT64_MAX : arguments.number("--places").value_or(0);
  Search search(arguments);
  const std::string_view strands = search.index().has_strands() ? "+-" : "..";
  search.run_in_pages([&](const Queries& queries, unsigned thread, Page& page) {
    MemLines lines(queries.batch, mems(search.index(), queries.batch.patterns(), options), page);
    const auto add_places = [&](size_t line, std::span<const Hit> hits) {
      lines.go_to(line);
      for (const Hit hit : hits) {
        lines.add_place(search.names(thread)[hit.document], hit.offset,
                        strands[hit.strand == Strand::kReverse ? 1 : 0]);
      }
    };
    if (places > 0) search.index().locate(lines.texts, add_places, {options.strands, places, true});
    lines.finish();
    return 0;
  });
  return 0;
}

}  // namespace

Command mem_command() {
  return {.name = "mem",
          .group = "Searching",
          .summary = "Print the super-maximal exact matches of each read",
          .usages = {"INDEX [READ...] [-f READS] [-l MIN]"},
          .description =
              "Prints a line for each match that no other match of its read contains: the read's "
              "name, the start and end in the read, and the count over both strands.",
          .options = {pattern_options(),
                      {"Matches",
                       {{"--min-length", "-l", "MIN", "The least length (default: 19)"},
                        {"--min-count", "-c", "N", "A match must occur N times (default: 1)"},
                        {"--places", "-p", "N|all",
                         "Add a column DOCUMENT:STRAND:START for each of N occurrences"}}},
                      index_options()},
          .examples = {{"runfold mem genomes.rfx -f reads.fq.gz -l 31 -p 1",
                        "Seeds with one place each"}},
          .run = run_mem};
}

}  // namespace runfold::cli
