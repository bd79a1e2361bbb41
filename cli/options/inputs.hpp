#pragma once

#include <optional>
#include <string>
#include <vector>

#include "command.hpp"
#include "runfold/input.hpp"
#include "terminal/progress.hpp"

namespace runfold::cli {

/// The options that say which documents to read.
[[nodiscard]] OptionGroup input_options();

/// The option that says how they form groups.
[[nodiscard]] OptionGroup group_options();

/// The collection that a command line names.
class Inputs {
 public:
  /// The paths are the operands from `first_operand` on. `output` is the index being written, if
  /// any. Throws UsageError.
  Inputs(const Arguments& arguments, size_t first_operand, std::string output);

  /// Unless a format was given, reads the files as an index of this content holds them.
  void expect(Content content);

  /// Unless a grouping was given, takes this one.
  void expect(GroupBy by) noexcept { options_.group_by = options_.group_by.value_or(by); }

  /// Takes proteins together with nucleotides, for a command that does not decide an alphabet.
  void allow_mixed_alphabets() noexcept { options_.mixed_alphabets = true; }

  /// Without `progress` it is quiet.
  void read(DocumentSink& sink, Progress* progress) const;

 private:
  InputOptions options_;
  std::optional<std::string> repository_;
  std::string revisions_;
  bool all_;
  bool unpack_;
  std::vector<std::string> paths_;
};

}  // namespace runfold::cli
