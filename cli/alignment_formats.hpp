#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "name_cache.hpp"
#include "page.hpp"
#include "runfold/align.hpp"

namespace runfold::cli {

enum class HitFormat : uint8_t { kBed, kSam, kPaf, kJsonl };

/// A pattern with all that was found for it.
struct AlignedPattern {
  std::string_view name;
  std::string_view pattern;
  std::span<const Alignment> alignments;
};

/// Throws InputError if a document is too long for SAM.
void print_sam_header(const Index& index);

/// Writes a line for each alignment; in SAM, also one for a pattern that has none.
void format_alignments(HitFormat format, const Index& index, const AlignOptions& options,
                       const AlignedPattern& aligned, NameCache& names, Page& page);

}  // namespace runfold::cli
