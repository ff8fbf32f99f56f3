#pragma once

// NumPy arrays in and out, without copies. The Python layer has already converted each array to
// the right type, in one dimension.

#include <pybind11/numpy.h>

#include <memory>
#include <pitcut/shared_array.hpp>
#include <span>
#include <utility>
#include <vector>

namespace pitcut::python {

namespace py = pybind11;

template <class T>
using Array = py::array_t<T, py::array::c_style>;

template <class T>
std::span<const T> view(const Array<T>& array) {
  return {array.data(), static_cast<std::size_t>(array.size())};
}

/// Keeps the array alive for as long as the result, which any thread may drop. None is empty.
template <class T>
SharedArray<T> borrow(const py::handle& object) {
  if (object.is_none()) return {};
  const std::shared_ptr<const Array<T>> owner(new Array<T>(object.cast<Array<T>>()),
                                              [](const Array<T>* array) {
                                                const py::gil_scoped_acquire gil;
                                                delete array;
                                              });
  return SharedArray<T>::borrow(view(*owner), owner);
}

/// An array that takes over the vector's memory.
template <class T>
Array<T> adopt(std::vector<T> elements) {
  auto owned = std::make_unique<std::vector<T>>(std::move(elements));
  const py::capsule owner(owned.get(),
                          [](void* kept) { delete static_cast<std::vector<T>*>(kept); });
  const std::vector<T>* kept = owned.release();
  return Array<T>(static_cast<py::ssize_t>(kept->size()), kept->data(), owner);
}

template <class T>
Array<T> copy_of(std::span<const T> elements) {
  return Array<T>(static_cast<py::ssize_t>(elements.size()), elements.data());
}

/// Enumerators from their numbers, and the way back. None is empty.
template <class Enum>
std::vector<Enum> from_codes(const py::handle& codes) {
  std::vector<Enum> all;
  for (const std::uint8_t code : borrow<std::uint8_t>(codes)) all.push_back(Enum{code});
  return all;
}

template <class Enum>
Array<std::uint8_t> codes_of(const SharedArray<Enum>& all) {
  std::vector<std::uint8_t> codes;
  for (const Enum one : all) codes.push_back(static_cast<std::uint8_t>(one));
  return adopt(std::move(codes));
}

/// One `make(n, from, to)` for each pair in `ends`, which holds them one after another.
template <class Make>
auto arcs_between(const py::handle& ends, Make make) {
  const auto array = ends.cast<Array<std::uint32_t>>();
  const auto nodes = view(array);
  std::vector<decltype(make(0, 0, 0))> arcs;
  arcs.reserve(nodes.size() / 2);
  for (std::size_t n = 0; n < nodes.size() / 2; ++n) {
    arcs.push_back(make(n, nodes[2 * n], nodes[2 * n + 1]));
  }
  return arcs;
}

}  // namespace pitcut::python
