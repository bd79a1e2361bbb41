#include <utility>

#include "grepping/grep_formats.hpp"

namespace runfold::grepping {
namespace {

class GrepText final : public GrepFormat {
 public:
  explicit GrepText(GrepReport& report)
      : report_(report),
        out_(report.out),
        is_grouped_(report.style.layout == GrepStyle::Layout::kGrouped) {}

  void add_line(const Line& line) override {
    separate(line);
    const bool has_matches = line.matches != report_.options.invert;
    if (!report_.options.only_matching) {
      put_place(line);
      put_text(line.text, has_matches);
      return out_.end_line();
    }
    if (!has_matches) return;
    for (const auto [begin, end] : report_.matcher.matches_in(line.text)) {
      if (begin == end) continue;
      put_place(line);
      put_match(line.text.substr(begin, end - begin));
      out_.end_line();
    }
  }

  void add_count(uint64_t document, uint64_t count) override {
    put_name(document);
    out_.put(Painter::kSeparator, ":");
    out_.put(std::to_string(count));
    out_.end_line();
  }

  void add_name(uint64_t document) override {
    put_name(document);
    out_.end_line();
  }

  void add_distinct(const DistinctLine& line) override {
    put_cell(report_.name(line.first_document));
    put_cell(report_.name(line.last_document));
    put_text(line.text, !report_.options.invert);
    out_.end_line();
  }

  void add_lifetime(const LineLifetime& line, const std::optional<Commit>& older,
                    const std::optional<Commit>& removal) override {
    const std::string_view state = line.is_on_no_branch ? "on no branch" : "still there";
    if (!is_grouped_) {
      older ? put_cell(older->id + ':' + line.older_path)
            : put_cell(report_.name(line.first_document));
      removal ? put_cell(removal->id + ':' + line.removed_from) : put_cell(state);
      put_text(line.text, !report_.options.invert);
      return out_.end_line();
    }
    if (std::exchange(has_heading_, true)) out_.end_line();
    put_text(line.text, !report_.options.invert);
    out_.put("\n  came  ");
    if (older) {
      put_version(*older, line.older_path);
      out_.put("\n");
    } else {
      put_heading(line.first_document);
    }
    out_.put(removal ? "  went  " : "  ");
    removal ? put_version(*removal, line.removed_from) : out_.put(state);
    out_.end_line();
  }

 private:
  void separate(const Line& line) {
    const uint64_t first = line.document - (report_.options.by_file ? line.number - 1 : 0);
    const bool is_new = number_ == 0 || first != first_document_;
    const bool adjoins = !is_new && line.number == number_ + 1;
    if (report_.style.separate_groups && number_ != 0 && !adjoins && !(is_grouped_ && is_new)) {
      out_.put(Painter::kSeparator, "--");
      out_.put("\n");
    }
    if (is_new) {
      name_ = report_.name(line.document);
      if (report_.style.escape_names) name_ = escape_controls(name_);
      needs_heading_ = is_grouped_;
    }
    first_document_ = first;
    number_ = line.number;
  }

  void put_place(const Line& line) {
    const std::string_view separator = line.matches ? ":" : "-";
    if (std::exchange(needs_heading_, false)) {
      if (std::exchange(has_heading_, true)) out_.put("\n");
      put_heading(line.document);
    }
    if (!is_grouped_) {
      out_.put(Painter::kName, name_);
      out_.put(Painter::kSeparator, separator);
    }
    out_.put(Painter::kNumber, line.number);
    out_.put(Painter::kSeparator, separator);
  }

  void put_heading(uint64_t document) {
    if (const std::optional<Commit> commit = report_.commit_of(document)) {
      put_version(*commit, report_.path(document));
    } else {
      put_name(document);
    }
    out_.put("\n");
  }

  void put_version(const Commit& commit, std::string_view path) {
    put_short_name(commit, path);
    out_.put("  " + commit.date.substr(0, Painter::kDay) + "  " + escape_controls(commit.subject));
  }

  /// `extract` and `git show` both take it.
  void put_short_name(const Commit& commit, std::string_view path) {
    out_.put(Painter::kCommit, commit.id.substr(0, Painter::kShortId));
    out_.put(Painter::kSeparator, ":");
    out_.put(Painter::kName, escape_controls(path));
  }

  void put_name(uint64_t document) {
    if (const auto commit = is_grouped_ ? report_.commit_of(document) : std::nullopt)
      return put_short_name(*commit, report_.path(document));
    put_plain_name(report_.name(document));
  }

  void put_plain_name(std::string_view name) {
    if (!report_.style.escape_names && !is_grouped_) return out_.put(Painter::kName, name);
    out_.put(Painter::kName, escape_controls(name));
  }

  void put_cell(std::string_view name) {
    put_plain_name(escape_name(name));
    out_.put("\t");
  }

  void put_text(std::string_view text, bool has_matches) {
    size_t done = 0;
    if (report_.style.colour && has_matches) {
      for (const auto [begin, end] : report_.matcher.matches_in(text)) {
        if (begin == end) continue;
        put_unmatched(text.substr(done, begin - done));
        put_match(text.substr(begin, end - begin));
        done = end;
      }
    }
    if (is_grouped_ && done < text.size() && text.ends_with('\r')) text.remove_suffix(1);
    put_unmatched(text.substr(done));
  }

  void put_unmatched(std::string_view text) {
    is_grouped_ ? out_.put(escape_controls(text)) : out_.put(text);
  }

  void put_match(std::string_view text) {
    is_grouped_ ? out_.put(Painter::kMatch, escape_controls(text))
                : out_.put(Painter::kMatch, text);
  }

  const GrepReport& report_;
  Painter& out_;
  bool is_grouped_;
  bool has_heading_ = false;
  bool needs_heading_ = false;

  // Of the line before.
  uint64_t first_document_ = 0;
  uint64_t number_ = 0;
  std::string name_;
};

}  // namespace

std::unique_ptr<GrepFormat> grep_as_text(GrepReport& report) {
  return std::make_unique<GrepText>(report);
}

}  // namespace runfold::grepping
