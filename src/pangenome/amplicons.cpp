#include "pangenome/amplicons.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <tuple>

#include "runfold/align.hpp"
#include "runfold/error.hpp"
#include "runfold/groups.hpp"
#include "runfold/pattern_warnings.hpp"

namespace runfold {
namespace pangenome {
namespace {

AlignOptions site_options(const AmpliconOptions& options) {
  return {.errors = options.mismatches, .iupac = true};
}

/// Joins the sites of one primer on the forward strand to those of the other on the reverse
/// strand. Both lists are sorted. In a circle, a site that lies behind is met on the next turn.
void join_sites(const Index& index, std::span<const Alignment> lefts,
                std::span<const Alignment> rights, Strand strand, const AmpliconOptions& options,
                std::vector<Amplicon>& products) {
  for (const Alignment& left : lefts) {
    if (left.strand != Strand::kForward) continue;
    const uint64_t turn = index.is_circular(left.document) ? index.length(left.document) : 0;
    const auto first = std::ranges::lower_bound(rights, Alignment{left.document});
    const auto ahead = std::ranges::lower_bound(rights, Alignment{left.document, left.begin});
    const auto last = std::ranges::lower_bound(rights, Alignment{left.document + 1});
    const auto join = [&](auto right, auto stop, uint64_t shift) {
      for (; right != stop && right->end + shift - left.begin <= options.max_size; ++right) {
        uint64_t end = right->end + shift;
        while (turn > 0 && end < left.end) end += turn;
        if (right->strand == Strand::kReverse && end >= left.end &&
            end - left.begin >= options.min_size && end - left.begin <= options.max_size) {
          products.push_back(
              {{left.document, left.begin, end}, strand, left.errors + right->errors});
        }
      }
    };
    join(ahead, last, 0);
    if (turn > 0) join(first, ahead, turn);
  }
}

}  // namespace

void check_primers(const Index& index, const PrimerPair& pair, const AmpliconOptions& options) {
  if (!index.has_strands()) {
    throw ArgumentError(fmt::format("amplicons need an index of nucleotides, and this one has {}",
                                    to_string(index.alphabet())));
  }
  if (options.min_size > options.max_size) {
    throw ArgumentError(fmt::format("the least size of a product, {}, is above the largest, {}",
                                    options.min_size, options.max_size));
  }
  index.require_samples();
  for (const std::string* primer : {&pair.forward, &pair.reverse}) {
    const std::optional<std::string> reason =
        index.tidy(*primer).empty() ? "is empty"
                                    : reason_to_refuse(index, *primer, site_options(options));
    const std::string which =
        fmt::format("the {} primer of '{}'", primer == &pair.forward ? "forward" : "reverse",
                    escape_name(pair.name));
    if (reason) throw ArgumentError(fmt::format("{} {}", which, *reason));
    const std::array<std::string_view, 1> typed = {*primer};
    const std::vector<std::string> faults =
        pattern_warnings(index, typed, DegenerateLetters::kExpanded);
    if (!faults.empty()) throw ArgumentError(fmt::format("{}: {}", which, faults.front()));
  }
}

}  // namespace pangenome

std::vector<Amplicon> amplicons(const Index& index, const PrimerPair& pair,
                                const AmpliconOptions& options) {
  pangenome::check_primers(index, pair, options);
  const std::array<std::string_view, 2> primers = {pair.forward, pair.reverse};
  std::array<std::vector<Alignment>, 2> sites;
  align(index, primers, pangenome::site_options(options),
        [&](size_t i, auto found) { sites[i].assign(found.begin(), found.end()); });
  std::vector<Amplicon> products;
  pangenome::join_sites(index, sites[0], sites[1], Strand::kForward, options, products);
  // With one primer for both ends, the other strand would give each product again.
  if (index.tidy(pair.forward) != index.tidy(pair.reverse))
    pangenome::join_sites(index, sites[1], sites[0], Strand::kReverse, options, products);
  std::ranges::sort(products, {}, [](const Amplicon& one) {
    return std::tuple(one.region.document, one.region.begin, one.region.end, one.strand);
  });
  return products;
}

AmpliconSummary summarize(const Index& index, std::span<const Amplicon> products) {
  const Groups& groups = index.groups();
  std::vector<uint64_t> counts(groups.size());
  for (const Amplicon& product : products) {
    if (product.region.document >= index.document_count())
      throw ArgumentError("a product lies in no document of this index");
    ++counts[groups.of_documents()[product.region.document]];
  }
  const uint64_t none = std::ranges::count(counts, 0U);
  const uint64_t one = std::ranges::count(counts, 1U);
  return {none, one, groups.size() - none - one};
}

}  // namespace runfold
