#include "options/patterns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "runfold/error.hpp"
#include "terminal/console.hpp"

namespace runfold::cli {
namespace {

Choices<PatternFormat> pattern_formats() {
  return {{"auto", PatternFormat::kAuto},   {"fasta", PatternFormat::kFasta},
          {"fastq", PatternFormat::kFastq}, {"lines", PatternFormat::kLines},
          {"table", PatternFormat::kTable}, {"pizzachili", PatternFormat::kPizzaChili}};
}

/// A lone dash, or the path of a file with a dot or a slash in it, is hardly meant as a sequence.
void warn_if_file(const std::string& pattern) {
  if (std::error_code absent; pattern == "-" || (pattern.find_first_of("./") != std::string::npos &&
                                                 std::filesystem::exists(pattern, absent))) {
    print_message(fmt::format(
        "'{}' is searched as a pattern; to read patterns from it, put -f before it", pattern));
  }
}

}  // namespace

OptionGroup pattern_options() {
  return {"Patterns",
          {{"--file", "-f", "FILE",
            "Read patterns from FASTA, FASTQ, one a line, a table or Pizza&Chili, compressed or "
            "not; - is stdin",
            true},
           {"--pattern-format", "", "F",
            "The format of those files: " + list_choices(pattern_formats()) + " (default: auto)"},
           {"--pattern-column", "", "C",
            "A table's column of patterns, by its heading or its number from 1"},
           {"--name-column", "", "C", "Its column of names (default for both: detected)"},
           {"--strand", "", "S", "For nucleotides: both (default) or forward"}}};
}

Strands chosen_strands(const Arguments& arguments) {
  return arguments.choice<Strands>("--strand",
                                   {{"both", Strands::kBoth}, {"forward", Strands::kForward}});
}

PatternArguments::PatternArguments(const Arguments& arguments,
                                   std::span<const std::string> operands,
                                   std::function<void(std::string_view message)> on_message,
                                   std::string_view file_option)
    : operands_(operands),
      files_(arguments.texts(file_option)),
      options_{.format = arguments.choice("--pattern-format", pattern_formats()),
               .pattern_column = arguments.text("--pattern-column").value_or(""),
               .name_column = arguments.text("--name-column").value_or(""),
               .on_message = std::move(on_message)} {
  if (operands_.empty() && files_.empty()) {
    throw UsageError("no patterns; give them as the usage shows, or -f - to read stdin");
  }
  for (size_t i = 0; i < operands_.size(); ++i) {
    if (operands_[i].empty()) {
      throw UsageError(fmt::format("pattern {} is empty; give at least one letter", i + 1));
    }
  }
  if (std::ranges::count(files_, "-") > 1) throw UsageError("stdin can be read only once");
}

void PatternArguments::require_one_to_search(const Index& index,
                                             const AlignOptions& options) const {
  const auto reason = [&](const std::string& one) { return reason_to_refuse(index, one, options); };
  if (!files_.empty() ||
      !std::ranges::all_of(operands_, [&](const auto& one) { return reason(one).has_value(); }))
    return;
  throw ArgumentError(fmt::format("'{}' {}", escape_name(operands_.front()),
                                  reason(operands_.front()).value_or("")));
}

std::optional<PatternBatch> PatternArguments::next(const Index& index, size_t most) {
  if (!operands_.empty()) {
    PatternBatch batch;
    for (; !operands_.empty() && batch.size() < most; operands_ = operands_.subspan(1)) {
      if (index.content() == Content::kSequences) warn_if_file(operands_.front());
      batch.add(operands_.front(), operands_.front());
    }
    return batch;
  }
  while (current_file_ || opened_files_ < files_.size()) {
    if (!current_file_) {
      options_.alphabet = index.alphabet();
      current_file_ = pattern_source(PatternReader(files_[opened_files_++], options_));
    }
    if (std::optional<PatternBatch> batch = current_file_(most)) return batch;
    current_file_ = nullptr;
  }
  return std::nullopt;
}

}  // namespace runfold::cli
