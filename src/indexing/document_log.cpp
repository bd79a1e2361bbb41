#include "indexing/document_log.hpp"

#include <algorithm>
#include <array>

namespace runfold::indexing {

void DocumentLog::start_with(const index::Shard& shard) {
  const engine::TextMetadata& metadata = shard.metadata();
  const auto bounds = shard.load_audited<engine::Bounds>("bounds");
  for (uint64_t i = 0; i < metadata.documents; ++i) {
    names_.add(shard.catalog().original_name(i));
    descriptions_.add(shard.catalog().description(i));
    starts_.push_back(bounds.starts[i]);
  }
  groups_ = index::GroupLabels(shard.reader(), metadata.documents);
  length_ = metadata.length - 1;
  if (options_.count_only) return;
  if (options_.content == Content::kSequences)
    case_folder_.start_with(shard.load_audited<index::LetterCase>("case"));
  if (options_.content == Content::kText) {
    auto newlines = shard.load_audited<index::Newlines>("newlines");
    newline_counter_.start_with(std::move(newlines), metadata.length, shard.count_newlines());
  }
}

void DocumentLog::begin_document(std::string_view name, std::string_view description) {
  if (!starts_.empty()) ++length_;
  starts_.push_back(length_);
  if (options_.content == Content::kText) newline_counter_.begin_document();
  names_.add(name);
  descriptions_.add(description);
}

void DocumentLog::append(std::string_view bytes,
                         const std::function<void(std::string_view)>& take) {
  if (options_.content == Content::kSequences) {
    std::array<char, 1 << 14> folded;
    for (size_t done = 0; done < bytes.size(); done += folded.size()) {
      const std::string_view piece = bytes.substr(done, folded.size());
      case_folder_.fold(length_ + done, piece, folded.data());
      take({folded.data(), piece.size()});
    }
  } else {
    if (options_.content == Content::kText) newline_counter_.add(length_, bytes);
    take(bytes);
  }
  length_ += bytes.size();
}

uint64_t DocumentLog::bytes() const noexcept {
  return 32 * documents() + names_.bytes() + descriptions_.bytes() + 2 * case_folder_.switches() +
         groups_.bytes() + length_ / 2048;
}

// Names are copied up to twice on their way to being distinct and packed.
uint64_t DocumentLog::writing_peak() const noexcept {
  return bytes() + 64 * documents() + 3 * names_.bytes() + descriptions_.bytes() +
         2 * case_folder_.switches();
}

void DocumentLog::read(const text::TextStore& text, uint64_t position,
                       std::span<merge::Letter> out) const {
  if (out.empty()) return;
  std::string bytes(out.size(), '\0');
  text.extract(position, bytes);
  std::ranges::transform(bytes, out.begin(), [](char byte) {
    return construct::kFirstByte + static_cast<uint8_t>(byte);
  });
  for (const uint64_t* next = std::ranges::upper_bound(starts_, position);
       next != starts_.end() && *next <= position + out.size(); ++next) {
    out[*next - 1 - position] = construct::kSeparator;
  }
}

ShardDocuments DocumentLog::finish() {
  const uint64_t length = length_ + 1;
  starts_.push_back(length);
  ShardDocuments documents;
  documents.names = std::exchange(names_, {});
  documents.descriptions = std::exchange(descriptions_, {});
  documents.groups = std::exchange(groups_, {});
  documents.bounds = {succinct::SortedArray(succinct::PackedArray::of(std::exchange(starts_, {})))};
  documents.letter_case = std::exchange(case_folder_, {}).finish(length);
  if (options_.content == Content::kText)
    documents.newlines = std::exchange(newline_counter_, {}).finish(length);
  return documents;
}

}  // namespace runfold::indexing
