#include "excerpts.hpp"

#include <algorithm>
#include <utility>

namespace runfold::cli {

ExcerptSpool::ExcerptSpool(const Index& index, uint64_t share, const Submit& submit, Write write,
                           Advance advance)
    : index_(index),
      piece_weight_(std::clamp<uint64_t>(share / 4, Page::kCapacity / 2, Index::kLongestSpan)),
      submit_(submit),
      write_(std::move(write)),
      advance_(std::move(advance)) {}

void ExcerptSpool::add(Excerpt excerpt) {
  const Region whole = excerpt.region;
  const uint64_t width = excerpt.line_width;
  uint64_t begin = whole.begin;
  do {
    const uint64_t end = std::min(whole.end, begin + piece_weight_ - weight_);
    weight_ += end - begin + excerpt.header.size() + sizeof(Slice);
    slices_.push_back(
        {{{whole.document, begin, end},
          std::exchange(excerpt.header, {}),
          width,
          excerpt.end_line && end == whole.end,
          excerpt.target},
         width == 0 || begin == whole.begin ? 0 : (begin - whole.begin - 1) % width + 1});
    if (weight_ >= piece_weight_) flush();
    begin = end;
  } while (begin < whole.end);
}

void ExcerptSpool::flush() {
  if (slices_.empty()) return;
  uint64_t bytes = 0;
  std::vector<std::pair<size_t, uint64_t>> shares;  // each target in turn, with the bytes it gets
  for (const Slice& slice : slices_) {
    const Excerpt& excerpt = slice.excerpt;
    if (shares.empty() || shares.back().first != excerpt.target)
      shares.emplace_back(excerpt.target, 0);
    shares.back().second +=
        excerpt.header.size() + slice.letters() + slice.breaks() + (excerpt.end_line ? 1 : 0);
    bytes += slice.letters();
  }
  weight_ = 0;
  submit_({[&index = index_, slices = std::exchange(slices_, {})](Page& page, unsigned /*thread*/) {
             std::vector<Region> regions(slices.size());
             for (size_t i = 0; i < slices.size(); ++i) regions[i] = slices[i].excerpt.region;
             index.extract(regions,
                           [&](size_t i, std::string_view text) { format(slices[i], text, page); });
           },
           [write = write_, advance = advance_, bytes, shares,
            next = size_t{0}](std::string_view text) mutable {
             for (; next < shares.size(); ++next) {
               auto& [target, left] = shares[next];
               const std::string_view part = text.substr(0, left);
               write(target, part);
               text.remove_prefix(part.size());
               left -= part.size();
               if (left > 0) break;
             }
             advance(std::exchange(bytes, 0));
           }});
}

void ExcerptSpool::format(const Slice& slice, std::string_view text, Page& page) {
  const Excerpt& excerpt = slice.excerpt;
  page.append(excerpt.header);
  const uint64_t width = excerpt.line_width;
  const uint64_t breaks = slice.breaks();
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
