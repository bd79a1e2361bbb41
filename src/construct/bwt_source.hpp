#pragma once

#include <functional>
#include <string>
#include <vector>

#include "construct/run_stream.hpp"
#include "construct/shift_rows.hpp"

namespace runfold::construct {

/// The runs of a BWT that is already there, such as that of a stored index.
///
/// Kinds keep different samples, so all are found again: LF is walked from each landmark to the one
/// before, many walks side by side on each thread. That is one step for each symbol of the text,
/// which is neither read nor held. Memory is about 45 bytes a run.
class BwtSource final : public RunSource {
 public:
  /// `for_each_run` gives the BWT. The `landmarks` are any, by position, and end with the
  /// terminator. This and `stream` fail a store::require if the two do not agree.
  BwtSource(uint64_t length, std::string bytes,
            const std::function<void(const RunVisitor&)>& for_each_run,
            std::vector<Landmark> landmarks, RunOptions options);

  [[nodiscard]] uint64_t length() const override { return bwt_.length; }
  [[nodiscard]] std::string bytes() const override { return bwt_.bytes; }
  void stream(const RunSink& sink) override;

 private:
  Runs bwt_;  // without samples
  RunOptions options_;
};

}  // namespace runfold::construct
