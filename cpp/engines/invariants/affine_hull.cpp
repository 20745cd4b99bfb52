#include "engines/invariants/affine_hull.h"

#include <algorithm>

#include "chc/linear.h"

namespace catabs {
namespace {

using Row = std::vector<mpz_class>;

std::size_t pivot_of(const Row& row) {
  std::size_t column = row.size() - 2;
  while (row[column] == 0) --column;
  return column;
}

mpz_class residual(const Row& row, const AffineHull::Point& point) {
  mpz_class total = row.back();
  for (std::size_t i = 0; i < point.size(); ++i)
    mpz_addmul(total.get_mpz_t(), row[i].get_mpz_t(), point[i].get_mpz_t());
  return total;
}

/// row := row * own - other * theirs, in lowest terms and with a positive pivot.
void combine(Row& row, const mpz_class& own, const Row& other, const mpz_class& theirs) {
  mpz_class divisor = 0;
  for (std::size_t i = 0; i < row.size(); ++i) {
    row[i] = row[i] * own - other[i] * theirs;
    divisor = gcd(divisor, row[i]);
  }
  if (row[pivot_of(row)] < 0) divisor = -divisor;
  for (mpz_class& entry : row) entry /= divisor;
}

}  // namespace

bool AffineHull::add(const Point& point) {
  if (std::exchange(empty_, false)) {
    for (std::size_t i = 0; i < point.size(); ++i) {
      Row& row = rows_.emplace_back(point.size() + 1);
      row[i] = 1;
      row.back() = -point[i];
    }
    return true;
  }
  // Giving up the violated row with the lowest pivot keeps the echelon form of the others.
  const auto violated =
      std::find_if(rows_.begin(), rows_.end(), [&](const Row& row) { return residual(row, point) != 0; });
  if (violated == rows_.end()) return false;
  const mpz_class excess = residual(*violated, point);
  for (auto row = violated + 1; row != rows_.end(); ++row) {
    if (const mpz_class own = residual(*row, point); own != 0) combine(*row, excess, *violated, own);
  }
  rows_.erase(violated);
  return true;
}

Terms AffineHull::equations(const Terms& variables, const AffineHull* enclosing) const {
  Terms found;
  for (const Row& row : rows_) {
    const auto same_pivot = [&](const Row& other) { return pivot_of(other) == pivot_of(row); };
    if (enclosing != nullptr && std::any_of(enclosing->rows_.begin(), enclosing->rows_.end(), same_pivot))
      continue;
    LinearSum total{.constant = row.back()};
    for (std::size_t i = 0; i < variables.size(); ++i) {
      if (row[i] != 0) total.parts.emplace_back(variables[i], row[i]);
    }
    found.push_back(to_comparison(Op::Eq, total, Sort::integer()));
  }
  return found;
}

}  // namespace catabs
