#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "command.hpp"
#include "runfold/align.hpp"
#include "runfold/index.hpp"
#include "runfold/input.hpp"
#include "runfold/search_report.hpp"

namespace runfold::cli {

/// The options that say which patterns to search, and on which strands.
[[nodiscard]] OptionGroup pattern_options();

[[nodiscard]] Strands chosen_strands(const Arguments& arguments);

/// The patterns of a command in input order: its operands, then each file of --file.
class PatternArguments {
 public:
  /// Throws UsageError if there is neither, or an operand is empty. It opens no file yet.
  PatternArguments(const Arguments& arguments, std::span<const std::string> operands,
                   std::function<void(std::string_view message)> on_message,
                   std::string_view file_option = "--file");

  /// Throws ArgumentError if there are only operands and the search would refuse them all.
  void require_one_to_search(const Index& index, const AlignOptions& options) const;

  /// Up to `most` more patterns for this index; nothing at the end.
  [[nodiscard]] std::optional<PatternBatch> next(const Index& index, size_t most);

 private:
  std::span<const std::string> operands_;
  std::vector<std::string> files_;
  PatternOptions options_;
  size_t opened_files_ = 0;
  PatternSource current_file_;  // empty between files
};

}  // namespace runfold::cli
