#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "index/shard.hpp"
#include "indexing/shard_writer.hpp"
#include "merge/bridge.hpp"

namespace runfold::indexing {

/// Keeps all of a shard's documents but their letters: names, bounds, letter case and newlines.
class DocumentLog {
 public:
  /// Borrows the options, whose content may change until the first document.
  explicit DocumentLog(const BuildOptions& options) : options_(options) {}

  /// As the first call: takes over the documents of a stored shard.
  void start_with(const index::Shard& shard);

  /// Labels the documents that follow. Returns whether that changed anything.
  bool set_group(const GroupLabel& label) { return groups_.set(documents(), label); }

  void begin_document(std::string_view name, std::string_view description);

  /// Gives `take` the bytes as they are searched.
  void append(std::string_view bytes, const std::function<void(std::string_view)>& take);

  [[nodiscard]] uint64_t documents() const noexcept { return names_.size(); }

  /// Of the text, without the separator after the last document.
  [[nodiscard]] uint64_t length() const noexcept { return length_; }

  /// The memory that it holds, and the most that it takes to write its part of the shard.
  [[nodiscard]] uint64_t bytes() const noexcept;
  [[nodiscard]] uint64_t writing_peak() const noexcept;

  /// Reads from the text store, which does not know where the separators are.
  void read(const text::TextStore& text, uint64_t position, std::span<merge::Letter> out) const;

  /// All but the text. Leaves the log empty.
  [[nodiscard]] ShardDocuments finish();

 private:
  const BuildOptions& options_;
  index::StringList names_;
  index::StringList descriptions_;
  index::GroupLabels groups_;
  store::Buffer<uint64_t> starts_;
  uint64_t length_ = 0;
  index::CaseFolder case_folder_;
  index::NewlineCounter newline_counter_;
};

}  // namespace runfold::indexing
