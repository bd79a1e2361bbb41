#include "command.hpp"
#include "escape.hpp"
#include "fields.hpp"
#include "inexact.hpp"
#include "row_spool.hpp"
#include "search.hpp"

namespace runfold::cli {
namespace {

void format_documents(Search& search, unsigned thread, std::string_view name,
                      std::string_view /*pattern*/, std::span<const DocumentCount> counts,
                      Page& page) {
  std::string storage = escaped(name) + '\t';
  const size_t head_size = storage.size();
  const PaddedText head{{storage.append(kFieldSlack, '\0').data(), head_size}};

  NameCache& names = search.names(thread);
  for (const DocumentCount found : counts) {
    const PaddedText document = names[found.document];
    char* out = page.room(head_size + document.text.size() + kMaxDigits + 2 + kFieldSlack);
    out = put_text(put_text(out, head), document);
    *out++ = '\t';
    out = put_number(out, found.count);
    *out++ = '\n';
    page.commit(out);
  }
}

/// Under --max-hits, tallies the very hits that `locate` would print.
uint64_t tally_first_hits(const Search& search, const Queries& queries,
                          RowSpool<DocumentCount>& spool) {
  SearchOptions options = search.options();
  options.sorted = true;
  size_t tallied_pattern = 0;
  DocumentCount tally;
  const auto close_tally = [&] {
    if (tally.count > 0) spool.add(tallied_pattern, {&tally, 1});
  };
  const auto add_hits = [&](size_t pattern, std::span<const Hit> hits) {
    for (const Hit hit : hits) {
      if (pattern != tallied_pattern || hit.document != tally.document) {
        close_tally();
        tallied_pattern = pattern;
        tally = {hit.document, 0};
      }
      ++tally.count;
    }
  };
  const uint64_t cut = search.index().locate(queries.searched, add_hits, options);
  close_tally();
  return cut;
}

void format_aligned_documents(const AlignOptions& /*options*/, const AlignedPattern& aligned,
                              NameCache& names, Page& page) {
  const std::string head = escaped(aligned.name) + '\t';
  for (std::span<const Alignment> rest = aligned.alignments; !rest.empty();) {
    const uint64_t document = rest.front().document;
    const size_t count =
        std::ranges::upper_bound(rest, document, {}, &Alignment::document) - rest.begin();
    page.append(head);
    page.append(names[document].text);
    page.append('\t' + std::to_string(count) + '\n');
    rest = rest.subspan(count);
  }
}

int run_docs(const Arguments& arguments) {
  const std::optional<AlignOptions> inexact = chosen_errors(arguments);
  Search search(arguments);
  if (inexact) {
    search_inexactly(search, *inexact, format_aligned_documents);
    return 0;
  }
  search.run([&](const std::shared_ptr<const Queries>& queries, const Submit& submit) {
    RowSpool<DocumentCount> spool(search, queries, submit, format_documents);
    uint64_t cut = 0;
    if (search.options().max_hits != UINT64_MAX) {
      cut = tally_first_hits(search, *queries, spool);
    } else {
      search.index().documents(
          queries->searched,
          [&](size_t pattern, std::span<const DocumentCount> found) { spool.add(pattern, found); },
          search.options());
    }
    spool.flush();
    return cut;
  });
  return 0;
}

}  // namespace

Command docs_command() {
  return {.name = "docs",
          .group = "Searching",
          .summary = "List the documents that hold each pattern",
          .usages = {"INDEX [PATTERN...] [-f FILE]"},
          .description =
              "Prints a line for each pattern and each document that holds it: the pattern's name, "
              "the document and the hits in it. Documents come in the order of the collection.",
          .options = search_options(),
          .examples = {{"runfold docs genomes.rfx -f markers.fa", "Which genome has which marker"},
                       {"runfold docs history.rfx strcpy | cut -f2", "The versions with a word"}},
          .run = run_docs};
}

}  // namespace runfold::cli
