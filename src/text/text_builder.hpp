#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string_view>

#include "construct/parse.hpp"
#include "text/factor_list.hpp"
#include "text/phrase_history.hpp"
#include "text/seeds.hpp"
#include "text/text_store.hpp"

namespace runfold::text {

/// Builds a TextStore from the parses of one batch after another, so that each copies from all that
/// came before.
///
/// It is deterministic, works on one thread, and never expands the text. It needs under a byte for
/// each entry of one parse, besides a few words for each distinct phrase, factor and patch.
class TextBuilder {
 public:
  /// Sets a position for each phrase that occurs in the text that the builder started with.
  using PhraseFinder = std::function<void(std::span<const std::string_view> phrases,
                                          std::span<std::optional<uint64_t>> positions)>;

  explicit TextBuilder(const TextStoreOptions& options = {}) : options_(options) {}

  /// Either may be the first call: start with an audited store, or with bytes that nobody will
  /// read.
  void start_with(const TextStore& text, PhraseFinder finder);
  void start_after(uint64_t length);

  /// Takes the parse of the text from `start` on, which must reach beyond text().length() and not
  /// start beyond it. Unless it `is_last`, its last separator is left out, as it may cut a
  /// document.
  void add(const construct::Parse& parse, uint64_t start, bool is_last);

  /// All that has been added.
  [[nodiscard]] const TextStore& text() const noexcept { return text_; }

  /// The bytes at its start that stand for nothing.
  [[nodiscard]] uint64_t unread() const noexcept { return unread_; }

  /// In all batches, if there have been several.
  [[nodiscard]] uint64_t distinct_phrases() const noexcept { return distinct_phrases_; }

  /// Frees all but the text.
  void finish();

  /// The memory that it holds between batches.
  [[nodiscard]] uint64_t bytes() const;

 private:
  void recall_phrases(const construct::Parse& parse, uint64_t start, PhraseSeeds& seeds);
  void remember_phrases(const construct::Parse& parse, uint64_t start);

  TextStoreOptions options_;
  TextStore text_;
  uint64_t unread_ = 0;
  PhraseFinder finder_;
  std::optional<FactorList> factors_;  // from the first batch on
  std::optional<WindowSeeds> windows_;
  PhraseHistory history_;
  uint64_t distinct_phrases_ = 0;
};

}  // namespace runfold::text
