// The chain that `retx simulate --code conv --ebn0 4` runs, in IT++. Prints payload megabits per second.
#include <itpp/itcomm.h>

#include <chrono>
#include <cstdio>

int main() {
  const int bits = 1024, frames = 2000;
  const double n0 = 2.0 * (bits + 6) / bits / itpp::inv_dB(4.0);

  itpp::Convolutional_Code code;
  code.set_generator_polynomials(itpp::ivec("0133 0171"), 7);
  itpp::BPSK bpsk;
  itpp::AWGN_Channel channel(n0 / 2);
  itpp::BERC counter;

  const auto start = std::chrono::steady_clock::now();
  for (int frame = 0; frame < frames; frame++) {
    const itpp::bvec payload = itpp::randb(bits);
    counter.count(payload, code.decode_tail(channel(bpsk.modulate_bits(code.encode_tail(payload)))));
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;

  // A chain that does not decode is no peer.
  if (counter.get_errorrate() > 1e-3) return 1;
  std::printf("%f\n", 1e-6 * bits * frames / elapsed.count());
}
