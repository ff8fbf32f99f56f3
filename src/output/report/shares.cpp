#include "output/report/shares.hpp"

#include <map>
#include <utility>

#include "support/runtime.hpp"

namespace pitcut::results {

std::vector<Share> shares_of(const LoadedStudy& loaded, std::span<const PitNumber> pit_of_cell,
                             std::span<const PitNumber> pushback_of_cell, const Context& context) {
  constexpr Cell between_checks = 1 << 20;
  const std::shared_ptr<const Ledger> ledger = ledger_of(loaded);
  const Quantities nothing = ledger->nothing();
  std::map<std::pair<PitNumber, PitNumber>, Quantities> sums;
  auto last = sums.end();  // neighbours are mostly in one share
  for (Cell cell = 0; cell < pit_of_cell.size(); ++cell) {
    if (cell % between_checks == 0) throw_if_stopped(context);
    if (pit_of_cell[cell] == 0) continue;
    const std::pair<PitNumber, PitNumber> key{
        pit_of_cell[cell], pushback_of_cell.empty() ? PitNumber{0} : pushback_of_cell[cell]};
    if (last == sums.end() || last->first != key) last = sums.try_emplace(key, nothing).first;
    ledger->add(cell, last->second);
  }
  std::vector<Share> shares;
  shares.reserve(sums.size());
  for (auto& [key, sum] : sums) shares.push_back({key.first, key.second, std::move(sum)});
  return shares;
}

}  // namespace pitcut::results
