#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "index/stored_history.hpp"
#include "runfold/history.hpp"

namespace runfold::grepping {

/// Where a document of Content::kLines is from.
struct FileLine {
  std::string_view file;
  uint64_t number = 0;  ///< 0 if the document stands for an empty file.
};

[[nodiscard]] FileLine file_line_of(const Index& index, uint64_t document);

/// The documents that a search covers. For one thread.
class Scope {
 public:
  /// What GrepOptions::at keeps.
  enum class At : uint8_t { kFiles, kAncestors };

  /// Borrows the first two. Throws ArgumentError for options that the index cannot serve.
  Scope(const Index& index, const GrepOptions& options, At at = At::kFiles);

  /// Null if the index has no commits.
  [[nodiscard]] const index::StoredHistory* history() const noexcept { return history_; }
  [[nodiscard]] uint32_t version_of(uint64_t document) const noexcept {
    return history_ != nullptr ? history_->version_of(document) : history::kNone;
  }

  /// The commit that GrepOptions::at names.
  [[nodiscard]] std::optional<uint64_t> revision() const noexcept { return revision_; }

  [[nodiscard]] bool has(uint64_t document) const;
  [[nodiscard]] bool has_version(uint64_t version) const noexcept {
    return versions_.empty() || versions_[version];
  }

  /// The first document from this one on, or else the number of all.
  [[nodiscard]] uint64_t next(uint64_t document) const;

  /// Whether a document is passed over as binary. Outside a history this reads it.
  [[nodiscard]] bool skips(uint64_t document) const;
  [[nodiscard]] bool skips_version(uint64_t version) const noexcept;

  /// After a search that found nothing: says which commits the index lacks, if it knows of any.
  void explain_nothing() const;

  void warn_if_cut() const;
  void warn(std::string_view message) const;

 private:
  [[nodiscard]] bool has_path(std::string_view path) const;
  [[nodiscard]] bool holds_nul(uint64_t document) const;
  void choose_revision(const History& history, At at);

  const Index& index_;
  const GrepOptions& options_;
  const index::StoredHistory* history_ = nullptr;
  std::optional<uint64_t> revision_;
  std::vector<std::string> included_;
  std::vector<std::string> excluded_;
  std::vector<bool> versions_;  // empty for all

  // The lines of a file share their answers.
  mutable std::optional<std::pair<std::string, bool>> last_path_;
  mutable std::optional<std::pair<uint64_t, bool>> last_binary_;
};

}  // namespace runfold::grepping
