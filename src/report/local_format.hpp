#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "report/batch_runner.hpp"
#include "runfold/local_align.hpp"

namespace runfold::report {

/// A query with its local alignments.
struct LocalQuery {
  std::string_view name;
  std::string_view letters;  ///< Tidied.
  std::string_view qualities;
  const LocalResult& result;
  const LocalResult* mate = nullptr;
  bool is_second_mate = false;

  /// The name, which for a mate is without a last `/1` or `/2`.
  [[nodiscard]] std::string_view fragment_name() const noexcept;

  /// Escaped, and for a mate with `/1` or `/2`.
  [[nodiscard]] std::string table_name() const;
};

/// A format of `write_local_alignments`. Each is defined in a file of its own.
struct LocalWriter {
  std::string header;
  std::function<void(const LocalQuery& query, const Formatting& to)> write;
};

/// With `alleles`, rows have the numbers of groups and copies. The writers borrow the index.
[[nodiscard]] LocalWriter local_paf_writer(const Index& index, bool alleles);
[[nodiscard]] LocalWriter local_sam_writer(const Index& index, bool alleles,
                                           std::string_view read_group);
[[nodiscard]] LocalWriter blast_writer(const Index& index, bool alleles, const Scores& scores);

/// Appends the tags that PAF and SAM share, each after a tab. `group` is escaped.
void append_local_tags(std::string& line, const LocalQuery& query, const LocalAlignment& alignment,
                       std::string_view group, bool alleles);

/// Appends a number after a prefix, such as a tab.
void append_number(std::string& line, std::string_view prefix, uint64_t number);

/// The same with a fixed number of decimals, which is at least 1.
void append_decimal(std::string& line, std::string_view prefix, double number, int decimals);

}  // namespace runfold::report
