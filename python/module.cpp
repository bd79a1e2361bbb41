#include <nanobind/stl/string_view.h>

#include <cstring>

#include "bindings.hpp"

namespace runfold::python {

Texts::Texts(const nb::tuple& items) {
  views_.reserve(items.size());
  for (nb::handle item : items) {
    Py_ssize_t size = 0;
    if (PyUnicode_Check(item.ptr())) {
      if (const char* utf8 = PyUnicode_AsUTF8AndSize(item.ptr(), &size)) {
        views_.emplace_back(utf8, size);
        continue;
      }
      PyErr_Clear();
      item = encoded_.emplace_back(item.attr("encode")("utf-8", "surrogateescape"));
    } else if (!PyBytes_Check(item.ptr())) {
      if (PyObject_CheckBuffer(item.ptr()) == 0) throw nb::type_error("expected str or bytes");
      item = encoded_.emplace_back(nb::bytes(item));
    }
    views_.emplace_back(PyBytes_AsString(item.ptr()), PyBytes_Size(item.ptr()));
  }
}

PatternBatch named_patterns(const nb::tuple& names, const nb::tuple& patterns) {
  const Texts name_texts(names);
  const Texts pattern_texts(patterns);
  if (names.size() != patterns.size()) throw ArgumentError("each pattern needs one name");
  PatternBatch batch;
  for (size_t i = 0; i < names.size(); ++i) {
    batch.add(name_texts.views()[i], pattern_texts.views()[i]);
  }
  return batch;
}

void warn(std::string_view message) {
  const nb::object text = nb::steal(PyUnicode_DecodeUTF8(
      message.data(), static_cast<Py_ssize_t>(message.size()), "backslashreplace"));
  if (!text.is_valid() || PyErr_WarnFormat(PyExc_UserWarning, 2, "%U", text.ptr()) != 0) {
    throw nb::python_error();
  }
}

namespace {

void log_at(const char* level, std::string_view message) {
  const nb::gil_scoped_acquire lock;
  nb::module_::import_("logging").attr("getLogger")("runfold").attr(level)(
      "%s", to_bytes(message).attr("decode")("utf-8", "backslashreplace"));
}

}  // namespace

void log_note(std::string_view message) { log_at("info", message); }
void log_warning(std::string_view message) { log_at("warning", message); }

bool Unlocked::poll() {
  const auto now = std::chrono::steady_clock::now();
  if (now - polled_ < std::chrono::milliseconds(50)) return false;
  polled_ = now;
  const nb::gil_scoped_acquire lock;
  if (PyErr_CheckSignals() != 0) throw nb::python_error();
  return true;
}

void Unlocked::report(nb::handle watcher, std::string_view stage, uint64_t done, uint64_t total) {
  if (!poll() || watcher.is_none()) return;
  const nb::gil_scoped_acquire lock;
  watcher(stage, done, total);
}

Numbers to_numpy(std::vector<uint64_t> numbers) {
  numbers.reserve(1);  // NumPy needs an address even for an empty array.
  auto* kept = new std::vector<uint64_t>(std::move(numbers));
  const nb::capsule owner(
      kept, [](void* vector) noexcept { delete static_cast<std::vector<uint64_t>*>(vector); });
  return {kept->data(), {kept->size()}, owner};
}

namespace {

/// A message may hold a path or a name that is not UTF-8.
void raise_as(PyObject* type, const Error& error, int code = 0) {
  const nb::object message = nb::steal(PyUnicode_DecodeUTF8(
      error.what(), static_cast<Py_ssize_t>(std::strlen(error.what())), "backslashreplace"));
  const nb::tuple arguments = code == 0 ? nb::make_tuple(message) : nb::make_tuple(code, message);
  PyErr_SetObject(type, arguments.ptr());
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const IoError& error) {
    raise_as(PyExc_OSError, error, error.code());
  } catch (const Error& error) {
    raise_as(PyExc_ValueError, error);
  }
}

}  // namespace
}  // namespace runfold::python

NB_MODULE(_core, module) {
  using namespace runfold::python;
  nb::register_exception_translator(translate);
  module.def("version", runfold::version);
  bind_searching(module);
  bind_building(module);
  bind_cursors(module);
  bind_lines(module);
  bind_measuring(module);
  bind_tree(module);
  bind_writing(module);
  bind_groups(module);
  bind_aligning(module);
}
