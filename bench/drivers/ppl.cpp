// ppl pairwise|exact < INPUT. The workload and its input are explained in unions.mjs.
#include "../harness/report.h"
#include <iostream>
#include <ppl.hh>
#include <vector>

using namespace Parma_Polyhedra_Library;
using Union = Pointset_Powerset<Rational_Box>;
using Bounds = std::vector<long>;

static std::vector<Bounds> readRows(int count, int length) {
  std::vector<Bounds> rows(count, Bounds(length));
  for (Bounds &row : rows)
    for (long &number : row) std::cin >> number;
  return rows;
}

static Rational_Box boxOf(const Bounds &bounds) {
  Rational_Box box(bounds.size() / 2);
  for (size_t axis = 0; axis < bounds.size() / 2; axis++) {
    box.add_constraint(Variable(axis) >= bounds[2 * axis]);
    box.add_constraint(Variable(axis) <= bounds[2 * axis + 1]);
  }
  return box;
}

struct Results {
  Union join, meet;
  std::string inclusions;
};

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  bool isExact = std::string(argv[1]) == "exact";
  int axes, count, probeCount;
  std::cin >> axes >> count >> probeCount;
  auto first = readRows(count, 2 * axes), second = readRows(count, 2 * axes), probes = readRows(probeCount, 2 * axes);
  auto unionOf = [&](const std::vector<Bounds> &boxes) {
    Union all(axes, EMPTY);
    for (const Bounds &bounds : boxes) all.add_disjunct(boxOf(bounds));
    return all;
  };
  auto leq = [&](const Union &a, const Union &b) { return (isExact ? b.geometrically_covers(a) : b.contains(a)) ? "1" : "0"; };
  report(
      [&] {
        Union a = unionOf(first), b = unionOf(second);
        Results results{a, a, ""};
        results.join.upper_bound_assign(b);
        results.meet.intersection_assign(b);
        results.inclusions = std::string(leq(a, results.join)) + leq(results.meet, a) + leq(a, b);
        return results;
      },
      [&](Results &results) {
        std::string answer = results.inclusions + " ";
        for (const Bounds &probe : probes) {
          Union point = unionOf({probe});
          answer += std::to_string(!results.join.is_disjoint_from(point) + !results.meet.is_disjoint_from(point));
        }
        return answer;
      });
}
