#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "runfold/bidirectional_cursor.hpp"
#include "runfold/cursor.hpp"
#include "runfold/document.hpp"
#include "runfold/hit.hpp"
#include "runfold/stats.hpp"

namespace runfold {

class Groups;

struct OpenOptions {
  /// Check the checksum of each part before its first use. Without this the file is only mapped,
  /// opening takes no time whatever its size, and a damaged file may crash or give wrong answers.
  bool verify = true;

  /// Map the file, which shares it between processes and lets it exceed memory. By default each
  /// part is read into huge pages before its first use, which makes large batches faster.
  bool map = false;
};

struct SearchOptions {
  Strands strands = Strands::kBoth;

  /// `locate` stops after this many hits of a pattern.
  uint64_t max_hits = UINT64_MAX;

  /// `locate` orders each pattern's hits, after applying `max_hits`, by document, offset and
  /// strand. That takes 8 bytes a hit, up to about half a byte a symbol of the collection.
  bool sorted = false;

  /// Patterns go through Index::tidy first, and X in a protein matches any residue. Without
  /// this, only their letter case is folded.
  bool tidy = true;
};

/// The bytes [begin, end) of a document. In a circular one, positions go on beyond its length.
struct Region {
  uint64_t document = 0;
  uint64_t begin = 0;
  uint64_t end = 0;

  friend bool operator==(const Region&, const Region&) = default;
};

/// A searchable collection. It is immutable and cheap to copy, and any number of threads may use
/// it at once; each call runs on the thread that makes it.
///
/// The batch calls keep many queries in flight and are several times faster than a loop of single
/// calls. Parts of the file are loaded when a call first needs them, so any call may throw IoError
/// or FormatError. An empty pattern or a document number out of range is an ArgumentError.
class Index {
 public:
  using Patterns = std::span<const std::string_view>;

  /// Receives some hits of the pattern with the given number; the span is valid during the call.
  using HitSink = std::function<void(size_t pattern, std::span<const Hit> hits)>;
  using DocumentCountSink =
      std::function<void(size_t pattern, std::span<const DocumentCount> counts)>;

  /// Receives the region with the given number; the view is valid during the call.
  using TextSink = std::function<void(size_t region, std::string_view text)>;

  [[nodiscard]] static Index open(const std::filesystem::path& path,
                                  const OpenOptions& options = {});

  /// The same collection, searched as the text that it stores: no document is circular, and X in a
  /// protein is a letter like any other. Cursors, Arrays and SuffixTree always see it so.
  [[nodiscard]] Index as_stored() const;

  /// The letters that are searched for a pattern, and that its hits cover. Text is taken byte for
  /// byte. A sequence loses what order forms add, such as blanks and `5'-`, and gets T or U as the
  /// collection has it. Every search does this itself, except `longest_suffixes` and cursors.
  [[nodiscard]] std::string tidy(std::string_view pattern) const;

  [[nodiscard]] uint64_t count(std::string_view pattern, const SearchOptions& options = {}) const;
  [[nodiscard]] std::vector<uint64_t> count(Patterns patterns,
                                            const SearchOptions& options = {}) const;

  /// Whether a pattern occurs. The Lempel-Ziv kinds, which count hit by hit, stop at the first.
  [[nodiscard]] bool exists(std::string_view pattern, const SearchOptions& options = {}) const;
  [[nodiscard]] std::vector<bool> exists(Patterns patterns,
                                         const SearchOptions& options = {}) const;

  struct Suffix {
    uint64_t length = 0;
    uint64_t count = 0;  ///< 0 if the length is.
  };

  /// The longest suffix of each pattern that occurs at least `min_count` times.
  [[nodiscard]] std::vector<Suffix> longest_suffixes(Patterns patterns, uint64_t min_count = 1,
                                                     Strands strands = Strands::kBoth) const;

  /// Hits come in an order that depends only on the index and the pattern.
  [[nodiscard]] Hits locate(std::string_view pattern, const SearchOptions& options = {}) const;

  /// Gives `sink` the hits of each pattern in turn, in pieces that are never empty. Returns how
  /// many patterns `max_hits` cut short. An exception from `sink` ends the call.
  uint64_t locate(Patterns patterns, const HitSink& sink, const SearchOptions& options = {}) const;

  /// The hits of all patterns together, in order, in pieces that are never empty. A place where
  /// several patterns start may come once for each. It holds them as `sorted` does.
  void locate_any(Patterns patterns, const std::function<void(std::span<const Hit>)>& sink,
                  const SearchOptions& options = {}) const;

  /// The documents that hold a pattern, in order, with the hits in each. The batch form calls
  /// `sink` once for each pattern that occurs. It ignores `max_hits` and `sorted`.
  [[nodiscard]] std::vector<DocumentCount> documents(std::string_view pattern,
                                                     const SearchOptions& options = {}) const;
  void documents(Patterns patterns, const DocumentCountSink& sink,
                 const SearchOptions& options = {}) const;

  /// A list in braces must name its type, as two literals would make one `string_view` of all that
  /// lies between them.
  void count(std::initializer_list<std::string_view>, const SearchOptions& = {}) const = delete;
  void exists(std::initializer_list<std::string_view>, const SearchOptions& = {}) const = delete;
  void locate(std::initializer_list<std::string_view>, const SearchOptions& = {}) const = delete;
  void documents(std::initializer_list<std::string_view>, const SearchOptions& = {}) const = delete;

  /// A cursor borrows its index, so a temporary has none to give.
  [[nodiscard]] Cursor cursor() const&;
  void cursor() const&& = delete;

  /// Throws ArgumentError unless all shards were built with BuildOptions::bidirectional.
  [[nodiscard]] BidirectionalCursor bidirectional_cursor() const&;
  void bidirectional_cursor() const&& = delete;
  [[nodiscard]] bool is_bidirectional() const noexcept;

  /// The bytes as they were added, letter case included. A region must pass `contains`.
  [[nodiscard]] std::string extract(const Region& region) const;

  /// Much faster than single calls where the regions follow one another in the collection.
  [[nodiscard]] std::vector<std::string> extract(std::span<const Region> regions) const;

  /// The same without the copies: `sink` gets each region in turn. Up to kLongestSpan bytes of
  /// neighbouring regions are read together, and the more there are, the faster each byte comes.
  void extract(std::span<const Region> regions, const TextSink& sink) const;
  static constexpr uint64_t kLongestSpan = 8 << 20;

  /// Writes the region to the start of `out`, which must have room for it.
  void extract(const Region& region, std::span<char> out) const;

  /// Whether a region lies inside its document. A circular document contains any region.
  [[nodiscard]] bool contains(const Region& region) const;

  /// The newlines in a region. In an index of text it reads only near the region's ends.
  [[nodiscard]] uint64_t count_newlines(const Region& region) const;

  /// Reads NAME or NAME:FROM-TO, 1-based and inclusive as in samtools: either end may be left
  /// out, a number may be written as `1,500`, `1.5k` or `15e2`, and NAME may stand in braces. A
  /// name that exists as typed wins. An end past the document is clipped, in a circular one to a
  /// whole turn. Throws ArgumentError for an unknown name, a malformed range or one that starts
  /// past the end.
  [[nodiscard]] Region region(std::string_view text) const;

  [[nodiscard]] uint64_t document_count() const noexcept;
  [[nodiscard]] uint64_t length(uint64_t document) const;

  /// In a git history a name may also be REV:PATH, with any revision that History::resolve takes.
  [[nodiscard]] std::optional<uint64_t> find(std::string_view name) const;

  /// Names are distinct and not empty: an empty one becomes `unnamed`, and repeats get `#2`, `#3`
  /// and so on. `original_name` is as it was given, and `description` is as DocumentSink has it.
  /// The views last as long as the index.
  [[nodiscard]] std::string_view name(uint64_t document) const;
  [[nodiscard]] std::string_view original_name(uint64_t document) const;
  [[nodiscard]] std::string_view description(uint64_t document) const;

  /// Matches go on from the end of a circular document to its start, as often as they need. A hit
  /// starts inside the document, and may end beyond its length. An empty document is no circle.
  [[nodiscard]] bool is_circular(uint64_t document) const;
  [[nodiscard]] bool has_circles() const noexcept;

  /// The seams of the circular documents, with few repeats: kSeamReach letters before an end and as
  /// many after it, as they are searched. With these, a search by cursors can add what crosses an
  /// end.
  [[nodiscard]] std::vector<std::string_view> seams() const;
  static constexpr uint64_t kSeamReach = 64;

  /// The groups of the documents; see groups.hpp. They last as long as the index.
  [[nodiscard]] const Groups& groups() const;

  /// Whether it has the commits of a git history; see history.hpp.
  [[nodiscard]] bool has_history() const noexcept;

  /// The distinct bytes, ascending and as they are searched.
  [[nodiscard]] std::string_view letters() const noexcept;

  [[nodiscard]] Kind kind() const noexcept;
  [[nodiscard]] Content content() const noexcept;
  [[nodiscard]] Alphabet alphabet() const noexcept;
  [[nodiscard]] bool has_strands() const noexcept;
  [[nodiscard]] Stats stats() const;

  /// These throw ArgumentError if the index is count-only, as any call that locates or reads text
  /// would. They let a program find that out before it starts to write.
  void require_samples() const;
  void require_text() const;

  /// Checks every byte of the file, and that nothing in it could lead a query out of bounds.
  void verify() const;

 private:
  friend class Arrays;
  friend class Builder;
  friend class History;

  explicit Index(std::shared_ptr<const index::ShardSet> shard_set);

  std::shared_ptr<const index::ShardSet> shard_set_;
  bool is_as_stored_ = false;
};

}  // namespace runfold
