#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "engine/text_metadata.hpp"
#include "succinct/elias_fano.hpp"

namespace runfold::index {

/// Which letters of a folded text were in lower case.
struct LetterCase {
  succinct::EliasFano switches;  ///< The letters whose case differs from the letter's before.

  /// `text` is the folded text from `position` on.
  void restore(uint64_t position, std::span<char> text) const noexcept;

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("switches", self.switches);
  }

  void check_against(const engine::TextMetadata& metadata) const {
    store::require(switches.universe() == metadata.length, "the switches are of this text");
  }
};

/// Folds a text to upper case, and remembers how to undo that.
class CaseFolder {
 public:
  /// As the first call: goes on after a text that was folded before.
  void start_with(const LetterCase& earlier);

  /// Folds `bytes`, which start at `position` of the text, into `out`.
  void fold(uint64_t position, std::string_view bytes, char* out);

  [[nodiscard]] uint64_t switches() const noexcept { return count_; }
  [[nodiscard]] LetterCase finish(uint64_t length) &&;

 private:
  void note_switches(uint64_t position, std::string_view bytes);
  void note_switch(uint64_t position);

  bool lower_ = false;
  uint64_t count_ = 0;
  uint64_t latest_ = 0;
  store::Buffer<uint8_t> gaps_;  // as varints
};

}  // namespace runfold::index
