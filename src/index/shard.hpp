#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "engine/engine.hpp"
#include "engine/part.hpp"
#include "index/catalog.hpp"
#include "index/circles.hpp"
#include "index/letter_case.hpp"
#include "index/newlines.hpp"
#include "index/traits.hpp"
#include "runfold/index.hpp"
#include "text/text_store.hpp"

namespace runfold::bidirectional {
class Tables;
}

namespace runfold::tree {
class Arrays;
}

namespace runfold::index {

/// An index over some documents, with all its parts, which load on first use.
class Shard {
 public:
  /// The text store, as a part of an index.
  struct Text : text::TextStore {
    void check_against(const engine::TextMetadata& metadata) const {
      store::require(length() == metadata.length, "the store is of this text");
    }
  };

  explicit Shard(std::shared_ptr<const store::Reader> file);
  Shard(const Shard&) = delete;
  Shard& operator=(const Shard&) = delete;
  ~Shard();

  [[nodiscard]] const std::string& path() const noexcept { return reader_.path(); }
  [[nodiscard]] Kind kind() const noexcept { return static_cast<Kind>(traits_.kind); }
  [[nodiscard]] Content content() const noexcept { return static_cast<Content>(traits_.content); }
  [[nodiscard]] Alphabet alphabet() const noexcept {
    return static_cast<Alphabet>(traits_.alphabet);
  }
  [[nodiscard]] const engine::TextMetadata& metadata() const noexcept { return metadata_; }
  [[nodiscard]] const engine::Bounds& bounds() const { return *bounds_; }
  [[nodiscard]] const Catalog& catalog() const noexcept { return catalog_; }
  [[nodiscard]] const engine::Engine& engine() const noexcept { return *engine_; }

  /// Throws ArgumentError if the index is count-only. `lacking` names what the caller needs of it.
  void require_more_than_counts(std::string_view lacking) const;

  /// Reads the text, in its own case, from `position` on. Separators come out as any byte.
  void extract(uint64_t position, std::span<char> out) const;
  void extract(std::span<const text::TextStore::Range> ranges) const;

  /// The same as it is searched.
  void extract_folded(uint64_t position, std::span<char> out) const;

  /// Reads a circular document from `offset` on, round and round.
  void read_round(uint64_t document, uint64_t offset, std::span<char> out) const;

  [[nodiscard]] bool has_circles() const noexcept { return circular_documents_ > 0; }
  [[nodiscard]] bool is_circular(uint64_t document) const {
    return has_circles() && (*is_circular_)[document] && bounds_->length(document) > 0;
  }
  [[nodiscard]] const Circles& circles() const { return **circles_; }

  /// In the text [begin, end), which lies in one document.
  [[nodiscard]] uint64_t count_newlines(uint64_t begin, uint64_t end) const;

  /// In the whole of a shard of Content::kText.
  [[nodiscard]] uint64_t count_newlines() const;

  /// Throws ArgumentError if the index has no tree.
  [[nodiscard]] const tree::Arrays& arrays() const;

  /// Throws ArgumentError if the index is not bidirectional.
  [[nodiscard]] const bidirectional::Tables& both_directions() const;
  [[nodiscard]] bool is_bidirectional() const noexcept { return both_directions_ != nullptr; }

  /// Reading this many bytes that nobody wants costs less than starting another read.
  [[nodiscard]] uint64_t cheap_gap() const noexcept { return fast_text_ || arrays_ ? 64 : 1 << 15; }

  /// All but what ShardSet knows of the whole: the alphabet and the counts of the text.
  [[nodiscard]] Stats stats() const;
  void verify() const;

  /// For copying from the index: parts of its own that the caller alone keeps in memory.
  [[nodiscard]] const store::Reader& reader() const noexcept { return reader_; }
  [[nodiscard]] const std::shared_ptr<const store::Reader>& file() const noexcept { return file_; }
  [[nodiscard]] bool is_count_only() const noexcept { return count_only_; }
  [[nodiscard]] bool has_tree() const noexcept { return arrays_ != nullptr; }
  [[nodiscard]] bool has_text_store() const noexcept { return traits_.has_text != 0; }
  [[nodiscard]] std::unique_ptr<engine::Engine> open_engine() const;
  template <class T>
  [[nodiscard]] T load_audited(const char* name) const {
    const engine::Part<T> part(reader_, metadata_, name);
    part.audit();
    return *part;
  }

 private:
  [[nodiscard]] uint64_t scan_for_newlines(uint64_t begin, uint64_t end) const;

  std::shared_ptr<const store::Reader> file_;
  const store::Reader& reader_;
  Traits traits_;
  bool count_only_;
  uint64_t circular_documents_;
  engine::TextMetadata metadata_;
  engine::Part<engine::Bounds> bounds_;
  Catalog catalog_;
  engine::Part<Text> text_;
  engine::Part<LetterCase> case_;
  engine::Part<Newlines> newlines_;
  store::Lazy<std::vector<bool>> is_circular_;
  store::Lazy<std::unique_ptr<Circles>> circles_;
  std::unique_ptr<engine::Engine> engine_;
  std::unique_ptr<tree::Arrays> arrays_;
  std::unique_ptr<bidirectional::Tables> both_directions_;
  bool fast_text_ = false;
};

}  // namespace runfold::index
