#pragma once

#include <cstdint>

#include "runfold/grep.hpp"
#include "runfold/output.hpp"

/// Searches for lines that write their results as text, exactly as the commands print them.
namespace runfold {

/// What `write_grep` writes. The first three forms are those of GNU grep.
struct GrepStyle {
  enum class Form : uint8_t {
    kLines,   ///< DOCUMENT:NUMBER:LINE, with dashes for the colons in a line of context.
    kCounts,  ///< DOCUMENT:COUNT for every document that is searched.
    kNames,   ///< The name of each document that has a match.

    /// A row for each of `distinct_lines`: first document, last document and line. In a history,
    /// for each of `line_lifetimes`: first document, COMMIT:PATH or `still there`, and line.
    kDistinct,
  };

  enum class Layout : uint8_t {
    kPlain,

    /// For people: lines stand under their document, commits have short ids and dates, and control
    /// characters are escaped.
    kGrouped,

    kJson,  ///< An object on each line.
  };

  Form form = Form::kLines;
  bool colour = false;           ///< Use the terminal colours that GNU grep has by default.
  bool separate_groups = false;  ///< Write `--` between lines that are not adjacent.
  bool escape_names = false;     ///< Put names through `escape_controls`, for a terminal.
  Layout layout = Layout::kPlain;
};

/// Writes what `grep` finds, and returns whether any line matched. Only Form::kLines has context.
bool write_grep(const Index& index, Index::Patterns patterns, const GrepOptions& options,
                const GrepStyle& style, const ByteSink& sink);

/// A row for each of `hit_changes`: commit, date, path, hits before, hits after and subject.
/// Returns whether there was any. The style's `form` plays no part.
bool write_log(const Index& index, Index::Patterns patterns, const GrepOptions& options,
               const GrepStyle& style, const ByteSink& sink);

}  // namespace runfold
