// VOLK's spiral kernel on 1024 bits of the (133,171) code: the trellis pass alone, with no source, channel or traceback.
// Prints payload megabits per second.
#include <volk/volk.h>
#include <volk/volk_alloc.hh>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <random>

int main() {
  const unsigned bits = 1024, tail = 6, states = 64, frames = 150000;
  volk::vector<unsigned char> before(states), after(states), branches(states), symbols(2 * (bits + tail));
  volk::vector<unsigned char> decisions(states / 8 * (bits + tail));

  // VOLK writes the polynomials with the newest input last.
  const unsigned polynomials[] = {0155, 0117};
  for (unsigned i = 0; i < states; i++) {
    branches[i] = __builtin_parity(2 * (i % (states / 2)) & polynomials[i / (states / 2)]) ? 255 : 0;
  }
  std::mt19937 random(1);
  std::generate(symbols.begin(), symbols.end(), random);

  const auto start = std::chrono::steady_clock::now();
  for (unsigned frame = 0; frame < frames; frame++) {
    std::fill(before.begin(), before.end(), 63);
    before[0] = 0;
    volk_8u_x4_conv_k7_r2_8u_manual(
        after.data(), before.data(), symbols.data(), decisions.data(), bits, tail, branches.data(), "spiral");
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  std::printf("%f\n", 1e-6 * bits * frames / elapsed.count());
}
