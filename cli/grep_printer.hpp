#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "page.hpp"
#include "runfold/grep.hpp"

namespace runfold::cli {

/// Writes lines, counts and names as GNU grep does, with its default colours if asked.
class GrepPrinter {
 public:
  struct Style {
    bool colour = false;
    bool separate_groups = false;
  };

  /// The index and the patterns must outlive it.
  GrepPrinter(const Index& index, Index::Patterns patterns, Style style)
      : index_(index), patterns_(patterns), style_(style) {}

  void print_line(const Line& line);
  void print_count(uint64_t document, uint64_t count);
  void print_name(uint64_t document);

  /// A line with the first and the last document that has it, as a row of a table.
  void print_span(uint64_t first, uint64_t last, std::string_view text);

  void flush() { page_.flush(); }

 private:
  void put(std::string_view colour, std::string_view text);
  void put_matches(std::string_view text);

  const Index& index_;
  Index::Patterns patterns_;
  Style style_;
  PrintedPage page_;
  Line previous_;
};

}  // namespace runfold::cli
