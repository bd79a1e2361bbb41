#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>

#include "bindings.hpp"

namespace runfold::python {
namespace {

using Indices = nb::ndarray<const uint64_t, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

constexpr size_t kCellsAtOnce = 1 << 12;

Numbers cells_at(const Arrays& arrays, uint8_t array, const Indices& indices) {
  std::vector<uint64_t> cells;
  {
    Unlocked unlocked;
    for (size_t first = 0; first < indices.size(); first += kCellsAtOnce, unlocked.poll()) {
      const std::vector<uint64_t> some =
          arrays.at(static_cast<Array>(array),
                    {indices.data() + first, std::min(kCellsAtOnce, indices.size() - first)});
      cells.insert(cells.end(), some.begin(), some.end());
    }
  }
  return to_numpy(std::move(cells));
}

Numbers cells_from(const Arrays& arrays, uint8_t array, uint64_t begin, uint64_t count) {
  std::vector<uint64_t> cells(count);
  {
    Unlocked unlocked;
    for (size_t first = 0; first < count; first += 16 * kCellsAtOnce, unlocked.poll()) {
      arrays.read(static_cast<Array>(array), begin + first,
                  std::span(cells).subspan(first, std::min(16 * kCellsAtOnce, count - first)));
    }
  }
  return to_numpy(std::move(cells));
}

/// A row for each place of each maximal repeat, or of each MUM if `min_documents` is given.
Numbers repeats(const SuffixTree& tree, uint64_t min_length, std::optional<uint64_t> min_documents,
                uint64_t max_hits) {
  std::vector<uint64_t> table;
  {
    Unlocked unlocked;
    const RepeatOptions options{min_length, [&](uint64_t, uint64_t) { unlocked.poll(); }};
    uint64_t number = 0;
    const auto add = [&](const Node& node) {
      for (const Hit hit : tree.places(node, max_hits)) {
        add_row(table, {number, hit.document, hit.offset, hit.offset + tree.string_depth(node),
                        node.count()});
      }
      ++number;
    };
    min_documents ? tree.mums(options, *min_documents, add) : tree.repeats(options, add);
  }
  return to_numpy(std::move(table));
}

}  // namespace

void bind_tree(nb::module_& module) {
  using Tree = const SuffixTree&;
  const auto place = [](Hit hit) { return std::pair(hit.document, hit.offset); };
  nb::class_<Node>(module, "Node")
      .def_prop_ro("begin", &Node::begin)
      .def_prop_ro("end", &Node::end);
  nb::class_<SuffixTree>(module, "SuffixTree")
      .def(nb::init<const Index&>())
      .def("size", [](Tree tree) { return tree.arrays().size(); })
      .def("cells_at",
           [](Tree tree, uint8_t array, const Indices& indices) {
             return cells_at(tree.arrays(), array, indices);
           })
      .def("cells_from",
           [](Tree tree, uint8_t array, uint64_t begin, uint64_t count) {
             return cells_from(tree.arrays(), array, begin, count);
           })
      .def("place",
           [place](Tree tree, uint64_t position) { return place(tree.arrays().place(position)); })
      .def("repeats", repeats, nb::arg(), nb::arg().none(), nb::arg())
      .def("root", &SuffixTree::root)
      .def("leaf", &SuffixTree::leaf)
      .def("locate", [place](Tree tree, const Node& node) { return place(tree.locate(node)); })
      .def("string_depth", &SuffixTree::string_depth)
      .def("tree_depth", &SuffixTree::tree_depth)
      .def("parent", &SuffixTree::parent)
      .def("first_child", &SuffixTree::first_child)
      .def("next_sibling", &SuffixTree::next_sibling)
      .def("child", [](Tree tree, const Node& node,
                       uint8_t byte) { return tree.child(node, static_cast<char>(byte)); })
      .def("lca", &SuffixTree::lca)
      .def("suffix_link", &SuffixTree::suffix_link)
      .def("weiner_link",
           [](Tree tree, const Node& node, uint8_t byte) {
             return tree.weiner_link(node, static_cast<char>(byte));
           })
      .def("letter",
           [](Tree tree, const Node& node, uint64_t i) {
             const std::optional<char> byte = tree.letter(node, i);
             return to_bytes(byte ? std::string_view(&*byte, 1) : std::string_view(""));
           })
      .def("string_ancestor", &SuffixTree::string_ancestor)
      .def("tree_ancestor", &SuffixTree::tree_ancestor);
}

}  // namespace runfold::python
