#pragma once

#include <string>

#include "construct/parse.hpp"
#include "construct/run_stream.hpp"

namespace runfold::construct {

/// The runs of a prefix-free parse of at least one document. Time and space follow the sizes of the
/// dictionary, the parse and the result, not of the text.
class ParseSource final : public RunSource {
 public:
  ParseSource(Parse parse, RunOptions options);

  [[nodiscard]] uint64_t length() const override { return length_; }
  [[nodiscard]] std::string bytes() const override { return bytes_; }
  void stream(const RunSink& sink) override;

 private:
  template <class Index>
  void stream_with(const RunSink& sink);

  Parse parse_;
  RunOptions options_;
  uint64_t length_;
  std::string bytes_;
};

/// All runs of a parse at once.
[[nodiscard]] Runs compute_runs(Parse parse, const RunOptions& options);

}  // namespace runfold::construct
