#pragma once

#include <cstddef>
#include <span>

#include "store/buffer.hpp"

namespace runfold::construct {

/// The suffix array of `text`, whose symbols are below `alphabet_size`. A suffix that is a prefix
/// of another comes first.
///
/// Induced sorting (SA-IS; Nong, Zhang and Chan 2009) in linear time on any input. The type of a
/// suffix's predecessor travels in the sign of its entry, so Index, int32_t or int64_t, must hold
/// text.size(). Symbol is uint8_t, uint16_t or uint32_t.
template <class Index, class Symbol>
[[nodiscard]] store::Buffer<Index> sort_suffixes(std::span<const Symbol> text,
                                                 size_t alphabet_size);

}  // namespace runfold::construct
