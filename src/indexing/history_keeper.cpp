#include "indexing/history_keeper.hpp"

#include <utility>

namespace runfold::indexing {

void HistoryKeeper::start_with(const index::ShardSet& existing) {
  add(existing, 0);
  uint64_t recorded = 0;
  for (const history::Version& version : recording_.graph.versions) recorded += version.documents;
  if (recorded == existing.metadata().documents) return;
  recording_.find_unrecorded =
      [path = existing.path(),
       opened = std::shared_ptr<const index::ShardSet>()](std::string_view name) mutable {
        if (!opened) opened = std::make_shared<index::ShardSet>(path, store::Access::kCopy);
        return opened->find(name);
      };
}

void HistoryKeeper::add(const index::ShardSet& source, uint64_t first_document) {
  if (source.has_history()) recording_.graph.append(source.history().graph(), first_document);
}

history::Recording& HistoryKeeper::recording(uint64_t next_document) {
  was_read_ = true;
  recording_.next_document = next_document;
  return recording_;
}

void HistoryKeeper::write(store::Writer& out) {
  const history::Recording done = std::exchange(recording_, {});
  if (!done.graph.commits.empty()) out.write("history", index::HistoryColumns::of(done.graph));
}

void HistoryKeeper::write_alone(OutputFile& output) {
  if (!recording_.has_changed) return output.leave_unchanged();
  store::Writer& out = output.writer();
  write(out);
  const store::Reader old(output.path(), store::Access::kCopy);
  for (const store::Entry& entry : old.entries()) {
    if (!std::string_view(entry.name.data()).starts_with("history.")) out.copy(entry, old);
  }
  if (old.header().version == 1 && !index::is_set(old)) out.write("index.count_only", uint64_t{0});
  output.commit();
}

}  // namespace runfold::indexing
