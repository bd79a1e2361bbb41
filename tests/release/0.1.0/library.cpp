// A program written against runfold 0.1.0, with every public header. This file never changes.
//
// It prints only what later releases must keep, so it shows no message or file size, and sorts
// hits. That it compiles is half of the test: it fills structs by name and by position, takes them
// apart, and derives from DocumentSink.

#include <runfold/align.hpp>
#include <runfold/alphabet.hpp>
#include <runfold/arrays.hpp>
#include <runfold/builder.hpp>
#include <runfold/cursor.hpp>
#include <runfold/document.hpp>
#include <runfold/error.hpp>
#include <runfold/grep.hpp>
#include <runfold/hit.hpp>
#include <runfold/index.hpp>
#include <runfold/input.hpp>
#include <runfold/kind.hpp>
#include <runfold/limits.hpp>
#include <runfold/matching.hpp>
#include <runfold/measure.hpp>
#include <runfold/runfold.hpp>
#include <runfold/stats.hpp>
#include <runfold/suffix_tree.hpp>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <filesystem>
#include <iostream>
#include <iterator>
#include <optional>
#include <ranges>
#include <span>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace {

namespace rf = runfold;

using Paths = std::vector<std::string>;
using Patterns = std::vector<std::string_view>;

static_assert(rf::limits::kNameLength >= uint64_t{1} << 20);
static_assert(rf::limits::kPatternLength >= uint64_t{1} << 30);
static_assert(rf::limits::kDocuments >= (uint64_t{1} << 32) - 2);
static_assert(rf::limits::kTotalLength >= uint64_t{1} << 46);
static_assert(rf::limits::kShards >= 4096);
static_assert(rf::limits::kNesting >= 16);
static_assert(rf::Index::kLongestSpan > 0);
static_assert(rf::Arrays::kSeparator == 256 && rf::Arrays::kTerminator == 257);
static_assert(rf::format_for(rf::Content::kText) == rf::Format::kText);
static_assert(rf::format_for(rf::Content::kLines) == rf::Format::kLines);
static_assert(rf::format_for(rf::Content::kSequences, rf::Format::kFastq) == rf::Format::kFastq);
static_assert(rf::to_string(rf::Validity::kBits) == "bits");
static_assert(rf::to_string(rf::Tradeoff::kFast) == "fast");
static_assert(rf::Hit() == rf::Hit(0, 0, rf::Strand::kForward) && rf::Hit(0, 9) < rf::Hit(1, 0));
static_assert(std::input_iterator<rf::Hits::Iterator> && std::ranges::input_range<rf::Hits>);
static_assert(std::ranges::input_range<rf::SuffixTree::Nodes>);
static_assert(std::is_base_of_v<std::runtime_error, rf::Error>);

char sign(rf::Strand strand) { return strand == rf::Strand::kReverse ? '-' : '+'; }

/// Writes values in a form of its own, so that it needs no operator that the library may add.
class Printer {
 public:
  template <typename... Values>
  void line(std::string_view label, const Values&... values) {
    std::cout << std::boolalpha << label << ':';
    ((std::cout << ' ', put(values)), ...);
    std::cout << '\n';
  }

 private:
  template <typename First, typename... Rest>
  void tuple(const First& first, const Rest&... rest) {
    std::cout << '(';
    put(first);
    ((std::cout << ' ', put(rest)), ...);
    std::cout << ')';
  }

  template <typename Value>
  void put(const Value& value) {
    std::cout << value;
  }

  template <typename Value>
  void put(const std::optional<Value>& value) {
    if (value) {
      put(*value);
    } else {
      std::cout << "none";
    }
  }

  template <typename Value>
  void put(const std::vector<Value>& values) {
    std::cout << '[';
    for (size_t i = 0; i < values.size(); ++i) {
      std::cout << (i > 0 ? " " : "");
      put(static_cast<Value>(values[i]));
    }
    std::cout << ']';
  }

  void put(const rf::Hit& hit) { tuple(hit.document, hit.offset, sign(hit.strand)); }
  void put(const rf::Node& node) { tuple(node.begin(), node.end()); }
  void put(const rf::DocumentCount& found) { tuple(found.document, found.count); }
  void put(const rf::Region& region) { tuple(region.document, region.begin, region.end); }
  void put(const rf::Index::Suffix& suffix) { tuple(suffix.length, suffix.count); }
  void put(const rf::Mem& mem) { tuple(mem.begin, mem.end, mem.count); }
  void put(const rf::Phrase& phrase) { tuple(phrase.source, phrase.length, phrase.byte); }
  void put(const rf::Alignment& one) {
    tuple(one.document, one.begin, one.end, sign(one.strand), one.errors);
  }
};

template <typename... Values>
void show(std::string_view label, const Values&... values) {
  Printer().line(label, values...);
}

template <typename Range>
auto collected(Range&& range) {
  std::vector<std::ranges::range_value_t<Range>> values;
  for (const auto value : range) values.push_back(value);
  return values;
}

std::vector<rf::Hit> sorted(rf::Hits hits) {
  std::vector<rf::Hit> all = collected(hits);
  std::sort(all.begin(), all.end());
  return all;
}

std::vector<std::string_view> names(const rf::Index& index) {
  std::vector<std::string_view> all;
  all.reserve(index.document_count());
  for (uint64_t i = 0; i < index.document_count(); ++i) all.push_back(index.name(i));
  return all;
}

/// A setting as its word, or else as its number.
std::string setting(const rf::Index& index, std::string_view name) {
  for (const rf::Stats::Setting& one : index.stats().settings) {
    if (one.name == name)
      return one.word.empty() ? std::to_string(one.value) : std::string(one.word);
  }
  return "missing";
}

rf::Index build(const std::filesystem::path& path, const Paths& inputs,
                const rf::BuildOptions& options = {}) {
  rf::Builder builder(path, options);
  rf::read_documents(inputs, {}, builder);
  builder.finish();
  return rf::Index::open(path);
}

/// A user's own sink, which writes down what it is given.
class Transcript final : public rf::DocumentSink {
 public:
  void set_content(rf::Content content) override {
    if (content == rf::Content::kText) text_ << "text";
    if (content == rf::Content::kSequences) text_ << "sequences";
    if (content == rf::Content::kLines) text_ << "lines";
  }
  void begin_document(std::string_view name, std::string_view description) override {
    text_ << " <" << name << '|' << description << '>';
  }
  void append(std::string_view bytes) override {
    for (const char byte : bytes) text_ << (byte == '\n' ? '/' : byte);
  }

  [[nodiscard]] std::string text() const { return text_.str(); }

 private:
  std::ostringstream text_;
};

void show_library() {
  show("library", std::ranges::count(rf::version(), '.'), rf::default_threads() > 0,
       !rf::kernels().empty());
  show("alphabets", rf::to_string(rf::Alphabet::kBytes), rf::to_string(rf::Alphabet::kDna),
       rf::to_string(rf::Alphabet::kRna), rf::to_string(rf::Alphabet::kProtein));
  show("reverse_complement", rf::reverse_complement(rf::Alphabet::kDna, "gattacaRN"),
       rf::reverse_complement(rf::Alphabet::kRna, "GAUUACA"));
}

void read_inputs() {
  const auto read = [](const Paths& inputs, const rf::InputOptions& options) {
    Transcript transcript;
    rf::read_documents(inputs, options, transcript);
    return transcript.text();
  };
  show("auto", read({"genomes.fa", "more.fa.gz"}, {.format = rf::Format::kAuto}));
  show("fasta", read({"more.fa"}, {rf::Format::kFasta}));
  show("fastq", read({"reads.fq"}, {.format = rf::Format::kFastq}));
  show("lines", read({"notes/v1.txt"}, {.format = rf::Format::kLines}));
  show("archive", read({"notes.tar"}, {}));
  show("raw", read({"more.fa"}, {.raw = true}));

  bool told = false;
  uint64_t bytes_read = 0;
  const std::string chosen =
      read({"notes"}, {.format = rf::Format::kText,
                       .include = {"*.txt"},
                       .exclude = {"v2.*"},
                       .raw = false,
                       .output = "notes.rfx",
                       .on_message = [&](std::string_view message) { told = !message.empty(); },
                       .on_progress = [&](uint64_t done, uint64_t) { bytes_read = done; }});
  show("globs", chosen, told, bytes_read > 0);
  show("path list", rf::read_path_list("paths.txt"));

  Transcript whole;
  rf::read_git_history({"repository"}, {}, whole);
  show("git", whole.text());
  Transcript part;
  const rf::GitHistory range{
      .repository = "repository", .revisions = "v1..main", .paths = {"docs"}};
  rf::read_git_history(range, {.format = rf::Format::kLines}, part);
  show("git range", part.text());
}

void read_patterns() {
  for (const auto& [path, format] : {std::pair{"patterns.fa", rf::PatternFormat::kAuto},
                                     {"patterns.fa", rf::PatternFormat::kFasta},
                                     {"reads.fq", rf::PatternFormat::kFastq},
                                     {"patterns.txt", rf::PatternFormat::kLines},
                                     {"patterns.pat", rf::PatternFormat::kPizzaChili}}) {
    rf::PatternReader reader(path, rf::Content::kSequences, format);
    while (const std::optional<rf::PatternBatch> batch = reader.next(1, 1 << 20)) {
      show(path, batch->size(), batch->name(0), batch->pattern(0));
    }
  }
  rf::PatternReader reader("patterns.fa", rf::Content::kSequences);
  reader = rf::PatternReader("paths.txt", rf::Content::kText);
  rf::PatternReader moved(std::move(reader));
  rf::PatternBatch batch = moved.next(100, 1 << 20).value_or(rf::PatternBatch());
  batch.add("name", "pattern");
  show("batch", batch.patterns());
}

void build_every_kind() {
  const std::vector<rf::Kind> kinds = rf::all_kinds();
  for (const rf::Kind kind : {rf::Kind::kMove, rf::Kind::kR, rf::Kind::kRCsa, rf::Kind::kSr,
                              rf::Kind::kSrCsa, rf::Kind::kLz77, rf::Kind::kLzEnd}) {
    const rf::Index index = build("x.rfx", {"genomes.fa"}, {.kind = kind});
    index.verify();
    show(rf::to_string(index.kind()), std::ranges::count(kinds, kind),
         sorted(index.locate("GATTACA")), index.extract(rf::Region{1, 2, 9}));
  }

  rf::BuildOptions options;
  options.kind = rf::Kind::kMove;
  options.balance = 4;
  options.stride = 2;
  options.locate_block = 4;
  const rf::Index strided = build("x.rfx", {"genomes.fa"}, options);
  show("move", setting(strided, "balance"), setting(strided, "stride"),
       setting(strided, "locate_block"), sorted(strided.locate("GGCT")));

  for (const auto validity : {rf::Validity::kNone, rf::Validity::kBits, rf::Validity::kArea}) {
    const rf::Index index =
        build("x.rfx", {"genomes.fa"},
              {.kind = rf::Kind::kSrCsa, .sample = 4, .validity = validity, .block_size = 8});
    const rf::BuildOptions same = rf::with_settings_of(index);
    show(rf::to_string(validity), setting(index, "validity"), rf::to_string(same.kind), same.sample,
         same.validity == validity, same.block_size, index.documents("GGCT"));
  }
  for (const auto tradeoff : {rf::Tradeoff::kSmall, rf::Tradeoff::kBalanced, rf::Tradeoff::kFast}) {
    const rf::Index index =
        build("x.rfx", {"genomes.fa"}, {.kind = rf::Kind::kLz77, .tradeoff = tradeoff});
    show(rf::to_string(tradeoff), setting(index, "tradeoff"), index.documents("GGCT"));
  }
  show("max_size", build("x.rfx", {"genomes.fa"}, {.max_size = 1 << 20}).stats().bytes <= 1 << 20);
}

void build_step_by_step() {
  std::filesystem::create_directory("waiting");
  std::atomic<bool> progressed = false;
  std::atomic<bool> warned = false;
  const rf::BuildOptions every_option{
      .kind = rf::Kind::kR,
      .content = rf::Content::kSequences,
      .alphabet = rf::Alphabet::kRna,
      .store_text = false,
      .with_tree = false,
      .balance = 8,
      .stride = 1,
      .locate_block = 1,
      .sample = 16,
      .validity = rf::Validity::kArea,
      .block_size = 32,
      .tradeoff = rf::Tradeoff::kSmall,
      .max_size = std::nullopt,
      .memory = uint64_t{8} << 30,
      .tmp_dir = "waiting",
      .append = false,
      .threads = 2,
      .on_progress = [&](std::string_view, uint64_t, uint64_t) { progressed = true; },
      .on_message = [&](std::string_view) { warned = true; }};
  rf::Builder first("rna.rfx", every_option);
  first.add("a", "ccGAUUACA", "with a description");
  rf::Builder builder(std::move(first));
  builder.begin_document("a", "");
  builder.append("UGUA");
  builder.append("AUC");
  builder.add("", "");
  builder.finish();
  const rf::Index rna = rf::Index::open("rna.rfx");
  show("pieces", names(rna), rna.original_name(1), rna.description(0), rna.stats().has_text,
       rf::to_string(rna.alphabet()), sorted(rna.locate("GAUUACA")), progressed.load(),
       warned.load());

  builder = rf::Builder("rna.rfx", rf::with_settings_of(rna, {.append = true}));
  builder.add("b", "GAUUACAGAUUACA");
  builder.finish();
  const rf::Index grown = rf::Index::open("rna.rfx");
  show("append", rf::to_string(grown.kind()), names(grown), grown.documents("GAUUACA"));

  builder = rf::Builder("converted.rfx", {rf::Kind::kLzEnd, rf::Content::kSequences});
  builder.add(grown);
  builder.finish();
  const std::vector<std::filesystem::path> shards = {"rna.rfx", "converted.rfx"};
  rf::link_shards("linked.rfx", shards);
  const rf::Index linked = rf::Index::open("linked.rfx");
  show("link", names(linked), linked.count("GAUUACA"), linked.extract(linked.region("a#3")));

  rf::Builder abandoned("abandoned.rfx");
  abandoned.set_content(rf::Content::kLines);
  abandoned.add("line", "never finished");
  abandoned.discard_scratch();
  show("abandoned", std::filesystem::exists("abandoned.rfx"));
}

void describe(const rf::Index& index) {
  show("documents", names(index), index.length(2), index.find("two"), index.find("missing"));
  show("letters", index.letters(), index.content() == rf::Content::kSequences, index.has_strands());

  const rf::Stats stats = index.stats();
  show("stats", stats.kind == index.kind(), rf::to_string(stats.alphabet), stats.format_version > 0,
       stats.shards, stats.documents, stats.length, stats.sigma, stats.has_text, stats.has_tree);
  uint64_t bytes = 0;
  for (const rf::Stats::Figure& section : stats.sections) {
    if (!section.name.empty()) bytes += section.value;
  }
  show("sections", bytes == stats.bytes, stats.bytes == std::filesystem::file_size("genomes.rfx"));
  const rf::Stats banana = build("x.rfx", {"banana.txt"}, {.kind = rf::Kind::kMove}).stats();
  show("runs", banana.runs, banana.run_lengths);

  show("open", rf::Index::open("genomes.rfx", {.verify = false, .map = true}).count("GGCT"),
       rf::Index::open("genomes.rfx", rf::OpenOptions{true, false}).count("GGCT"));
}

void search(const rf::Index& index) {
  const Patterns list = {"GATTACA", "CCCCCC", "ggct"};
  const rf::Index::Patterns patterns = list;
  const rf::SearchOptions forward{.strands = rf::Strands::kForward};
  show("count", index.count("GGCT"), index.count("GGCT", forward), index.count(patterns),
       index.count(list, forward));
  show("exists", index.exists("TGTAATC"), index.exists("TGTAATC", forward), index.exists(patterns),
       index.exists(list, forward));
  const Patterns reads = {"CCCCGATTACA", "TGTAATC"};
  show("longest_suffixes", index.longest_suffixes(reads),
       index.longest_suffixes(reads, 2, rf::Strands::kForward));

  show("locate", collected(index.locate("GGCT", {.sorted = true})));
  show("max_hits", sorted(index.locate("GGCT", {rf::Strands::kBoth, 3, false})).size());
  rf::Hits hits = index.locate("CCCCCC");
  hits = index.locate("GATTACA", {.strands = rf::Strands::kForward, .max_hits = 9, .sorted = true});
  for (rf::Hits::Iterator at = hits.begin(); at != hits.end(); at++) show("iterator", *at);

  std::vector<std::vector<rf::Hit>> found(patterns.size());
  const rf::Index::HitSink keep = [&](size_t pattern, std::span<const rf::Hit> piece) {
    found[pattern].insert(found[pattern].end(), piece.begin(), piece.end());
  };
  const uint64_t cut = index.locate(patterns, keep, {.sorted = true});
  show("batch", found, cut);
  show("cut short", index.locate(patterns, keep, {.max_hits = 3}));
  std::vector<rf::Hit> together;
  index.locate_any(
      patterns,
      [&](std::span<const rf::Hit> piece) {
        together.insert(together.end(), piece.begin(), piece.end());
      },
      forward);
  show("locate_any", together);

  for (const auto [document, count] : index.documents("GGCT", forward)) {
    show("documents", document, count);
  }
  show("DocumentCount", index.documents("GATTACA")[0] == rf::DocumentCount{0, 1});
  const rf::Index::DocumentCountSink print = [](size_t pattern,
                                                std::span<const rf::DocumentCount> counts) {
    show("documents of", pattern, collected(counts));
  };
  index.documents(patterns, print);

  rf::Cursor cursor = index.cursor();
  for (const char letter : {'A', 'C', 'Z', 'A'}) {
    const bool occurs = cursor.extend_left(letter);
    show("cursor", letter, occurs, cursor.length(), cursor.count());
  }
  rf::Cursor copy = cursor;
  copy.extend_left('T');
  show("cursors", sorted(cursor.locate()), sorted(copy.locate()));
}

void extract(const rf::Index& index) {
  const auto [document, begin, end] = index.region("two:3-9");
  const rf::Region region{.document = document, .begin = begin, .end = end};
  show("region", region, index.region("one"), index.region("one:20-1,000"),
       region == rf::Region{1, 2, 9});
  const std::vector<rf::Region> regions = {region, {0, 6, 13}, {2, 0, 8}};
  show("extract", index.extract(region), index.extract(regions));
  const rf::Index::TextSink print = [](size_t i, std::string_view text) { show("text", i, text); };
  index.extract(regions, print);
  std::string buffer(9, '.');
  index.extract(region, std::span<char>(buffer));
  show("into", buffer);
}

void search_reads(const rf::Index& index) {
  const Patterns reads = {"GACCGATCAGGCT", "", "TTGACCGATTACAGGCTAAGCC"};
  show("ms", rf::matching_statistics(index, reads));
  show("ms", rf::matching_statistics(index, Patterns{"GATTCAGG"}, rf::Strands::kForward));
  show("mems", rf::mems(index, reads), rf::mems(index, reads, rf::MemOptions{7, 1}));
  const auto common =
      rf::mems(index, reads, {.min_length = 4, .min_count = 2, .strands = rf::Strands::kForward});
  for (const auto [begin, end, count] : common[0]) show("common", begin, end, count);
  show("Mem", rf::mems(index, reads)[2][0] == rf::Mem{.begin = 0, .end = 22, .count = 1});

  const auto align = [&](std::string_view pattern, const rf::AlignOptions& options) {
    const rf::AlignmentSink print = [&](size_t i, std::span<const rf::Alignment> alignments) {
      for (const rf::Alignment& one : alignments) {
        show(pattern, i, one, rf::cigar(index, pattern, one, options));
      }
    };
    show("cut short", rf::align(index, Patterns{pattern}, options, print));
  };
  align("GATTACTGG", {.errors = 1});
  align("GATTACAGG", {1, true});
  align("GAYTRCA", {.iupac = true, .strands = rf::Strands::kForward});
  align("CCGATTACAGG",
        {.errors = 1, .edits = true, .iupac = false, .strands = rf::Strands::kBoth, .max_hits = 1});
  show("most_errors", rf::most_errors(3), rf::most_errors(20), rf::most_errors(150));
  const rf::Alignment named{
      .document = 1, .begin = 7, .end = 15, .strand = rf::Strand::kReverse, .errors = 1};
  show("Alignment", named == rf::Alignment{1, 7, 15, rf::Strand::kReverse, 1},
       rf::Alignment{} < named);
}

void grep() {
  const rf::Index notes = build("notes.rfx", {"notes/v1.txt", "notes/v2.txt"});
  const auto print = [](const rf::Line& line) {
    show("line", line.document, line.number, line.text, line.matches);
  };
  rf::grep(notes, Patterns{"size", "end"}, {}, print);
  rf::grep(notes, Patterns{"size"}, {.before = 1, .after = 1, .max_lines = 1}, print);
  rf::grep(notes, Patterns{"end"}, rf::GrepOptions{1, 0}, print);
  print({.document = 7, .number = 1, .text = "made by hand", .matches = true});
  show("count_newlines", notes.count_newlines({1, 0, notes.length(1)}), notes.has_strands());
}

void read_arrays(const rf::Index& index) {
  const rf::Arrays arrays(index);
  const std::vector<uint64_t> some = {40, 3, 17};
  for (const rf::Array array :
       {rf::Array::kSa, rf::Array::kIsa, rf::Array::kLcp, rf::Array::kPlcp, rf::Array::kBwt}) {
    std::vector<uint64_t> cells(arrays.size());
    arrays.read(array, 0, cells);
    show("array", arrays.at(array, 5), arrays.at(array, some), cells);
  }
  show("place", arrays.place(30), arrays.position(1, 7));
}

void walk_tree(const rf::Index& index) {
  const rf::SuffixTree tree(index);
  const rf::Node root = tree.root();
  const rf::Node leaf = tree.leaf(40);
  const rf::Node node = tree.child(tree.child(root, 'T').value_or(root), 'A').value_or(rf::Node());
  show("nodes", root, leaf, node, tree.arrays().size(), node == leaf, tree.child(root, 'Z'));
  show("count", node.count(), rf::SuffixTree::count(root), node.is_leaf(), leaf.is_leaf());
  show("ancestor", root.is_ancestor_of(node), rf::SuffixTree::is_ancestor(node, root));
  show("places", tree.locate(node), tree.places(node), tree.places(node, 2));
  show("depths", tree.string_depth(node), tree.tree_depth(node), tree.string_depth(leaf));
  show("parent", tree.parent(node), tree.parent(root), tree.lca(node, leaf));
  show("first_child", tree.first_child(node), tree.first_child(leaf), tree.next_sibling(node));
  show("suffix_link", tree.suffix_link(node), tree.suffix_link(node, 2));
  show("weiner_link", tree.weiner_link(node, 'T'), tree.weiner_link(node, 'G'));
  show("letter", tree.letter(node, 1), tree.letter(tree.leaf(0), 0));
  show("ancestors", tree.string_ancestor(leaf, 2), tree.tree_ancestor(leaf, 1));
  show("children", collected(tree.children(root)));
  show("subtree", collected(tree.subtree(node)));
  rf::SuffixTree::Nodes children = tree.children(node);
  children++;
  show("second child", *children);

  const auto print = [&](const rf::Node& match) {
    show("match", tree.string_depth(match), tree.places(match));
  };
  bool in_range = true;
  const auto watch = [&](uint64_t done, uint64_t total) { in_range = in_range && done <= total; };
  tree.repeats({.min_length = 5, .on_progress = watch}, print);
  show("progress", in_range);
  tree.mums(rf::RepeatOptions{3}, 3, print);
}

void measure() {
  show("lz77", rf::parse_lz77("alabar_a_la_alabarda"));
  show("lzend", rf::parse_lzend("alabar_a_la_alabarda"));
  show("Phrase", rf::parse_lz77("a")[0] == rf::Phrase{.source = 0, .length = 0, .byte = 'a'});

  std::atomic<bool> progressed = false;
  rf::Measurer first;
  first = rf::Measurer(rf::MeasureOptions{
      .threads = 1,
      .on_progress = [&](std::string_view, uint64_t, uint64_t) { progressed = true; }});
  rf::Measurer measurer(std::move(first));
  measurer.set_content(rf::Content::kText);
  measurer.begin_document("fruit", "");
  measurer.append("bananaban");
  measurer.append("dana");
  const rf::Measures found = measurer.finish();
  show("measures", found.documents, found.length, found.sigma, found.runs, found.lz77, found.lzend,
       found.lz77_height, found.lzend_height, found.delta, found.delta_length, progressed.load());
}

template <typename Expected, typename Call>
void throws(std::string_view label, const Call& call) {
  try {
    static_cast<void>(call());
    show(label, "no error");
  } catch (const rf::Error& error) {
    show(label, dynamic_cast<const Expected*>(&error) != nullptr, *error.what() != '\0');
  }
}

void fail(const rf::Index& index) {
  throws<rf::IoError>("missing input", [] { return build("x.rfx", {"missing.fa"}); });
  throws<rf::InputError>("no document", [] { rf::Builder("x.rfx").finish(); });
  throws<rf::FormatError>("no index", [] { return rf::Index::open("genomes.fa"); });
  throws<rf::ArgumentError>("empty pattern", [&] { return index.count(""); });
  throws<rf::ArgumentError>("unknown name", [&] { return index.region("missing"); });
  throws<rf::ArgumentError>("bad range", [&] { return index.extract(rf::Region{0, 5, 500}); });
  throws<rf::ArgumentError>("no tree", [] { return rf::Arrays(rf::Index::open("notes.rfx")); });
  try {
    static_cast<void>(rf::Index::open("missing.rfx"));
  } catch (const rf::IoError& error) {
    show("errno", error.code() == ENOENT);
  }
  show("own errors", rf::Error("a").what(), rf::InputError("b").what(), rf::FormatError("c").what(),
       rf::ArgumentError("d").what(), rf::IoError("e").code(), rf::IoError("f", 5).code());
}

}  // namespace

int main() try {
  show_library();
  read_inputs();
  read_patterns();
  build_every_kind();
  build_step_by_step();
  const rf::Index index = build("genomes.rfx", {"genomes.fa"}, {.with_tree = true});
  describe(index);
  search(index);
  extract(index);
  search_reads(index);
  grep();
  read_arrays(index);
  walk_tree(index);
  measure();
  fail(index);
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
