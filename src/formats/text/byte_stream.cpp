#include "formats/text/byte_stream.hpp"

#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <new>
#include <system_error>
#include <utility>

#include "formats/limits.hpp"
#include "support/reject.hpp"

namespace pitcut::formats {
namespace {

constexpr std::string_view gzip_magic = "\x1F\x8B";

}  // namespace

void ByteStream::EndInflating::operator()(z_stream_s* stream) const {
  inflateEnd(stream);
  delete stream;
}

ByteStream::ByteStream(std::filesystem::path path) : path_(std::move(path)) {
  if (file_.open(path_, std::ios::in | std::ios::binary) == nullptr) {
    reject("cannot open {}: {}", path_.string(), std::generic_category().message(errno));
  }
  std::error_code no_size;
  const std::uintmax_t size = std::filesystem::file_size(path_, no_size);
  if (!no_size) file_bytes_ = static_cast<double>(size);

  if (!pending(gzip_magic.size()).starts_with(gzip_magic)) return;
  constexpr int gzip_window = 16 + MAX_WBITS;
  inflater_.reset(new z_stream{});
  if (inflateInit2(inflater_.get(), gzip_window) != Z_OK) throw std::bad_alloc();
}

double ByteStream::progress() const {
  return file_bytes_ == 0 ? 0 : std::min(read_bytes_ / file_bytes_, 1.0);
}

std::size_t ByteStream::read_file(char* out, std::size_t count) {
  try {
    const std::streamsize got = file_.sgetn(out, static_cast<std::streamsize>(count));
    read_bytes_ += static_cast<double>(got);
    return static_cast<std::size_t>(got);
  } catch (const std::ios_base::failure& failure) {
    reject("cannot read {}: {}", path_.string(), failure.code().message());
  }
}

std::string_view ByteStream::pending(std::size_t least) {
  constexpr std::size_t batch = 1 << 15;
  if (held_.size() - held_used_ < least) {
    held_.erase(0, std::exchange(held_used_, 0));
    const std::size_t kept = held_.size();
    held_.resize(kept + batch);
    held_.resize(kept + read_file(held_.data() + kept, batch));
  }
  return std::string_view(held_).substr(held_used_);
}

std::size_t ByteStream::read(char* out, std::size_t count) {
  if (inflater_) return unpack(out, count);
  const std::size_t held = held_.copy(out, count, held_used_);
  held_used_ += held;
  return held == count ? held : held + read_file(out + held, count - held);
}

std::size_t ByteStream::unpack(char* out, std::size_t count) {
  z_stream& stream = *inflater_;
  stream.next_out = reinterpret_cast<Bytef*>(out);
  stream.avail_out = static_cast<uInt>(count);
  while (stream.avail_out > 0) {
    if (between_members_ && !pending(gzip_magic.size()).starts_with(gzip_magic)) {
      require_only_padding();
      break;
    }
    const std::size_t available = pending(1).size();
    stream.next_in = reinterpret_cast<Bytef*>(held_.data() + held_used_);
    stream.avail_in = static_cast<uInt>(available);
    const int status = inflate(&stream, Z_NO_FLUSH);
    held_used_ += available - stream.avail_in;
    between_members_ = status == Z_STREAM_END;
    if (between_members_) {
      inflateReset(&stream);
    } else if (status != Z_OK) {
      reject("{}: the gzip data is {}", path_.string(),
             status == Z_BUF_ERROR ? "cut short" : "damaged");
    }
  }
  const std::size_t got = count - stream.avail_out;
  unpacked_bytes_ += static_cast<double>(got);
  if (unpacked_bytes_ > std::max(limit::free_unpacked_bytes, limit::unpack_ratio * file_bytes_)) {
    reject("{} unpacks to more than the limit of {} MB and {} times its size; unpack it yourself",
           path_.string(), limit::free_unpacked_bytes / 1e6, limit::unpack_ratio);
  }
  return got;
}

void ByteStream::require_only_padding() {
  constexpr std::string_view padding("\0 \t\r\n\x1A", 6);
  for (std::string_view rest; !(rest = pending(1)).empty(); held_used_ = held_.size()) {
    if (rest.find_first_not_of(padding) == std::string_view::npos) continue;
    reject(
        "{}: more data follows the end of its gzip stream, as when rows are appended to a "
        "compressed file; unpack it with gzip -dcf, and check the end",
        path_.string());
  }
}

}  // namespace pitcut::formats
