// Files that a release wrote must open, whole, in every later one. Never change or remove one. For
// a new kind or format version, add files by running
//
//     core_tests --gtest_also_run_disabled_tests --gtest_filter='*WriteWhatIsMissing'

#include <gtest/gtest.h>

#include <set>

#include "runfold/groups.hpp"
#include "store/layout.hpp"
#include "support/histories.hpp"
#include "support/oracle.hpp"
#include "support/recipes.hpp"
#include "support/scratch.hpp"
#include "tree/naive_tree.hpp"

namespace runfold::test {
namespace {

struct GoldenRecord {
  std::string name;
  std::string distinct_name;
  std::string description;
  std::string sequence;
};

std::vector<GoldenRecord> golden_records() {
  const std::string gene = "ATGGCTTACCGGATTACAGTCCATGCGTAAGCTTGACCTAGGCATCGATCGGTACCTGATTAG";
  return {{"second", "second", "a copy", gene + repeated("N", 70) + gene},
          {"first", "first", "", gene.substr(0, 30) + "R" + gene.substr(31) + repeated("CA", 40)},
          {"empty", "empty", "", ""},
          {"first", "first#2", "soft masked", gene.substr(5) + "gattaca" + gene}};
}

Documents golden_documents(Content content) {
  if (content == Content::kLines) return {"one line", "", "One line\r"};
  const std::string page = repeated("a line\n\nanother line\r\n", 300);
  return {page + all_bytes(), "", page + "an edit\n" + page};
}

void expect_golden_text(const Index& index) {
  const Documents documents = golden_documents(index.content());
  ASSERT_EQ(index.document_count(), documents.size());
  for (uint64_t document = 0; document < documents.size(); ++document) {
    const std::string& text = documents[document];
    EXPECT_EQ(index.extract({document, 0, text.size()}), text);
    EXPECT_EQ(index.count_newlines({document, 0, text.size()}), std::ranges::count(text, '\n'));
  }
  EXPECT_EQ(collected(index.locate("e line", {.sorted = true})), scan(documents, "e line"));
}

void expect_golden_sequences(const Index& index) {
  ASSERT_EQ(index.alphabet(), Alphabet::kDna);
  Documents folded;
  for (const GoldenRecord& record : golden_records()) {
    const uint64_t document = folded.size();
    EXPECT_EQ(index.find(record.distinct_name), document);
    EXPECT_EQ(index.original_name(document), record.name);
    EXPECT_EQ(index.description(document), record.description);
    EXPECT_EQ(index.extract(index.region(record.distinct_name)), record.sequence);
    folded.push_back(record.sequence);
    for (char& letter : folded.back()) letter = static_cast<char>(std::toupper(letter));
  }
  if (index.stats().has_tree) {
    const Arrays arrays(index);
    std::vector<uint64_t> cells(arrays.size());
    for (const auto& [array, right] : naive_arrays(folded)) {
      arrays.read(array, 0, cells);
      EXPECT_EQ(cells, right);
    }
    const SuffixTree tree(index);
    for (const Node& node : tree.subtree(tree.root())) {
      const std::optional<Node> parent = tree.parent(node);
      const uint64_t depth = parent ? tree.tree_depth(*parent) : 0;
      EXPECT_EQ(tree.tree_depth(node), parent ? depth + 1 : 0);
      EXPECT_EQ(tree.tree_ancestor(node, depth), parent.value_or(node));
    }
  }
  if (index.is_bidirectional()) {
    BidirectionalCursor cursor = index.bidirectional_cursor();
    for (const char letter : std::string_view("TACA"))
      ASSERT_TRUE(cursor.extend(Side::kRight, letter));
    for (const char letter : std::string_view("TAG"))
      ASSERT_TRUE(cursor.extend(Side::kLeft, letter));
    EXPECT_EQ(cursor.count(), scan(folded, "GATTACA").size());
  }
  const SearchOptions options{.strands = Strands::kForward, .sorted = true};
  for (const std::string& pattern : present_and_absent_patterns(folded, 100)) {
    EXPECT_EQ(collected(index.locate(pattern, options)), scan(folded, pattern)) << pattern;
  }
}

void expect_golden_answers(const Index& index) {
  index.verify();
  if (index.stats().count_only) {
    EXPECT_EQ(index.count("GATTACA"), 6U);
    EXPECT_EQ(index.count("NN"), 2 * 69U);
  } else if (index.content() == Content::kSequences) {
    expect_golden_sequences(index);
  } else {
    expect_golden_text(index);
  }
}

std::string golden_path(const std::string& name) {
  return std::string(RUNFOLD_GOLDEN) + "/v" + std::to_string(store::kFormatVersion) + "-" + name +
         ".rfx";
}

TEST(GoldenFiles, AllOpenAndEachKindAndContentHasOneOfTheCurrentVersion) {
  std::set<Kind> kinds;
  std::set<Content> contents;
  for (const auto& file : std::filesystem::directory_iterator(RUNFOLD_GOLDEN)) {
    SCOPED_TRACE(file.path());
    const Index index = Index::open(file.path());
    expect_golden_answers(index);
    if (index.stats().format_version != store::kFormatVersion) continue;
    kinds.insert(index.stats().kind);
    contents.insert(index.content());
  }
  EXPECT_EQ(kinds.size(), all_kinds().size());
  EXPECT_EQ(contents, (std::set{Content::kText, Content::kSequences, Content::kLines}));
}

TEST(GoldenFiles, GroupsKeepTheirNamesAndDocuments) {
  const Index index = Index::open(std::string(RUNFOLD_GOLDEN) + "/v2-Groups.rfx");
  std::vector<std::string_view> names;
  for (const uint32_t group : index.groups().of_documents())
    names.push_back(index.groups().name(group));
  EXPECT_EQ(names, (std::vector<std::string_view>{"K12", "B", "empty", "K12"}));
  EXPECT_EQ(index.groups().size(), 3U);
}

TEST(GoldenFiles, AHistoryKeepsItsCommits) {
  const Index index = Index::open(std::string(RUNFOLD_GOLDEN) + "/v2-History.rfx");
  const History history(index);
  const Commit last = history.commit(history.resolve("HEAD"));
  EXPECT_EQ(last.id.substr(0, 6) + last.date + last.author + last.subject,
            "0201001970-01-03T01:30:00+01:30Ann <ann@example.org>Change 2");
  EXPECT_EQ(history.documents_at(2), (std::vector<uint64_t>{1, 2}));
  const std::string_view pattern = "another l.ne";
  EXPECT_EQ(hit_changes(index, {&pattern, 1}, {.regex = true}),
            (std::vector<HitChange>{{0, "f0", 0, 300}, {2, "f0", 300, 600}}));
}

void write_golden_groups(const std::string& path) {
  const std::vector<GroupLabel> labels = {
      {GroupBy::kFile, "in/K12"}, {GroupBy::kName, "B"}, {}, {GroupBy::kFile, "in/K12", true}};
  Builder builder(path);
  builder.set_content(Content::kSequences);
  for (size_t i = 0; const GoldenRecord& record : golden_records()) {
    builder.set_group(labels[i++]);
    builder.add(record.name, record.sequence, record.description);
  }
  builder.finish();
}

TEST(GoldenFiles, DISABLED_WriteWhatIsMissing) {
  if (!std::filesystem::exists(golden_path("Groups"))) write_golden_groups(golden_path("Groups"));
  if (!std::filesystem::exists(golden_path("History")))
    build_history(golden_path("History"), golden_documents(Content::kText), 2, recipe_with({}));
  std::vector<Recipe> recipes = recipe_for_each_layout();
  for (const Kind kind : {Kind::kMove, Kind::kSr, Kind::kCompact}) {
    Recipe& recipe = recipes.emplace_back(Recipe{"CountOnly-" + std::string(to_string(kind)), {}});
    recipe.options.kind = kind;
    recipe.options.count_only = true;
  }
  for (Recipe& recipe : recipes) {
    const std::string path = golden_path(recipe.name);
    if (std::filesystem::exists(path)) continue;
    recipe.options.content = Content::kSequences;
    indexing::Assembler assembler(path, recipe.options, recipe.tuning);
    for (const GoldenRecord& record : golden_records()) {
      assembler.begin_document(record.name, record.description);
      assembler.append(record.sequence);
    }
    assembler.finish();
    expect_golden_answers(Index::open(path));
  }
  for (const Content content : {Content::kText, Content::kLines}) {
    const std::string path = golden_path(content == Content::kText ? "Text" : "Lines");
    if (std::filesystem::exists(path)) continue;
    BuildOptions options;
    options.content = content;
    build_file(path, golden_documents(content), recipe_with(options));
    expect_golden_answers(Index::open(path));
  }
  if (const std::string path = golden_path("CompactText"); !std::filesystem::exists(path)) {
    BuildOptions options;
    options.kind = Kind::kCompact;
    build_file(path, golden_documents(Content::kText), recipe_with(options));
    expect_golden_answers(Index::open(path));
  }
}
}  // namespace
}  // namespace runfold::test
