#pragma once

#include <string>

#include "history/graph.hpp"
#include "history/line_delta.hpp"
#include "support/recipes.hpp"

namespace runfold::test {

/// Builds a history without git. Commit i writes document i to the file `f` + (i mod `files`), and
/// HEAD is the last commit. There may be 256 documents.
inline void build_history(const std::string& path, const Documents& documents, uint32_t files,
                          const Recipe& recipe) {
  indexing::Assembler assembler(path, recipe.options, recipe.tuning);
  history::Graph& graph = assembler.history()->graph;
  for (uint32_t i = 0; i < documents.size(); ++i) {
    const history::ObjectId id = {static_cast<unsigned char>(i), 1};
    const std::string file = "f" + std::to_string(i % files);
    const uint32_t before = i < files ? history::kNone : i - files;
    graph.add_version(
        {.path = graph.path_number(file),
         .blob = id,
         .first_document = i,
         .documents = 1,
         .commit = i,
         .is_as_stored = true,
         .base = before,
         .delta = i < files ? "" : history::line_delta(documents[before], documents[i])});
    history::CommitRecord& commit = graph.commits[graph.commit_number(id)];
    commit.state = history::CommitRecord::State::kWhole;
    if (i > 0) commit.parents = {i - 1};
    commit.commit_time = commit.author_time = int64_t{86'400} * i;
    commit.author_offset = 90;
    commit.author = "Ann <ann@example.org>";
    commit.subject = "Change " + std::to_string(i);
    commit.changes = {{before, i}};
    graph.references["HEAD"] = i;
    assembler.begin_document(history::to_hex(id) + ':' + file, "");
    assembler.append(documents[i]);
  }
  assembler.finish();
}

}  // namespace runfold::test
