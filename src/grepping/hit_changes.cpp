#include <fmt/core.h>

#include <algorithm>

#include "grepping/line_finder.hpp"
#include "grepping/literal_hits.hpp"
#include "output/ordered_output.hpp"
#include "runfold/error.hpp"
#include "runfold/history.hpp"

namespace runfold {
namespace grepping {
namespace {

/// The hits in each version of a history.
using VersionCounts = std::vector<uint64_t>;
using HitTaker = std::function<void(std::span<const Hit> sorted)>;

/// The hits of a plain string are all that it takes, and it may span lines.
VersionCounts count_located(std::string_view string, const Scope& scope,
                            const std::function<void(const HitTaker&)>& locate) {
  const index::StoredHistory& history = *scope.history();
  VersionCounts counts(history.blobs.size());
  Hit free;  // the first place that the last hit does not cover
  const auto add = [&](std::span<const Hit> hits) {
    for (const Hit hit : hits) {
      if (hit < free) continue;
      free = {hit.document, hit.offset + string.size()};
      if (const uint32_t version = history.version_of(hit.document); version != history::kNone)
        ++counts[version];
    }
  };
  locate(add);
  for (uint64_t i = 0; i < history.texts.size(); ++i) {
    const std::string_view text = history.texts[i];
    for (size_t at = text.find(string); at != text.npos; at = text.find(string, at + string.size()))
      ++counts[history.firsts.size() + i];
  }
  return counts;
}

VersionCounts count_in_lines(const Index& index, Index::Patterns patterns, const Scope& scope,
                             const GrepOptions& options) {
  const index::StoredHistory& history = *scope.history();
  const LineMatcher matcher(index, patterns, options);
  const auto hits_in = [&](std::string_view line) -> uint64_t {
    return options.invert ? 1 : matcher.matches_in(line).size();
  };
  VersionCounts counts(history.blobs.size());
  LineFinder(index, matcher, scope, options, {.value = hits_in}).run([&](const FoundLine& line) {
    if (const uint32_t version = history.version_of(line.document); version != history::kNone)
      counts[version] += line.value;
    return LineFinder::Next::kLine;
  });
  for (uint64_t i = 0; i < history.texts.size(); ++i) {
    const std::string_view text = history.texts[i];
    if (text.empty()) continue;
    matcher.for_each_taken(text, [&](Match line) {
      counts[history.firsts.size() + i] += hits_in(text.substr(line.begin, line.end - line.begin));
      return true;
    });
  }
  return counts;
}

VersionCounts count_hits(const Index& index, Index::Patterns patterns, const Scope& scope,
                         const GrepOptions& options) {
  constexpr uint64_t kFewHits = 1 << 20;
  const bool is_plain = patterns.size() == 1 && !options.regex && !options.ignore_case &&
                        !options.whole_words && !options.whole_lines && !options.invert;
  for (const std::string_view pattern : patterns) {
    if (pattern.empty()) throw ArgumentError("an empty pattern has no number of hits to change");
    if (pattern.find('\n') == std::string_view::npos) continue;
    if (is_plain && index.content() == Content::kText) {
      return count_located(pattern, scope, [&](const HitTaker& take) {
        index.locate_any(patterns, take, kAsWritten);
      });
    }
    throw ArgumentError(
        "only one fixed string, in its own case and in an index of whole files, may span lines");
  }
  if (is_plain && hit_count(index, {std::string(patterns[0])}) <= kFewHits) {
    return count_located(patterns[0], scope, [&](const HitTaker& take) {
      take(
          sorted_hits(index, {std::string(patterns[0])}, output::checked_threads(options.threads)));
    });
  }
  return count_in_lines(index, patterns, scope, options);
}

}  // namespace
}  // namespace grepping

std::vector<HitChange> hit_changes(const Index& index, Index::Patterns patterns,
                                   const GrepOptions& options) {
  const Index stored = index.as_stored();
  const grepping::Scope scope(stored, options, grepping::Scope::At::kAncestors);
  const index::StoredHistory& history = *scope.history();
  const grepping::VersionCounts counts = grepping::count_hits(stored, patterns, scope, options);
  const auto hits_in = [&](uint32_t version) {
    return version != history::kNone && scope.has_version(version) && !scope.skips_version(version)
               ? counts[version]
               : 0;
  };
  const auto is_unknown = [&](uint32_t version) {
    return version != history::kNone && !history.has_documents(version) &&
           (history.flags[version] & index::HistoryColumns::kHasText) == 0;
  };
  const std::optional<uint64_t> revision = scope.revision();
  const std::vector<bool> reached =
      revision ? history.reached_from(*revision) : std::vector<bool>(history.commit_count(), true);

  std::vector<HitChange> rows;
  uint64_t unknown = 0;
  for (uint64_t commit = 0; commit < reached.size(); ++commit) {
    if (!reached[commit] || history.parent_count(commit) > 1) continue;
    const uint64_t end = history.change_starts[commit + 1];
    for (uint64_t i = history.change_starts[commit]; i < end; ++i) {
      const history::Change change = history.change(i);
      if (is_unknown(change.before)) {
        ++unknown;
      } else if (hits_in(change.before) != hits_in(change.after)) {
        rows.push_back({commit, std::string(history.paths[history.path_of(change)]),
                        hits_in(change.before), hits_in(change.after)});
      }
    }
  }
  if (unknown > 0) {
    scope.warn(
        fmt::format("the repository lacked the versions before {} of the range's changes, "
                    "so those are left out",
                    unknown));
  }
  scope.warn_if_cut();
  if (rows.empty()) scope.explain_nothing();
  return rows;
}

}  // namespace runfold
