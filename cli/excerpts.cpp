#include "excerpts.hpp"

#include <algorithm>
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
             std::vector<Region> regions(slices.size());
             for (size_t i = 0; i < slices.size(); ++i) regions[i] = slices[i].excerpt.region;
             const std::vector<std::string> texts = index.extract(regions);
             for (size_t i = 0; i < slices.size(); ++i) format(slices[i], texts[i], page);
           },
           [write = write_, advance = advance_, bytes](std::string_view text) mutable {
             write(text);
             advance(std::exchange(bytes, 0));
           }});
}

void ExcerptSpool::format(const Slice& slice, std::string_view text, Page& page) {
  const Excerpt& excerpt = slice.excerpt;
  page.append(excerpt.header);
  const uint64_t width = excerpt.line_width;
  const uint64_t breaks = width == 0 || text.empty() ? 0 : (slice.column + text.size() - 1) / width;
  char* out = page.room(breaks + text.size() + 1);
  for (uint64_t i = 0, line = width - slice.column; i < breaks; ++i, line = width) {
    out = std::copy_n(text.data(), line, out);
    *out++ = '\n';
    text.remove_prefix(line);
  }
  out = std::copy(text.begin(), text.end(), out);
  *out = '\n';
  page.commit(excerpt.end_line ? out + 1 : out);
}

}  // namespace runfold::cli
