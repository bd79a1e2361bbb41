#include <algorithm>
#include <utility>

#include "output/buffer.hpp"
#include "runfold/search_report.hpp"

namespace runfold::report {
namespace {

constexpr std::string_view kNameColour = "\x1b[35m\x1b[K";
constexpr std::string_view kNumberColour = "\x1b[32m\x1b[K";
constexpr std::string_view kSeparatorColour = "\x1b[36m\x1b[K";
constexpr std::string_view kMatchColour = "\x1b[01;31m\x1b[K";
constexpr std::string_view kEndOfColour = "\x1b[m\x1b[K";

/// Sequences are searched in upper case, and text as it is.
std::string as_searched(const Index& index, std::string_view text) {
  std::string folded(text);
  if (index.content() != Content::kSequences) return folded;
  for (char& byte : folded) byte = static_cast<char>(byte >= 'a' && byte <= 'z' ? byte - 32 : byte);
  return folded;
}

/// Formats each kind of line that `write_grep` writes.
class GrepFormatter {
 public:
  GrepFormatter(const Index& index, Index::Patterns patterns, const GrepStyle& style,
                const ByteSink& sink)
      : index_(index), style_(style), buffer_(sink) {
    if (!style.colour) return;
    for (const std::string_view one : patterns)
      patterns_.push_back(as_searched(index, index.tidy(one)));
  }

  void add_line(const Line& line) {
    const bool adjoins = line.document == previous_.document && line.number == previous_.number + 1;
    if (style_.separate_groups && previous_.number != 0 && !adjoins) {
      put(kSeparatorColour, "--");
      buffer_.append("\n");
    }
    previous_ = {line.document, line.number, {}, false};
    const std::string_view separator = line.matches ? ":" : "-";
    put_name(index_.name(line.document));
    put(kSeparatorColour, separator);
    put(kNumberColour, std::to_string(line.number));
    put(kSeparatorColour, separator);
    if (line.matches) {
      put_marking_matches(line.text);
    } else {
      buffer_.append(line.text);
    }
    end_line();
  }

  void add_count(uint64_t document, uint64_t count) {
    put_name(index_.name(document));
    put(kSeparatorColour, ":");
    buffer_.append(std::to_string(count));
    end_line();
  }

  void add_name(uint64_t document) {
    put_name(index_.name(document));
    end_line();
  }

  void add_distinct(const DistinctLine& line) {
    for (const uint64_t document : {line.first_document, line.last_document}) {
      put_name(escape_name(index_.name(document)));
      buffer_.append("\t");
    }
    put_marking_matches(line.text);
    buffer_.append("\n");
  }

  void flush() { buffer_.flush(); }

 private:
  /// The first lines are passed on at once, and later ones in ever larger pieces.
  void end_line() {
    buffer_.append("\n");
    if (buffer_.bytes().size() < piece_) return;
    piece_ = std::min<size_t>(piece_ + piece_ / 2 + 1, 64 << 10);
    buffer_.flush();
  }

  void put_name(std::string_view name) {
    if (!style_.escape_names) return put(kNameColour, name);
    put(kNameColour, escape_controls(name));
  }

  void put(std::string_view colour, std::string_view text) {
    if (style_.colour) buffer_.append(colour);
    buffer_.append(text);
    if (style_.colour) buffer_.append(kEndOfColour);
  }

  /// Colours the leftmost match, the longest if several start there, and goes on after it.
  void put_marking_matches(std::string_view text) {
    if (!style_.colour) return buffer_.append(text);
    const std::string line = as_searched(index_, text);
    std::vector<std::pair<size_t, size_t>> matches;  // start and negated length, for sorting
    for (const std::string& pattern : patterns_) {
      for (size_t at = line.find(pattern); !pattern.empty() && at != std::string::npos;
           at = line.find(pattern, at + 1)) {
        matches.emplace_back(at, -pattern.size());
      }
    }
    std::ranges::sort(matches);
    size_t done = 0;
    for (const auto& [start, negated_length] : matches) {
      if (start < done) continue;
      buffer_.append(text.substr(done, start - done));
      put(kMatchColour, text.substr(start, -negated_length));
      done = start - negated_length;
    }
    buffer_.append(text.substr(done));
  }

  const Index& index_;
  std::vector<std::string> patterns_;  // as searched, if matches are coloured
  GrepStyle style_;
  output::Buffer buffer_;
  size_t piece_ = 0;
  Line previous_;
};

}  // namespace
}  // namespace runfold::report

namespace runfold {

bool write_grep(const Index& index, Index::Patterns patterns, const GrepOptions& options,
                const GrepStyle& style, const ByteSink& sink) {
  using Form = GrepStyle::Form;
  report::GrepFormatter formatter(index, patterns, style, sink);
  bool found = false;
  if (style.form == Form::kLines) {
    grep(index, patterns, options, [&](const Line& line) {
      found = true;
      formatter.add_line(line);
    });
  } else if (style.form == Form::kDistinct) {
    for (const DistinctLine& line : distinct_lines(index, patterns, options.max_lines)) {
      found = true;
      formatter.add_distinct(line);
    }
  } else if (style.form == Form::kNames) {
    grep(index, patterns, {.max_lines = std::min<uint64_t>(options.max_lines, 1)},
         [&](const Line& line) {
           found = true;
           formatter.add_name(line.document);
         });
  } else {
    uint64_t document = 0;
    uint64_t count = 0;
    const auto count_up_to = [&](uint64_t end) {
      while (document < end) formatter.add_count(document++, std::exchange(count, 0));
    };
    grep(index, patterns, {.max_lines = options.max_lines}, [&](const Line& line) {
      found = true;
      count_up_to(line.document);
      ++count;
    });
    count_up_to(index.document_count());
  }
  formatter.flush();
  return found;
}

}  // namespace runfold
