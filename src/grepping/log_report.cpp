#include <fmt/core.h>

#include "grepping/literal_hits.hpp"
#include "grepping/painter.hpp"
#include "runfold/grep_report.hpp"
#include "runfold/history.hpp"
#include "runfold/json.hpp"

namespace runfold {
namespace grepping {
namespace {

void put_change_as_json(const Commit& commit, const HitChange& change, Painter& out) {
  JsonWriter json(JsonWriter::Layout::kCompact);
  json.add_string("commit", commit.id);
  json.add_string("date", commit.date);
  json.add_string("path", change.path);
  json.add_integer("before", change.before);
  json.add_integer("after", change.after);
  json.add_string("subject", commit.subject);
  json.add_string("author", commit.author);
  out.put(json.finish());
}

void put_change_as_row(const Commit& commit, const HitChange& change, bool for_terminal,
                       Painter& out) {
  const auto cell = [&](std::string_view text) {
    return for_terminal ? escape_controls(escape_name(text)) : escape_name(text);
  };
  out.put(Painter::kCommit, commit.id);
  out.put(fmt::format("\t{}\t", commit.date));
  out.put(Painter::kName, cell(change.path));
  out.put(fmt::format("\t{}\t{}\t{}\n", change.before, change.after, cell(commit.subject)));
}

void put_commit_heading(const Commit& commit, Painter& out) {
  out.put(Painter::kCommit, commit.id.substr(0, Painter::kShortId));
  out.put(escape_controls(fmt::format("  {}  {}  {}\n", commit.date.substr(0, Painter::kDay),
                                      commit.author.substr(0, commit.author.rfind(" <")),
                                      commit.subject)));
}

void put_change_under_heading(const HitChange& change, Painter& out) {
  out.put("  ");
  out.put(Painter::kName, escape_controls(escape_name(change.path)));
  out.put("  ");
  out.put(change.after > change.before ? Painter::kNumber : Painter::kMatch,
          fmt::format("{} -> {}", change.before, change.after));
  out.put("\n");
}

}  // namespace
}  // namespace grepping

bool write_log(const Index& index, Index::Patterns patterns, const GrepOptions& options,
               const GrepStyle& style, const ByteSink& sink) {
  grepping::Painter out(style.colour, sink);
  if (options.regex || options.ignore_case) grepping::load_ahead(index, options.threads);
  const std::vector<HitChange> changes = hit_changes(index, patterns, options);
  const History history(index);
  Commit commit;
  for (size_t i = 0; i < changes.size(); ++i) {
    const bool is_new = i == 0 || changes[i].commit != changes[i - 1].commit;
    if (is_new) commit = history.commit(changes[i].commit);
    if (style.layout == GrepStyle::Layout::kJson) {
      grepping::put_change_as_json(commit, changes[i], out);
    } else if (style.layout == GrepStyle::Layout::kPlain) {
      grepping::put_change_as_row(commit, changes[i], style.escape_names, out);
    } else {
      if (is_new && i > 0) out.put("\n");
      if (is_new) grepping::put_commit_heading(commit, out);
      grepping::put_change_under_heading(changes[i], out);
    }
    out.pass_on_if_due();
  }
  out.flush();
  return !changes.empty();
}

}  // namespace runfold
