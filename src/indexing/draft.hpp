#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "indexing/shard_writer.hpp"

namespace runfold::indexing {

/// The documents of one shard, parsed as they arrive. If they turn out too many for the memory, it
/// gives them back.
class Draft {
 public:
  explicit Draft(const BuildSetup& setup);

  void begin_document(std::string_view name, std::string_view description);
  void append(std::string_view bytes);

  [[nodiscard]] uint64_t documents() const noexcept { return documents_.names.size(); }
  [[nodiscard]] ShardSizes sizes() const noexcept;

  /// Of the documents so far.
  [[nodiscard]] uint64_t fingerprint() const noexcept { return hasher_.digest(); }

  struct Outcome {
    bool written;
    uint64_t runs;  ///< If it is not written, an estimate.
  };

  /// Writes the shard. With more than `most_runs` runs it writes nothing, and is withdrawn.
  [[nodiscard]] Outcome write(store::Writer& out, uint64_t most_runs);

  /// Keeps only a compressed copy of the documents, for `replay`.
  void withdraw();
  [[nodiscard]] uint64_t withdrawn_bytes() const;
  void replay(uint64_t document, DocumentSink& sink) const;

 private:
  /// Ends the last document, and completes `documents_` but for the text.
  [[nodiscard]] construct::Parse seal();

  const BuildSetup& setup_;
  store::Hasher hasher_;
  construct::Parser parser_;
  index::CaseFolder case_folder_;
  index::NewlineCounter newline_counter_;
  store::Buffer<uint64_t> starts_;
  uint64_t length_ = 0;
  std::array<uint64_t, 256> sampled_byte_counts_{};
  ShardDocuments documents_;
};

}  // namespace runfold::indexing
