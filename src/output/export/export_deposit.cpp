#include <pitcut/export.hpp>
#include <string_view>

#include "formats/atomic_file.hpp"
#include "formats/file_ending.hpp"

namespace pitcut {
namespace {

/// Neither format has room for a signature, so a generated deposit is known by its header, or by
/// having just one whole number on each line.
bool is_a_deposit(std::string_view start) {
  return start.starts_with("x,y,z,tonnes,cu,value\n") ||
         start.find_first_not_of("-0123456789\n") == std::string_view::npos;
}

}  // namespace

void export_deposit(const Deposit& deposit, const Grid& grid, DepositFormat format,
                    const std::filesystem::path& file, bool overwrite, const Context& context) {
  formats::AtomicFile draft(formats::plain_text_target(file), {}, context.stop);
  if (!overwrite) formats::require_ours_or_absent(file, is_a_deposit);
  write_deposit(
      deposit, grid, format, [&draft](std::string_view text) { draft.write(text); }, context);
  draft.commit();
}

}  // namespace pitcut
