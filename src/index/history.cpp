#include "runfold/history.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <ctime>

#include "index/revisions.hpp"

namespace runfold {
namespace {

const index::StoredHistory& history_of(const index::ShardSet& shard_set) {
  if (shard_set.has_history()) return shard_set.history();
  const bool is_old = shard_set.shard(0).reader().header().version == 1;
  throw ArgumentError(fmt::format(
      "{}: {}; build it again with `runfold build --git REPO`", shard_set.path(),
      is_old ? "the index is of format 1, which keeps no commits" : "the index has no commits"));
}

std::string iso_date(int64_t seconds, int64_t offset_minutes) {
  constexpr int64_t kLatest = 253'402'000'000;  // in the year 9999
  constexpr int64_t kLargestOffset = 99 * 60 + 59;
  const int64_t offset = std::clamp(offset_minutes, -kLargestOffset, kLargestOffset);
  const std::time_t local = std::clamp<int64_t>(seconds, -kLatest / 8, kLatest) + 60 * offset;
  std::tm parts{};
  gmtime_r(&local, &parts);
  return fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}{}{:02}:{:02}", parts.tm_year + 1900,
                     parts.tm_mon + 1, parts.tm_mday, parts.tm_hour, parts.tm_min, parts.tm_sec,
                     offset < 0 ? '-' : '+', std::abs(offset) / 60, std::abs(offset) % 60);
}

void require_commit(uint64_t number, uint64_t count) {
  if (number < count) return;
  throw ArgumentError(fmt::format("there is no commit number {}; there are {}", number, count));
}

}  // namespace

History::History(const Index& index) : index_(index), stored_(&history_of(*index.shard_set_)) {}

uint64_t History::size() const noexcept { return stored_->commit_count(); }

Commit History::commit(uint64_t number) const {
  require_commit(number, size());
  history::CommitRecord record = stored_->commit(number);
  const bool is_indexed = record.state != history::CommitRecord::State::kOutside;
  return {history::to_hex(record.id),
          {record.parents.begin(), record.parents.end()},
          is_indexed ? iso_date(record.author_time, record.author_offset) : "",
          std::move(record.author),
          std::move(record.subject),
          is_indexed};
}

uint64_t History::resolve(std::string_view revision) const {
  const auto found = index::resolve_revision(*stored_, revision);
  if (const auto* unknown = std::get_if<index::UnknownRevision>(&found)) {
    throw ArgumentError(
        fmt::format("{}: '{}': {}", index_.shard_set_->path(), revision, unknown->cause));
  }
  return std::get<uint64_t>(found);
}

std::vector<uint64_t> History::documents_at(uint64_t commit) const {
  require_commit(commit, size());
  std::vector<uint64_t> documents;
  for (const uint32_t version : stored_->files_at(commit)) {
    for (uint64_t i = 0; stored_->has_documents(version) && i < stored_->counts[version]; ++i)
      documents.push_back(stored_->firsts[version] + i);
  }
  std::ranges::sort(documents);
  return documents;
}

std::optional<uint64_t> History::commit_of(uint64_t document) const {
  static_cast<void>(index_.length(document));  // which throws if there is no such document
  const uint32_t version = stored_->version_of(document);
  if (version == history::kNone) return std::nullopt;
  return stored_->version_commits[version];
}

}  // namespace runfold
