#include "bindings.hpp"

namespace runfold::python {
namespace {

/// A row for each hit, in order: its document, its start and its end.
template <class AnyCursor>
Numbers places_of(const AnyCursor& cursor) {
  std::vector<uint64_t> table;
  {
    // Another thread may extend the cursor meanwhile.
    const AnyCursor own = cursor;  // NOLINT(performance-unnecessary-copy-initialization)
    const Unlocked unlocked;
    std::vector<Hit> hits;
    for (const Hit hit : own.locate()) hits.push_back(hit);
    std::ranges::sort(hits);
    for (const Hit hit : hits)
      add_row(table, {hit.document, hit.offset, hit.offset + own.length()});
  }
  return to_numpy(std::move(table));
}

template <class AnyCursor>
nb::class_<AnyCursor> bind_cursor(nb::module_& module, const char* name) {
  return nb::class_<AnyCursor>(module, name)
      .def("copy", [](const AnyCursor& cursor) { return cursor; })
      .def("count", &AnyCursor::count)
      .def("locate", places_of<AnyCursor>);
}

Side side_of(bool right) noexcept { return right ? Side::kRight : Side::kLeft; }

}  // namespace

// The package keeps a cursor's index alive.
void bind_cursors(nb::module_& module) {
  bind_cursor<Cursor>(module, "Cursor")
      .def_static("of", [](const Index& index) { return index.cursor(); })
      .def("extend", [](Cursor& cursor, uint8_t letter, bool right) {
        if (right) {
          throw ArgumentError(
              "the index is not bidirectional, so a pattern grows only to the left; build it with "
              "bidirectional=True");
        }
        return cursor.extend_left(static_cast<char>(letter));
      });
  bind_cursor<BidirectionalCursor>(module, "BidirectionalCursor")
      .def_static("of", [](const Index& index) { return index.bidirectional_cursor(); })
      .def("extend", [](BidirectionalCursor& cursor, uint8_t letter, bool right) {
        return cursor.extend(side_of(right), static_cast<char>(letter));
      });
}

}  // namespace runfold::python
