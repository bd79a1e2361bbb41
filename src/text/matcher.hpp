#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "construct/parse.hpp"
#include "text/factor_list.hpp"
#include "text/match_queue.hpp"
#include "text/parsed_text.hpp"
#include "text/seeds.hpp"
#include "text/ungapped_extender.hpp"

namespace runfold::text {

/// Covers a text with matches, greedily from left to right.
///
/// It alternates between seeking, where it reads byte by byte and weighs what the seeds propose,
/// and following a match, where it skips whole phrases and stops only at mismatches.
class Matcher {
 public:
  /// `literal_bits` is what a byte is taken to cost where no match covers it.
  Matcher(const ParsedText& text, PhraseSeeds& phrases, WindowSeeds& windows, int64_t literal_bits,
          const TextStoreOptions& options, FactorList& factors);

  /// Adds the text that the factors lack.
  void run();

 private:
  using Cursor = ParsedText::Cursor;

  /// The most promising start of a copy so far, and the bits that it saves.
  struct Choice {
    std::optional<Diagonal> diagonal;
    int64_t saved = 0;
  };

  /// Finds and queues the next matches, and leaves `cursor_` after them or at the end.
  void seek();
  void weigh(const Cursor& here, Cursor there, Choice& best);
  void weigh_phrase(const Cursor& here, Choice& best);
  [[nodiscard]] bool take_run(const Cursor& here, char letter, uint64_t behind);
  void follow(Diagonal diagonal);
  [[nodiscard]] Repeat open(Diagonal diagonal, uint64_t gap_start) const;
  [[nodiscard]] std::optional<Diagonal> better_than(const Diagonal& diagonal);
  [[nodiscard]] Cursor same_offset(uint64_t use, const Cursor& here) const noexcept;

  const ParsedText& text_;
  const TextStoreOptions& options_;
  const FactorList& factors_;
  UngappedExtender aligner_;
  PhraseSeeds& phrases_;
  WindowSeeds& windows_;
  MatchQueue queue_;
  Cursor cursor_;               // the end of the last match
  uint64_t last_distance_ = 0;  // of the last copy
  std::vector<Patch> scratch_;
};

}  // namespace runfold::text
