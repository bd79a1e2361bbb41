#include <fmt/core.h>

#include <algorithm>
#include <mutex>

#include "alphabet/strands.hpp"
#include "output/ordered_output.hpp"
#include "pangenome/amplicons.hpp"
#include "runfold/groups.hpp"

namespace runfold::pangenome {
namespace {

char sign_of(const Amplicon& product) { return product.strand == Strand::kForward ? '+' : '-'; }

std::string group_of(const Index& index, const Amplicon& product) {
  const Groups& groups = index.groups();
  return escape_name(groups.name(groups.of_documents()[product.region.document]));
}

void format_products_as_bed(const Index& index, std::string_view name,
                            std::span<const Amplicon> products, output::Buffer& buffer) {
  for (const Amplicon& one : products) {
    buffer.append(fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}\n",
                              escape_name(index.name(one.region.document)), one.region.begin,
                              one.region.end, name, one.mismatches, sign_of(one),
                              group_of(index, one)));
  }
}

void format_products_as_fasta(const Index& index, std::string_view name,
                              std::span<const Amplicon> products, output::Buffer& buffer) {
  std::vector<Region> regions(products.size());
  std::ranges::transform(products, regions.begin(), &Amplicon::region);
  index.extract(regions, [&](size_t i, std::string_view text) {
    const Amplicon& one = products[i];
    buffer.append(fmt::format(">{}:{}-{}({}) pair={} group={} mismatches={}\n",
                              escape_name(index.name(one.region.document)), one.region.begin,
                              one.region.end, sign_of(one), name, group_of(index, one),
                              one.mismatches));
    buffer.append(one.strand == Strand::kForward
                      ? text
                      : alphabet::reverse_complement_in_case(index.alphabet(), text));
    buffer.append("\n");
  });
}

AmpliconSummary format_pair(const Index& index, const PrimerPair& pair,
                            const AmpliconOptions& options, AmpliconFormat format,
                            output::Buffer& buffer) {
  const std::vector<Amplicon> products = amplicons(index, pair, options);
  const AmpliconSummary summary = summarize(index, products);
  const std::string name = escape_name(pair.name);
  if (format == AmpliconFormat::kBed) {
    format_products_as_bed(index, name, products, buffer);
  } else if (format == AmpliconFormat::kFasta) {
    format_products_as_fasta(index, name, products, buffer);
  } else {
    buffer.append(
        fmt::format("{}\t{}\t{}\t{}\n", name, summary.none, summary.one, summary.several));
  }
  return summary;
}

}  // namespace
}  // namespace runfold::pangenome

namespace runfold {

std::vector<AmpliconSummary> write_amplicons(const Index& index, std::span<const PrimerPair> pairs,
                                             const AmpliconOptions& options, AmpliconFormat format,
                                             const Output& output) {
  const unsigned threads = output::checked_threads(output);
  for (const PrimerPair& pair : pairs) pangenome::check_primers(index, pair, options);
  if (format == AmpliconFormat::kSummary) output.sink("name\tnone\tone\tseveral\n");
  std::vector<AmpliconSummary> summaries(pairs.size());
  std::mutex progress_mutex;
  uint64_t done = 0;
  const auto format_one = [&](size_t i, output::Buffer& buffer) {
    summaries[i] = pangenome::format_pair(index, pairs[i], options, format, buffer);
    const std::lock_guard lock(progress_mutex);
    if (output.on_progress) output.on_progress(++done, pairs.size());
  };
  output::write_job_in_order(threads, [&](const output::SubmitChunk& submit) {
    for (size_t i = 0; i < pairs.size(); ++i) {
      submit({[&, i](output::Buffer& buffer, unsigned /*thread*/) { format_one(i, buffer); },
              std::cref(output.sink)});
    }
  });
  return summaries;
}

}  // namespace runfold
