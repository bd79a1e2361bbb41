#include <vector>

#include "grepping/grep_formats.hpp"
#include "runfold/json.hpp"

namespace runfold::grepping {
namespace {

class GrepJson final : public GrepFormat {
 public:
  explicit GrepJson(GrepReport& report) : report_(report) {}

  void add_line(const Line& line) override {
    std::vector<uint64_t> starts;
    std::vector<uint64_t> ends;
    for (const auto [begin, end] : report_.matcher.matches_in(line.text)) {
      if (begin == end) continue;
      starts.push_back(begin);
      ends.push_back(end);
    }
    const auto write = [&](std::string_view text) {
      add_document(line.document);
      json_.add_integer("line", line.number);
      json_.add_string("text", text);
      json_.add_bool("matches", line.matches);
    };
    if (!report_.options.only_matching) {
      write(line.text);
      json_.add_integers("starts", starts);
      json_.add_integers("ends", ends);
      return finish();
    }
    for (size_t i = 0; line.matches && i < starts.size(); ++i) {
      write(line.text.substr(starts[i], ends[i] - starts[i]));
      json_.add_integers("starts", {&starts[i], 1});
      json_.add_integers("ends", {&ends[i], 1});
      finish();
    }
  }

  void add_count(uint64_t document, uint64_t count) override {
    add_document(document);
    json_.add_integer("count", count);
    finish();
  }

  void add_name(uint64_t document) override {
    add_document(document);
    finish();
  }

  void add_distinct(const DistinctLine& line) override {
    json_.add_string("text", line.text);
    add_nested("first", line.first_document);
    add_nested("last", line.last_document);
    finish();
  }

  void add_lifetime(const LineLifetime& line, const std::optional<Commit>& older,
                    const std::optional<Commit>& removal) override {
    json_.add_string("text", line.text);
    if (older) {
      json_.begin_object("first");
      json_.add_string("document", report_.name(line.first_document));
      add_version(*older, line.older_path);
      json_.end_object();
    } else {
      add_nested("first", line.first_document);
    }
    json_.add_bool("still_there", !removal && !line.is_on_no_branch);
    if (removal) {
      json_.begin_object("removed");
      add_version(*removal, line.removed_from);
    }
    finish();
  }

 private:
  void add_nested(std::string_view key, uint64_t document) {
    json_.begin_object(key);
    add_document(document);
    json_.end_object();
  }

  void add_document(uint64_t document) {
    json_.add_string("document", report_.name(document));
    if (document != document_) commit_ = report_.commit_of(document);
    document_ = document;
    if (commit_) add_version(*commit_, report_.path(document));
  }

  void add_version(const Commit& commit, std::string_view path) {
    json_.add_string("commit", commit.id);
    json_.add_string("date", commit.date);
    json_.add_string("path", path);
  }

  void finish() {
    report_.out.put(json_.finish());
    report_.out.pass_on_if_due();
  }

  GrepReport& report_;
  JsonWriter json_{JsonWriter::Layout::kCompact};
  uint64_t document_ = UINT64_MAX;  // the last one, and its commit
  std::optional<Commit> commit_;
};

}  // namespace

std::unique_ptr<GrepFormat> grep_as_json(GrepReport& report) {
  return std::make_unique<GrepJson>(report);
}

}  // namespace runfold::grepping
