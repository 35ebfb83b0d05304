// Prints Eigen's best time in nanoseconds to invert a random matrix of the given size.
#include <Eigen/Dense>
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <string>

int main(int argc, char** argv) {
  if (argc != 2) return 1;
  const int size = std::stoi(argv[1]), calls = 1 + 100000 / (size * size);
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Random(size, size), inverse(size, size);
  double best = 1e300;
  for (int round = 0; round < 40; round++) {
    const auto start = std::chrono::steady_clock::now();
    for (int call = 0; call < calls; call++) {
      inverse = matrix.inverse();
      matrix.swap(inverse);
    }
    best = std::min(
        best, std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count());
  }
  std::printf("%g %g\n", best / calls, matrix(0, 0));
}
