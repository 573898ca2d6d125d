package org.ruingrid.bench.audit;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** Adds up lines that are independent but for a common shock on their Poisson means. */
final class Convolution {
  private final List<Compound> lines;
  private final List<Mesh> laws;
  private final double shock;
  private final Spectrum spectrum;
  private final List<Complex[]> transforms;

  /** Takes the law of each line's loss, or under the shock that of one payment. */
  Convolution(List<Compound> lines, List<Mesh> laws, double shock) {
    this.lines = lines;
    this.laws = laws;
    this.shock = shock;
    spectrum = new Spectrum(laws.get(0).masses().length);
    transforms =
        laws.size() == 1
            ? List.of()
            : laws.stream().map(law -> spectrum.of(k -> law.masses()[k])).toList();
  }

  double[] masses() {
    return laws.size() == 1 ? laws.get(0).masses() : spectrum.masses(k -> without(-1, k));
  }

  /** E[the loss of one of several lines; the sum is at a node]. */
  double[] part(int line) {
    Mesh law = laws.get(line);
    Complex[] weighted = spectrum.of(k -> k * law.step() * law.masses()[k]);
    return spectrum.masses(k -> weighted[k].multiply(without(line, k)));
  }

  /** The derivative of the sum's transform by that of a line's law; for -1, the transform. */
  private Complex without(int line, int frequency) {
    Complex product = Complex.ONE;
    Complex exponent = Complex.ZERO;
    for (int i = 0; i < lines.size(); i++) {
      Complex transform = transforms.get(i)[frequency];
      if (lines.get(i).isShocked()) {
        exponent = exponent.add(transform.subtract(1).multiply(lines.get(i).count().mean()));
      } else if (i != line) {
        product = product.multiply(transform);
      }
    }
    if (exponent.equals(Complex.ZERO)) {
      return product;
    }
    product = product.multiply(new Count(1, 1 / shock).logPgf(exponent).exp());
    return line >= 0 && lines.get(line).isShocked()
        ? product.multiply(lines.get(line).count().mean()).divide(exponent.multiply(-shock).add(1))
        : product;
  }
}
