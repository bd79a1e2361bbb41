#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "build/memory.hpp"
#include "build/options.hpp"
#include "construct/runs.hpp"
#include "engine/shape.hpp"
#include "index/distinct_names.hpp"
#include "index/letter_case.hpp"
#include "index/newlines.hpp"
#include "store/writer.hpp"
#include "text/text_store.hpp"

namespace runfold::build {

/// The documents of one shard, from their arrival to their file. If they turn out too many for the
/// memory, it gives them back. It borrows all its arguments.
class Draft {
 public:
  Draft(const BuildOptions& options, const Tuning& tuning, const MemoryPlan& plan);

  void begin_document(std::string_view name, std::string_view description);
  void append(std::string_view bytes);

  [[nodiscard]] uint64_t documents() const noexcept { return names_.size(); }
  [[nodiscard]] Extent extent() const noexcept;

  /// Of the documents so far.
  [[nodiscard]] uint64_t fingerprint() const noexcept { return hasher_.digest(); }

  /// Writes the shard, and gives nothing. With more than `most_runs` runs it writes nothing, gives
  /// about how many there are, and is withdrawn.
  [[nodiscard]] std::optional<uint64_t> write(store::Writer& out, uint64_t most_runs);

  /// Keeps only a compressed copy of the documents, for `replay`.
  void withdraw();
  [[nodiscard]] uint64_t withdrawn_bytes() const;
  void replay(uint64_t document, DocumentSink& sink) const;

 private:
  [[nodiscard]] construct::Parse seal();
  [[nodiscard]] engine::Shape shape_of(const construct::Runs& runs) const;
  [[nodiscard]] Alphabet alphabet_of(const construct::Runs& runs) const;
  void write_catalog(store::Writer& out);
  void write_kind(construct::Runs runs, const BuildOptions& options, const engine::Shape& shape,
                  Alphabet alphabet, store::Writer& out);
  [[nodiscard]] construct::RunOptions run_options() const;

  const BuildOptions& options_;
  const Tuning& tuning_;
  const MemoryPlan& plan_;
  store::Hasher hasher_;
  construct::Parser parser_;
  index::StringList names_;
  index::StringList descriptions_;
  index::CaseFolder folder_;
  index::NewlineCounter newlines_;
  store::Buffer<uint64_t> starts_;
  uint64_t length_ = 0;
  std::array<uint64_t, 256> samples_{};  // of each byte

  // Once it is sealed.
  engine::Bounds bounds_;
  index::LetterCase case_;
  text::TextStore text_;
};

}  // namespace runfold::build
