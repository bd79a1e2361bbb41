#include "restore/extraction.hpp"

#include <fmt/core.h>

#include <cctype>

#include "restore/file_plan.hpp"
#include "runfold/error.hpp"
#include "runfold/groups.hpp"
#include "runfold/restore.hpp"

namespace runfold::restore {
namespace {

Excerpt fasta_record(const Region& region, std::string_view header, uint64_t line_width) {
  return {region, fmt::format(">{}\n", header), line_width, region.begin < region.end};
}

Extraction extraction_to(const Output& output, uint64_t total_bytes) {
  return {total_bytes, output::checked_threads(output),
          [&output](size_t /*file*/, std::string_view bytes) { output.sink(bytes); },
          output.on_progress};
}

}  // namespace

Excerpt whole_document(const Index& index, uint64_t document, uint64_t line_width,
                       HeaderNames names) {
  const Region region{document, 0, index.length(document)};
  if (index.content() != Content::kSequences) return {region, {}, 0, is_line(index, document)};
  std::string header(names == HeaderNames::kIndex ? index.name(document)
                                                  : index.original_name(document));
  const std::string_view description = index.description(document);
  if (!description.empty() && std::isspace(static_cast<uint8_t>(description[0])) == 0) {
    header += ' ';
  }
  return fasta_record(region, header.append(description), line_width);
}

void write_excerpts(const Index& index, const Extraction& extraction,
                    const std::function<void(ExcerptChunker& chunker)>& add_excerpts) {
  index.require_text();
  uint64_t done = 0;
  const auto advance = [&](uint64_t bytes) {
    if (extraction.on_progress) extraction.on_progress(done += bytes, extraction.total_bytes);
  };
  advance(0);
  output::write_job_in_order(extraction.threads, [&](const output::SubmitChunk& submit) {
    ExcerptChunker chunker(index, extraction.total_bytes / extraction.threads, submit,
                           extraction.write, advance);
    add_excerpts(chunker);
    chunker.flush();
  });
}

}  // namespace runfold::restore

namespace runfold {

void write_regions(const Index& index, std::span<const NamedRegion> regions, uint64_t line_width,
                   const Output& output) {
  std::vector<StrandedRegion> forward;
  forward.reserve(regions.size());
  for (const auto& [name, region] : regions) forward.push_back({name, region});
  write_stranded_regions(index, forward, line_width, output);
}

void write_stranded_regions(const Index& index, std::span<const StrandedRegion> regions,
                            uint64_t line_width, const Output& output) {
  uint64_t total = 0;
  for (const auto& [name, region, strand] : regions) {
    if (!index.contains(region)) {
      throw ArgumentError(fmt::format("[{}, {}) is no region of '{}', which has {}", region.begin,
                                      region.end, escape_name(index.name(region.document)),
                                      counted(index.length(region.document), "byte")));
    }
    if (strand == Strand::kReverse && !index.has_strands()) {
      throw ArgumentError(
          fmt::format("only nucleotides have a reverse strand, and the index has {}",
                      to_string(index.alphabet())));
    }
    total += region.end - region.begin;
  }
  const bool as_fasta = index.content() == Content::kSequences;
  const auto add_all = [&](restore::ExcerptChunker& chunker) {
    for (const auto& [name, region, strand] : regions) {
      restore::Excerpt excerpt =
          as_fasta ? restore::fasta_record(region, name, line_width) : restore::Excerpt{region, {}};
      excerpt.strand = strand;
      chunker.add(std::move(excerpt));
    }
  };
  write_excerpts(index, restore::extraction_to(output, total), add_all);
}

void write_group(const Index& index, uint64_t group, uint64_t line_width, HeaderNames names,
                 const Output& output) {
  const Groups& groups = index.groups();
  const restore::Extraction extraction = restore::extraction_to(output, groups.length(group));
  write_excerpts(index, extraction, [&](restore::ExcerptChunker& chunker) {
    for (const uint64_t document : groups.documents(group))
      chunker.add(restore::whole_document(index, document, line_width, names));
  });
}

void write_collection(const Index& index, uint64_t line_width, const Output& output) {
  write_collection(index, line_width, HeaderNames::kOriginal, output);
}

void write_collection(const Index& index, uint64_t line_width, HeaderNames names,
                      const Output& output) {
  const restore::Extraction extraction = restore::extraction_to(output, index.stats().length);
  write_excerpts(index, extraction, [&](restore::ExcerptChunker& chunker) {
    for (uint64_t document = 0; document < index.document_count(); ++document) {
      chunker.add(restore::whole_document(index, document, line_width, names));
    }
  });
}

}  // namespace runfold
