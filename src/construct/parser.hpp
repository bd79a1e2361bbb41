#pragma once

#include <cstdint>
#include <future>
#include <string>
#include <string_view>
#include <vector>

#include "construct/parse.hpp"
#include "construct/phrase_table.hpp"

namespace runfold::construct {

struct ParserOptions {
  uint64_t window = 10;      ///< Bytes in a trigger, from 1 to 16.
  uint64_t spacing = 64;     ///< One window in this many is a trigger.
  uint64_t batch = 2 << 20;  ///< Bytes that are gathered before they are parsed.
  unsigned threads = 1;
};

/// Streams documents into a Parse, which depends on neither the threads nor the size of pieces.
///
/// While the caller fills one batch, other threads cut the one before into phrases and look them
/// up. Only phrases that are new are entered serially.
class Parser {
 public:
  explicit Parser(const ParserOptions& options);

  void append(std::string_view bytes);
  void end_document();

  struct Sizes {
    uint64_t bytes = 0;  ///< In the distinct phrases.
    uint64_t phrases = 0;
    uint64_t uses = 0;
    uint64_t long_bytes = 0;  ///< Of those bytes, in long phrases, which take more memory to sort.

    [[nodiscard]] Sizes operator+(const Sizes& other) const noexcept {
      return {bytes + other.bytes, phrases + other.phrases, uses + other.uses,
              long_bytes + other.long_bytes};
    }
  };

  /// About what the parse would come to now. Input that is not yet parsed counts as new.
  [[nodiscard]] Sizes sizes() const noexcept;

  /// Requires that the last document was ended.
  [[nodiscard]] Parse finish() &&;

 private:
  struct Batch {
    std::string bytes;
    std::vector<size_t> document_ends;
  };

  /// The end of a phrase in `pending_`.
  struct Cut {
    size_t end;
    bool closes;
    uint32_t id;
    uint64_t hash;
  };

  [[nodiscard]] Sizes with_batch(Sizes sizes, const Batch& batch) const noexcept;
  void hand_over();
  void parse(Batch& batch);
  [[nodiscard]] std::vector<Cut> find_cuts(const Batch& batch, size_t base, size_t from,
                                           size_t to) const;
  [[nodiscard]] size_t start_after(const Cut& cut) const noexcept;
  void look_up(std::vector<Cut>& cuts, size_t start) const;

  ParserOptions options_;
  Parse parse_;
  PhraseTable table_;
  std::string pending_;  // the phrase that is still open, and then the batch being parsed
  uint64_t long_bytes_ = 0;
  Sizes handed_over_;

  Batch filling_;
  Batch parsing_;
  std::future<void> running_;  // last, so that it is joined before the rest goes
};

}  // namespace runfold::construct
