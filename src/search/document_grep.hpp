#pragma once

#include <cstdint>
#include <functional>

#include "runfold/grep.hpp"
#include "search/line_window.hpp"
#include "search/text_scanner.hpp"

namespace runfold::search {

using LineSink = std::function<void(const Line&)>;

/// Reports the lines of one document. Its hits are given in order, or found by scanning; a scan
/// may come first and leave the rest to hits.
class DocumentGrep {
 public:
  /// Borrows its arguments.
  DocumentGrep(const Index& index, uint64_t document, const GrepOptions& options,
               const LineSink& sink)
      : window_(index, document), document_(document), options_(options), sink_(sink) {}

  [[nodiscard]] uint64_t document() const noexcept { return document_; }

  /// A hit in a line that has been reported is ignored.
  void add_hit(uint64_t offset);

  /// Scans a little further, and returns how many bytes. That is 0 once no more can match.
  [[nodiscard]] uint64_t scan_on(TextScanner& scanner);

  void match_every_line();
  void finish() { add_context_up_to(window_.length()); }

 private:
  void add_context_up_to(uint64_t end);
  void report(bool matches);

  LineWindow window_;
  uint64_t document_;
  const GrepOptions& options_;
  const LineSink& sink_;
  uint64_t next_ = 0;     // the start of the first line after those reported
  uint64_t scanned_ = 0;  // No further hit starts before this.
  uint64_t number_ = 1;
  uint64_t matched_ = 0;
  uint64_t context_left_ = 0;
};

}  // namespace runfold::search
