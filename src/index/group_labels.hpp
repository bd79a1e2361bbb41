#pragma once

#include <cstdint>
#include <vector>

#include "runfold/document.hpp"
#include "store/reader.hpp"
#include "store/writer.hpp"

namespace runfold::index {

/// The group labels of one shard's documents: one for each span of documents that share it.
///
/// A shard keeps labels and not groups, because the name of a group depends on all the others in
/// the index. So shards can be merged and linked in any way, and Groups names them on opening.
class GroupLabels {
 public:
  /// With one span, of GroupBy::kRecord.
  GroupLabels();

  /// Those of a stored shard. Throws FormatError.
  GroupLabels(const store::Reader& reader, uint64_t documents);

  /// Labels the documents from `first` on, which is beyond any earlier one. Returns whether that
  /// changed anything.
  bool set(uint64_t first, const GroupLabel& label);

  /// Writes nothing if all documents are linear and grouped by record.
  void write(store::Writer& out, uint64_t documents) const;

  /// For each document, whether it is labelled circular.
  [[nodiscard]] std::vector<bool> circles(uint64_t documents) const;

  struct Span {
    uint64_t first = 0;  ///< Its first document.
    GroupLabel label;
  };

  [[nodiscard]] const std::vector<Span>& spans() const noexcept { return spans_; }
  [[nodiscard]] bool are_records() const noexcept;
  [[nodiscard]] uint64_t bytes() const noexcept { return bytes_; }

  /// For giving the documents to `sink` again, from `first` on: call it before each.
  void relabel(uint64_t first, uint64_t document, DocumentSink& sink) const;

 private:
  std::vector<Span> spans_;
  uint64_t bytes_ = 0;
};

}  // namespace runfold::index
