#pragma once

#include <cstddef>
#include <filesystem>
#include <fstream>
#include <memory>
#include <string>
#include <string_view>

struct z_stream_s;

namespace pitcut::formats {

/// A file's bytes, read once from its start, and unpacked if they are gzipped. A pipe will do.
/// zlib's own reader would drop, in silence, any rows that were appended to a packed file.
class ByteStream {
 public:
  /// Like `read`, it throws `InputError`.
  explicit ByteStream(std::filesystem::path path);

  /// The share of the file that has been read; 0 for a pipe.
  [[nodiscard]] double progress() const;

  /// Returns fewer than `count` bytes only at the end.
  std::size_t read(char* out, std::size_t count);

 private:
  struct EndInflating {
    void operator()(z_stream_s* stream) const;
  };

  std::size_t read_file(char* out, std::size_t count);
  /// The bytes read but not used: at least `least`, unless the file ends.
  std::string_view pending(std::size_t least);
  std::size_t unpack(char* out, std::size_t count);
  void require_only_padding();

  std::filesystem::path path_;
  std::filebuf file_;
  double file_bytes_ = 0;
  double read_bytes_ = 0;
  double unpacked_bytes_ = 0;
  std::string held_;
  std::size_t held_used_ = 0;
  /// Null for a plain file.
  std::unique_ptr<z_stream_s, EndInflating> inflater_;
  bool between_members_ = true;
};

}  // namespace pitcut::formats
