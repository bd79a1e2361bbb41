#include "command.hpp"
#include "escape.hpp"
#include "fields.hpp"
#include "inexact.hpp"
#include "row_spool.hpp"
#include "search.hpp"

namespace runfold::cli {
namespace {

void format_bed(Search& search, unsigned thread, std::string_view name, std::string_view pattern,
                std::span<const Hit> hits, Page& page) {
  // All that follows the end of a hit is the same in each line, but for the strand.
  std::string storage;
  storage.reserve(name.size() + 8 + kFieldSlack);
  append_escaped(storage += '\t', name);
  const size_t tail_size = storage.append("\t0\t.\n").size();
  const PaddedText tail{{storage.append(kFieldSlack, '\0').data(), tail_size}};

  const char* const strands = search.index().has_strands() ? "+-" : "..";
  const size_t rest_of_line = 2 * (1 + kMaxDigits) + tail_size + kFieldSlack;
  NameCache& names = search.names(thread);
  for (size_t i = 0; i < hits.size(); ++i) {
    constexpr size_t kAhead = 12;
    if (i + kAhead < hits.size()) names.prefetch(hits[i + kAhead].document);
    const Hit& hit = hits[i];
    const PaddedText document = names[hit.document];
    char* out = put_text(page.room(document.text.size() + rest_of_line), document);
    *out++ = '\t';
    out = put_number(out, hit.offset);
    *out++ = '\t';
    out = put_number(out, hit.offset + pattern.size());
    out = put_text(out, tail);
    out[-2] = strands[hit.strand == Strand::kReverse ? 1 : 0];
    page.commit(out);
  }
}

int run_locate(const Arguments& arguments) {
  const std::optional<AlignOptions> inexact = chosen_errors(arguments);
  const auto format = arguments.choice<HitFormat>("--out", {{"bed", HitFormat::kBed},
                                                            {"sam", HitFormat::kSam},
                                                            {"paf", HitFormat::kPaf},
                                                            {"jsonl", HitFormat::kJsonl}});
  Search search(arguments);
  if (inexact || format != HitFormat::kBed) {
    if (format == HitFormat::kSam) print_sam_header(search.index());
    search_inexactly(search, inexact.value_or(AlignOptions()),
                     [&](const AlignOptions& options, const AlignedPattern& aligned,
                         NameCache& names, Page& page) {
                       format_alignments(format, search.index(), options, aligned, names, page);
                     });
    return 0;
  }
  search.run([&](const std::shared_ptr<const Queries>& queries, const Submit& submit) {
    RowSpool<Hit> spool(search, queries, submit, format_bed);
    const uint64_t cut = search.index().locate(
        queries->searched,
        [&](size_t pattern, std::span<const Hit> hits) { spool.add(pattern, hits); },
        search.options());
    spool.flush();
    return cut;
  });
  return 0;
}

}  // namespace

Command locate_command() {
  return {.name = "locate",
          .group = "Searching",
          .summary = "Print where each pattern occurs, as BED",
          .usages = {"INDEX [PATTERN...] [-f FILE]"},
          .description =
              "Prints a BED6 line for each hit: document, start, end, the pattern's name, errors "
              "and strand. Positions are 0-based and half-open. Patterns are answered in input "
              "order, and their hits stream in a repeatable order.",
          .options = search_options({{"--out", "", "F", "bed (default), sam, paf or jsonl"}}),
          .examples = {{"runfold locate genomes.rfx -f primers.fa --sort > primers.bed",
                        "Every hit of each primer, in order"},
                       {"runfold locate genomes.rfx -f reads.fq --edits 3 --out sam > reads.sam",
                        "Every alignment of each read"},
                       {"runfold locate sources.rfx --max-hits 10 -- '->next'",
                        "Ten hits of a pattern that starts with a dash"}},
          .run = run_locate};
}

}  // namespace runfold::cli
