#include "input/segment_graph.hpp"

#include <algorithm>

#include "alphabet/alphabet.hpp"

namespace runfold::input {
namespace {

constexpr uint64_t link_key(SegmentGraph::Step from, SegmentGraph::Step to) noexcept {
  return uint64_t{from} << 32 | to;
}

/// Letters keep their case.
void append_reverse_complement(std::string_view letters, std::string& out) {
  out.resize(out.size() + letters.size());
  char* next = out.data() + out.size() - letters.size();
  alphabet::write_reverse_complement(Alphabet::kDna, letters, next);
  for (size_t i = letters.size(); i > 0; --i, ++next) {
    if (letters[i - 1] >= 'a') *next |= 'a' - 'A';
  }
}

}  // namespace

SegmentGraph::Step SegmentGraph::step(std::string_view name, bool reverse) {
  auto found = numbers_.find(name);
  if (found == numbers_.end()) {
    segments_.push_back({std::string(name)});
    found = numbers_.emplace(segments_.back().name, segments_.size() - 1).first;
  }
  return 2 * found->second + (reverse ? 1 : 0);
}

void SegmentGraph::add_overlap(Step from, Step to, uint32_t of_from, uint32_t of_to) {
  overlaps_[link_key(to ^ 1, from ^ 1)] = of_from;
  overlaps_[link_key(from, to)] = of_to;
}

uint32_t SegmentGraph::overlap(Step from, Step to) const {
  const auto found = overlaps_.find(link_key(from, to));
  return found == overlaps_.end() ? 0 : found->second;
}

void SegmentGraph::spell(Step step, uint64_t skipped, DocumentSink& sink) {
  constexpr size_t kPiece = size_t{64} << 10;
  const bool reverse = step % 2 == 1;
  const Segment& whole = segment(step);
  std::string_view rest = std::string_view(letters_).substr(whole.begin + (reverse ? 0 : skipped),
                                                            whole.length - skipped);
  while (!rest.empty()) {
    const size_t count = std::min(rest.size(), kPiece);
    if (reverse) {
      append_reverse_complement(rest.substr(rest.size() - count), spelled_);
      rest.remove_suffix(count);
    } else {
      spelled_ += rest.substr(0, count);
      rest.remove_prefix(count);
    }
    if (spelled_.size() >= kPiece) flush(sink);
  }
}

void SegmentGraph::flush(DocumentSink& sink) {
  if (!spelled_.empty()) sink.append(spelled_);
  spelled_.clear();
}

}  // namespace runfold::input
