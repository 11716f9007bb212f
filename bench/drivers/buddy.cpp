// buddy WORKLOAD SIZE NODES CACHE. The workloads are explained in bdd.mjs.
#include "../harness/report.h"
#include <bdd.h>
#include <cstdlib>
#include <map>
#include <vector>

using Roots = std::vector<bdd>;

static bdd literal(int variable, bool value) { return value ? bdd_ithvar(variable) : bdd_nithvar(variable); }

static Roots queens(int n) {
  bdd_setvarnum(n * n);
  bdd board = bddtrue;
  for (int row = 0; row < n; row++) {
    bdd some = bddfalse;
    for (int column = 0; column < n; column++) {
      bdd cube = bddtrue;
      for (int index = n * n - 1; index >= 0; index--) {
        int down = std::abs(index / n - row), across = std::abs(index % n - column);
        if (down == 0 || across == 0 || down == across) cube &= literal(index, down == 0 && across == 0);
      }
      some |= cube;
    }
    board &= some;
  }
  return {board};
}

static Roots multiplier(int n) {
  bdd_setvarnum(2 * n);
  Roots sum(2 * n, bddfalse);
  for (int row = 0; row < n; row++) {
    bdd carry = bddfalse;
    for (int column = 0; column < n; column++) {
      bdd product = bdd_ithvar(row) & bdd_ithvar(n + column);
      bdd half = sum[row + column] ^ product;
      sum[row + column] = half ^ carry;
      carry = bdd_ite(half, carry, product);
    }
    sum[row + n] = carry;
  }
  return sum;
}

static Roots ring(int n) {
  bdd_setvarnum(6 * n);
  auto now = [](int bit) -> bdd { return bdd_ithvar(2 * bit); };
  auto move = [&](bdd guard, std::map<int, bool> update) {
    bdd relation = bddtrue;
    for (int bit = 3 * n - 1; bit >= 0; bit--) {
      relation &= update.count(bit) ? literal(2 * bit + 1, update[bit]) : bdd_biimp(now(bit), bdd_ithvar(2 * bit + 1));
    }
    return relation & guard;
  };
  bdd transition = bddfalse;
  for (int cycler = 0; cycler < n; cycler++) {
    int offered = 3 * cycler, task = offered + 1, holding = offered + 2;
    bdd start = move(now(offered) & !now(task), {{offered, false}, {task, true}, {holding, true}});
    bdd pass = move(now(holding), {{holding, false}, {3 * ((cycler + 1) % n), true}});
    bdd finish = move(now(task), {{task, false}});
    transition |= start | pass | finish;
  }
  bdd current = bddtrue, reached = bddtrue;
  bddPair *unprime = bdd_newpair();
  for (int bit = 3 * n - 1; bit >= 0; bit--) {
    current &= now(bit);
    reached &= literal(2 * bit, bit == 0);
    bdd_setpair(unprime, 2 * bit + 1, 2 * bit);
  }
  for (;;) {
    bdd more = reached | bdd_replace(bdd_relprod(reached, transition, current), unprime);
    if (more == reached) return {reached};
    reached = more;
  }
}

int main(int argc, char **argv) {
  if (argc != 5) return 2;
  std::map<std::string, Roots (*)(int)> workloads{{"queens", queens}, {"multiplier", multiplier}, {"ring", ring}};
  report(
      [&] {
        bdd_init(std::atoi(argv[3]), std::atoi(argv[4]));
        bdd_setmaxincrease(1 << 26);
        bdd_gbc_hook(nullptr);
        return workloads.at(argv[1])(std::atoi(argv[2]));
      },
      [](Roots &roots) {
        std::string answer = std::to_string(bdd_anodecount(roots.data(), roots.size())) + " nodes; log2 of models:";
        for (const bdd &root : roots) answer += " " + std::to_string(bdd_satcountln(root));
        return answer;
      });
}
