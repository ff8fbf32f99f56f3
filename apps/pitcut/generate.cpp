#include <fmt/format.h>

#include <cstdio>
#include <pitcut/export.hpp>
#include <pitcut/generate.hpp>
#include <pitcut/text.hpp>

#include "command.hpp"

namespace pitcut::cli {
namespace {

std::string_view setting(const Invocation& invocation, std::string_view flag,
                         std::string_view otherwise) {
  return invocation.has(flag) ? invocation.value(flag) : otherwise;
}

DepositKind parse_kind(std::string_view text) {
  using enum DepositKind;
  for (const DepositKind kind : {typical, deep, flat, mostly_air, mostly_ore}) {
    if (name(kind) == text) return kind;
  }
  throw InputError(fmt::format(
      "--kind must be typical, deep, flat, mostly-air or mostly-ore, not \"{}\"", text));
}

DepositFormat parse_format(std::string_view text) {
  if (text == "csv") return DepositFormat::csv;
  if (text == "values") return DepositFormat::values;
  throw InputError(fmt::format("--format must be csv or values, not \"{}\"", text));
}

/// The flags that mean here what they mean to `solve`.
Study shared_options(const Invocation& invocation) {
  Study study;
  for (const char* flag : {"grid", "block-size", "threads"}) {
    if (invocation.has(flag)) set_option(study, flag, invocation.value(flag));
  }
  return study;
}

Grid requested_grid(const Invocation& invocation, const ReadSettings& given, DepositKind kind) {
  const Vec3 block_size = given.block_size.value_or(Vec3{10, 10, 10});
  if (given.grid) {
    if (invocation.has("cells"))
      throw InputError("--grid and --cells both give the size; leave one out");
    return Grid(*given.grid, block_size);
  }
  const std::string_view cells = setting(invocation, "cells", "100000");
  return deposit_grid(kind, parse_integer(cells, "--cells", 1, Grid::max_cells), block_size);
}

/// The options with which `pitcut solve` reads the result.
std::string reading_options(const Grid& grid, DepositFormat format) {
  const auto [i, j, k] = grid.counts();
  const auto [x, y, z] = grid.block_size();
  return fmt::format(
      "{} --block-size {},{},{}",
      format == DepositFormat::csv ? "--value value" : fmt::format("--grid {},{},{}", i, j, k), x,
      y, z);
}

void write_to_standard_output(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw Error("cannot write to standard output");
  }
}

int run_generate(const Invocation& invocation) {
  constexpr std::int64_t largest_seed = (std::int64_t{1} << 53) - 1;
  const Deposit deposit{parse_kind(setting(invocation, "kind", "typical")),
                        static_cast<std::uint64_t>(parse_integer(setting(invocation, "seed", "1"),
                                                                 "--seed", 0, largest_seed))};
  const DepositFormat format = parse_format(setting(invocation, "format", "csv"));
  const Study options = shared_options(invocation);
  const Grid grid = requested_grid(invocation, options.read, deposit.kind);
  Context context = invocation.context;
  context.threads = options.threads;
  const std::string_view out = setting(invocation, "out", "/dev/stdout");
  if (out == "/dev/stdout") {
    if (invocation.has("overwrite")) throw InputError("--overwrite needs --out");
    write_deposit(deposit, grid, format, write_to_standard_output, context);
    return 0;
  }
  export_deposit(deposit, grid, format, utf8_path(out), invocation.has("overwrite"), context);
  const auto [i, j, k] = grid.counts();
  print_text(fmt::format("Wrote {} x {} x {} = {} cells. Solve them with:\n  pitcut solve {} {}\n",
                         i, j, k, grid.cell_count(), out, reading_options(grid, format)));
  return 0;
}

}  // namespace

Command generate_command() {
  return {
      .name = "generate",
      .summary = "Write a seeded synthetic deposit of any size",
      .examples =
          "Examples:\n"
          "  pitcut generate --out deposit.csv\n"
          "  pitcut generate --kind deep --seed 7 --cells 1e7 --format values --out deep.txt\n"
          "  pitcut generate --grid 240,240,80 --block-size 5 | gzip > fine.csv.gz",
      .flags = {{"kind", "KIND", "typical (default), deep, flat, mostly-air or mostly-ore"},
                {"seed", "N", "which deposit of that kind; default 1"},
                {"cells", "N", "about this many cells, in the kind's proportions; default 100000"},
                {"grid", "NX,NY,NZ", "exactly this grid; the deposit stretches to fill it"},
                {"block-size", "X,Y,Z", "three lengths, or one for a cube; default 10"},
                {"format", "FORMAT", "csv (default), or values for one value a line"},
                {"threads", "N", "default all"},
                {"out", "FILE", "default standard output"},
                {"overwrite", "", "replaces a file that does not look like a generated deposit"}},
      .run = run_generate,
  };
}

}  // namespace pitcut::cli
