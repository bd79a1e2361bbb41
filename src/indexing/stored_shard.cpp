#include "indexing/stored_shard.hpp"

#include <algorithm>

#include "alphabet/alphabet.hpp"
#include "engine/landmarks.hpp"
#include "index/group_labels.hpp"
#include "parallel/tasks.hpp"

namespace runfold::indexing {

merge::Part load_part(const StoredShard& stored, uint64_t start, bool with_heads,
                      unsigned threads) {
  const index::Shard shard(stored);
  const engine::TextMetadata& metadata = shard.metadata();
  merge::Part part{start, {}, {{metadata.length - 1, 0}}};
  if (!shard.is_count_only())
    part.landmarks = shard.load_audited<engine::Landmarks>("landmarks").all();
  stored->blaming("its BWT", [&] {
    const std::string_view bytes(metadata.bytes.data(), metadata.bytes.size());
    store::require(construct::distinct_bytes(bytes) == bytes,
                   "the letters are distinct and in order");
    store::require(std::ranges::adjacent_find(part.landmarks, {}, &construct::Landmark::position) ==
                       part.landmarks.end(),
                   "the landmarks are distinct");
    const auto read_runs = [&] {
      part.bwt = construct::checked_bwt(
          metadata.length, bytes,
          [&](const construct::RunVisitor& visit) { shard.engine().for_each_run(visit); });
    };
    parallel::both(threads, read_runs, [&] {
      if (with_heads && !shard.is_count_only()) part.heads = shard.engine().run_heads();
    });
  });
  return part;
}

construct::Parser::Sizes expected_parse(const engine::TextMetadata& metadata) noexcept {
  const uint64_t spacing = construct::ParserOptions().spacing;
  const uint64_t bytes = std::min(8 * metadata.runs, metadata.length);
  return {bytes, bytes / spacing, metadata.length / spacing};
}

uint64_t expected_peak(const BuildOptions& options, const index::Shard& shard) {
  const engine::TextMetadata& metadata = shard.metadata();
  const ShardSizes sizes{.parse = expected_parse(metadata),
                         .length = metadata.length,
                         .catalog_bytes = 64 * metadata.documents,
                         .catalog_peak = 128 * metadata.documents};
  const bool has_four_letters =
      shard.kind() == Kind::kCompact || alphabet::has_strands(shard.alphabet());
  return MemoryPlan::writing_peak(options, sizes,
                                  {metadata.length, metadata.runs, has_four_letters});
}

uint64_t text_building_peak(const index::Shard& shard) {
  const Stats stats = shard.stats();
  const auto text = std::ranges::find(stats.sections, "text", &Stats::Figure::name);
  return text == stats.sections.end() ? 0 : 8 * text->value;
}

text::TextBuilder::PhraseFinder phrase_finder(StoredShard stored) {
  return [stored = std::move(stored)](std::span<const std::string_view> phrases,
                                      std::span<std::optional<uint64_t>> positions) {
    constexpr size_t kAtOnce = 1 << 12;
    const index::Shard shard(stored);
    for (size_t from = 0; from < phrases.size(); from += kAtOnce) {
      const auto stream =
          shard.engine().locate(phrases.subspan(from, std::min(kAtOnce, phrases.size() - from)), 1);
      for (auto found = stream->next(); !found.places.empty(); found = stream->next()) {
        // Only a forged index has a place that is in no document.
        if (found.places[0] >> shard.metadata().offset_bits >= shard.metadata().documents) continue;
        positions[from + found.pattern] =
            shard.bounds().position(shard.metadata(), found.places[0]);
      }
    }
  };
}

void replay(const StoredShard& stored, DocumentSink& sink, unsigned threads,
            const std::function<void(uint64_t letters)>& on_progress) {
  constexpr uint64_t kShare = 1 << 20;
  const index::Shard shard(stored);
  const auto bounds = shard.load_audited<engine::Bounds>("bounds");
  const uint64_t end = shard.metadata().length - 1;
  const index::GroupLabels groups(shard.reader(), shard.metadata().documents);
  const auto begin_document = [&](uint64_t i) {
    groups.relabel(0, i, sink);
    sink.begin_document(shard.catalog().original_name(i), shard.catalog().description(i));
  };
  uint64_t document = 0;
  begin_document(document);
  std::string text;
  for (uint64_t start = 0; start < end; start += text.size()) {
    text.resize(std::min(kShare * threads, end - start));
    parallel::for_each((text.size() - 1) / kShare + 1, threads, [&](size_t i) {
      shard.extract(
          start + i * kShare,
          std::span(text).subspan(i * kShare, std::min(kShare, text.size() - i * kShare)));
    });
    for (uint64_t done = 0; done < text.size(); ++done) {
      const std::string_view piece =
          std::string_view(text).substr(done, bounds.starts[document + 1] - 1 - start - done);
      sink.append(piece);
      done += piece.size();
      if (done < text.size()) begin_document(++document);
    }
    on_progress(text.size());
  }
}

}  // namespace runfold::indexing
