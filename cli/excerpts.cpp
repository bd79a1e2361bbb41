#include "excerpts.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace runfold::cli {

ExcerptSpool::ExcerptSpool(const Index& index, const Submit& submit, Write write, Advance advance)
    : index_(index), submit_(submit), write_(std::move(write)), advance_(std::move(advance)) {}

void ExcerptSpool::add(Excerpt excerpt) {
  constexpr uint64_t kPieceWeight = Page::kCapacity / 2;
  const Region whole = excerpt.region;
  const uint64_t width = excerpt.line_width;
  uint64_t begin = whole.begin;
  do {
    const uint64_t end = std::min(whole.end, begin + kPieceWeight - weight_);
    weight_ += end - begin + excerpt.header.size() + sizeof(Slice);
    slices_.push_back(
        {{{whole.document, begin, end},
          std::exchange(excerpt.header, {}),
          width,
          excerpt.end_line && end == whole.end},
         width == 0 || begin == whole.begin ? 0 : (begin - whole.begin - 1) % width + 1});
    if (weight_ >= kPieceWeight) flush();
    begin = end;
  } while (begin < whole.end);
}

void ExcerptSpool::redirect(Write write) {
  flush();
  write_ = std::move(write);
}

void ExcerptSpool::flush() {
  if (slices_.empty()) return;
  uint64_t bytes = 0;
  for (const Slice& slice : slices_) bytes += slice.excerpt.region.end - slice.excerpt.region.begin;
  weight_ = 0;
  submit_({[&index = index_, slices = std::exchange(slices_, {})](Page& page, unsigned /*thread*/) {
             for (const Slice& slice : slices) format(index, slice, page);
           },
           [write = write_, advance = advance_, bytes](std::string_view text) mutable {
             write(text);
             advance(std::exchange(bytes, 0));
           }});
}

void ExcerptSpool::format(const Index& index, const Slice& slice, Page& page) {
  const Excerpt& excerpt = slice.excerpt;
  page.append(excerpt.header);
  const uint64_t size = excerpt.region.end - excerpt.region.begin;
  const uint64_t width = excerpt.line_width;

  // The letters land as far in as there will be breaks, and each line then moves to its place.
  const uint64_t breaks = width == 0 || size == 0 ? 0 : (slice.column + size - 1) / width;
  char* out = page.room(breaks + size + 1);
  char* const end = out + breaks + size;
  char* letters = out + breaks;
  if (size > 0) index.extract(excerpt.region, {letters, size});
  for (uint64_t line = width - slice.column; out != letters; line = width) {
    std::memmove(out, letters, line);
    out[line] = '\n';
    out += line + 1;
    letters += line;
  }
  *end = '\n';
  page.commit(excerpt.end_line ? end + 1 : end);
}

}  // namespace runfold::cli
