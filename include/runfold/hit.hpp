#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <span>

namespace runfold {

enum class Strand : uint8_t {
  kForward,
  kReverse,  ///< The document holds the pattern's reverse complement.
};

/// The strands that a search covers.
enum class Strands : uint8_t {
  kBoth,  ///< Nucleotides on both strands; anything else as it is.
  kForward,
};

/// One occurrence. On either strand it starts at `offset` of the document as stored, and is as
/// long as Index::tidy of the pattern. Hits compare by document, offset and strand.
struct Hit {
  constexpr Hit() = default;
  constexpr Hit(uint64_t document, uint64_t offset, Strand strand = Strand::kForward) noexcept
      : document(static_cast<uint32_t>(document)), strand(strand), offset(offset) {}

  uint32_t document = 0;  ///< Narrow, so that a hit is 16 bytes; see limits::kDocuments.
  Strand strand = Strand::kForward;
  uint64_t offset = 0;

  friend constexpr bool operator==(const Hit&, const Hit&) = default;
  friend constexpr std::strong_ordering operator<=>(const Hit& a, const Hit& b) noexcept {
    if (a.document != b.document) return a.document <=> b.document;
    return a.offset != b.offset ? a.offset <=> b.offset : a.strand <=> b.strand;
  }
};

/// How often a pattern occurs in one document.
struct DocumentCount {
  uint64_t document = 0;
  uint64_t count = 0;

  friend bool operator==(const DocumentCount&, const DocumentCount&) = default;
};

namespace index {
class HitReader;
}

/// The hits of one pattern, found as they are read, in bounded memory. A range for one pass by one
/// thread. It keeps its index alive.
class Hits {
 public:
  class Iterator {
   public:
    using value_type = Hit;
    using difference_type = std::ptrdiff_t;

    Iterator() = default;
    explicit Iterator(Hits* hits) noexcept : hits_(hits) {}

    [[nodiscard]] Hit operator*() const noexcept { return hits_->ready_.front(); }
    Iterator& operator++() {
      hits_->ready_ = hits_->ready_.subspan(1);
      if (hits_->ready_.empty()) hits_->refill();
      return *this;
    }
    void operator++(int) { ++*this; }
    bool operator==(std::default_sentinel_t /*end*/) const noexcept {
      return hits_->ready_.empty();
    }

   private:
    Hits* hits_ = nullptr;
  };

  explicit Hits(std::unique_ptr<index::HitReader> reader);
  Hits(Hits&& other) noexcept;
  Hits& operator=(Hits&& other) noexcept;
  ~Hits();

  [[nodiscard]] Iterator begin();
  [[nodiscard]] std::default_sentinel_t end() const noexcept { return {}; }

 private:
  void refill();

  std::unique_ptr<index::HitReader> reader_;
  std::span<const Hit> ready_;
};

}  // namespace runfold
