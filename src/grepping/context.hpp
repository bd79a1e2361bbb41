#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "grepping/line_finder.hpp"
#include "grepping/line_window.hpp"

namespace runfold::grepping {

using LineSink = std::function<void(const Line&)>;

/// Passes found lines on, up to `max_lines` in each document or file, with the lines around them.
class ContextAdder {
 public:
  /// Borrows its arguments.
  ContextAdder(const Index& index, const GrepOptions& options, const LineSink& sink)
      : index_(index), options_(options), sink_(sink) {}

  LineFinder::Next add(const FoundLine& line);
  void finish() { add_after(UINT64_MAX); }

  [[nodiscard]] bool has_found() const noexcept { return first_document_.has_value(); }

 private:
  // A position is an offset in a document, or with `by_file` the number of a document.

  /// Gives the line at `next_` as context, if there is one.
  bool add_next();
  void add_after(uint64_t end);
  void add_before(uint64_t position, uint64_t number);
  LineWindow& window();

  const Index& index_;
  const GrepOptions& options_;
  const LineSink& sink_;
  std::optional<uint64_t> first_document_;  // of the current file, or the current document
  std::optional<LineWindow> window_;
  uint64_t next_ = 0;  // the position of the first line after those given
  uint64_t number_ = 1;
  uint64_t matched_ = 0;
  uint64_t context_left_ = 0;
};

/// `grep` without `only_matching`. Lines have no text unless it is needed. Returns whether any
/// line matched.
bool find_lines(const Index& index, const LineMatcher& matcher, const Scope& scope,
                const GrepOptions& options, bool needs_text, const LineSink& sink);

}  // namespace runfold::grepping
