#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "grepping/pattern_set.hpp"

namespace runfold::grepping {

/// Decides which lines a search takes, and where in them the matches are. Safe to share between
/// threads.
class LineMatcher {
 public:
  /// Throws ArgumentError for a pattern that cannot be searched.
  LineMatcher(const Index& index, Index::Patterns patterns, const GrepOptions& options);

  /// Whether a line is taken.
  [[nodiscard]] bool takes(std::string_view line) const;

  /// Gives `take` the lines of a text that are taken, without their newlines, until it returns
  /// false. The text starts a line and ends one.
  void for_each_taken(std::string_view text, const std::function<bool(Match line)>& take) const;

  /// From left to right and without overlaps, empty ones too.
  [[nodiscard]] std::vector<Match> matches_in(std::string_view line) const;

  /// Every line that is taken holds one of these.
  [[nodiscard]] Literals literals(const Index& index) const {
    return inverts_ ? std::nullopt : patterns_->literals(index);
  }

  /// About how many bytes it scans in the time that an index takes to locate a hit.
  [[nodiscard]] uint64_t bytes_a_hit() const noexcept { return bytes_a_hit_; }

 private:
  /// Sequences are searched in upper case, and text as it is.
  [[nodiscard]] std::string_view as_searched(std::string_view text, std::string& storage) const;

  [[nodiscard]] std::optional<Match> find(std::string_view line, size_t from) const;
  [[nodiscard]] std::optional<Match> find_word(std::string_view line, size_t from) const;

  std::unique_ptr<PatternSet> patterns_;
  bool folds_ = false;
  bool whole_words_;
  bool whole_lines_;
  bool inverts_;
  uint64_t bytes_a_hit_ = 64;
};

}  // namespace runfold::grepping
