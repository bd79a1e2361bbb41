#include "runfold/grep_report.hpp"

#include <algorithm>
#include <utility>

#include "grepping/context.hpp"
#include "grepping/grep_formats.hpp"
#include "grepping/literal_hits.hpp"

namespace runfold {
namespace grepping {
namespace {

bool write_distinct(const GrepReport& report, Index::Patterns patterns, GrepFormat& format) {
  if (!report.history) {
    const std::vector<DistinctLine> lines = distinct_lines(report.index, patterns, report.options);
    for (const DistinctLine& line : lines) format.add_distinct(line);
    return !lines.empty();
  }
  const std::vector<LineLifetime> lines = line_lifetimes(report.index, patterns, report.options);
  const auto commit = [&history = *report.history](std::optional<uint64_t> number) {
    return number ? std::optional(history.commit(*number)) : std::nullopt;
  };
  for (const LineLifetime& line : lines)
    format.add_lifetime(line, commit(line.older_commit), commit(line.removed_by));
  return !lines.empty();
}

bool write_line_counts(const GrepReport& report, const Scope& scope, const GrepOptions& options,
                       GrepFormat& format) {
  const Index& index = report.index;
  const auto next_unit = [&](uint64_t document) {
    document = scope.next(document);
    while (options.by_file && document < index.document_count() &&
           file_line_of(index, document).number > 1) {
      document = scope.next(document + 1);
    }
    return document;
  };
  uint64_t unit = next_unit(0);
  uint64_t count = 0;
  const auto count_up_to = [&](uint64_t end) {
    for (; unit < end; unit = next_unit(unit + 1)) format.add_count(unit, std::exchange(count, 0));
  };
  const bool found =
      find_lines(index, report.matcher, scope, options, false, [&](const Line& line) {
        count_up_to(line.document -
                    (options.by_file ? std::min(line.number - 1, line.document) : 0));
        ++count;
      });
  count_up_to(index.document_count());
  return found;
}

bool write_form(const GrepReport& report, Index::Patterns patterns, GrepFormat& format) {
  using Form = GrepStyle::Form;
  if (report.style.form == Form::kDistinct) return write_distinct(report, patterns, format);
  const Scope scope(report.index, report.options);
  if (report.style.form == Form::kLines) {
    return find_lines(report.index, report.matcher, scope, report.options, true,
                      [&](const Line& line) { format.add_line(line); });
  }
  GrepOptions bare = report.options;
  bare.before = bare.after = 0;
  if (report.style.form == Form::kCounts) return write_line_counts(report, scope, bare, format);
  bare.max_lines = std::min<uint64_t>(bare.max_lines, 1);
  return find_lines(report.index, report.matcher, scope, bare, false,
                    [&](const Line& line) { format.add_name(line.document); });
}

}  // namespace
}  // namespace grepping

bool write_grep(const Index& index, Index::Patterns patterns, const GrepOptions& options,
                const GrepStyle& style, const ByteSink& sink) {
  const Index stored = index.as_stored();
  const bool is_json = style.layout == GrepStyle::Layout::kJson;
  const grepping::LineMatcher matcher(stored, patterns, options);
  grepping::load_ahead(stored, options.threads);
  grepping::GrepReport report{stored, matcher, options, style, std::nullopt, {style.colour, sink}};
  if (stored.has_history()) report.history.emplace(stored);
  const bool found = grepping::write_form(report, patterns,
                                          *(is_json ? grep_as_json(report) : grep_as_text(report)));
  report.out.flush();
  return found;
}

}  // namespace runfold
