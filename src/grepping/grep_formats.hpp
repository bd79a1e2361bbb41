#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "grepping/line_matcher.hpp"
#include "grepping/painter.hpp"
#include "grepping/scope.hpp"
#include "runfold/grep_report.hpp"
#include "runfold/history.hpp"

namespace runfold::grepping {

/// What all layouts of `write_grep` write from. They borrow it.
struct GrepReport {
  const Index& index;
  const LineMatcher& matcher;
  const GrepOptions& options;
  const GrepStyle& style;
  std::optional<History> history;
  Painter out;

  /// With `by_file`, that of the document's file.
  [[nodiscard]] std::string_view name(uint64_t document) const {
    return options.by_file ? file_line_of(index, document).file : index.name(document);
  }

  [[nodiscard]] std::optional<Commit> commit_of(uint64_t document) const {
    const std::optional<uint64_t> number = history ? history->commit_of(document) : std::nullopt;
    return number ? std::optional(history->commit(*number)) : std::nullopt;
  }

  /// The name of a document that has a commit, without that.
  [[nodiscard]] std::string_view path(uint64_t document) const {
    return name(document).substr(name(document).find(':') + 1);
  }
};

/// One layout, for each of GrepStyle's forms.
class GrepFormat {
 public:
  virtual ~GrepFormat() = default;

  virtual void add_line(const Line& line) = 0;
  virtual void add_count(uint64_t document, uint64_t count) = 0;
  virtual void add_name(uint64_t document) = 0;
  virtual void add_distinct(const DistinctLine& line) = 0;

  /// With the commits that the line's `older_commit` and `removed_by` number.
  virtual void add_lifetime(const LineLifetime& line, const std::optional<Commit>& older,
                            const std::optional<Commit>& removal) = 0;
};

/// Plain or grouped.
[[nodiscard]] std::unique_ptr<GrepFormat> grep_as_text(GrepReport& report);
[[nodiscard]] std::unique_ptr<GrepFormat> grep_as_json(GrepReport& report);

}  // namespace runfold::grepping
