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
  /// `bwt` needs no samples. Its landmarks may be any that ascend and end with the terminator;
  /// `stream` fails a store::require if they do not agree with the runs.
  BwtSource(Runs bwt, RunOptions options) : bwt_(std::move(bwt)), options_(std::move(options)) {}

  [[nodiscard]] uint64_t length() const override { return bwt_.length; }
  [[nodiscard]] std::string bytes() const override { return bwt_.bytes; }
  void stream(const RunSink& sink) override;

 private:
  Runs bwt_;
  RunOptions options_;
};

}  // namespace runfold::construct
