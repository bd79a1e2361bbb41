#include "input/format.hpp"

#include <array>

namespace runfold {
namespace {

struct FormatNames {
  std::string_view option;
  std::string_view title;
};

/// In the order of Format.
constexpr std::array<FormatNames, 10> kFormatNames = {{{"auto", "any format"},
                                                       {"fasta", "FASTA"},
                                                       {"fastq", "FASTQ"},
                                                       {"text", "text"},
                                                       {"lines", "text"},
                                                       {"genbank", "GenBank"},
                                                       {"embl", "EMBL"},
                                                       {"gff", "GFF3"},
                                                       {"gfa", "GFA"},
                                                       {"mediawiki", "MediaWiki XML"}}};

}  // namespace

std::vector<Format> all_formats() {
  std::vector<Format> formats(kFormatNames.size());
  for (size_t i = 0; i < formats.size(); ++i) formats[i] = static_cast<Format>(i);
  return formats;
}

std::string_view to_string(Format format) {
  return kFormatNames.at(static_cast<size_t>(format)).option;
}

std::string_view input::format_title(Format format) {
  return kFormatNames.at(static_cast<size_t>(format)).title;
}

}  // namespace runfold
