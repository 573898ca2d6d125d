package org.ruingrid.bench.audit;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** Problems of optimal control: with the control switched off, or never worse than that. */
final class ControlProblems {
  private ControlProblems() {}

  private static String book(Transformed claim, double rate, double loading, double capital) {
    return "%s, claim_rate: %s, loading: %s, capital: %s"
        .formatted(claim.yaml(), rate, loading, capital);
  }

  private static Problem problem(
      String model, String kind, Transformed claim, String parameters, Range truth) {
    return new Problem(
        model, kind + ", " + claim.kind(), parameters, claim.amounts(), new Truth.Value(truth));
  }

  private static String offer(Draw draw, double loading) {
    return ", reinsurance: {treaty: %s, loading: %s}"
        .formatted(
            draw.chance(0.5) ? "proportional" : "excess-of-loss",
            Draw.digits(Math.max(0, loading) + draw.between(0.02, 0.5), 3));
  }

  static Problem franchise(Draw draw) {
    Transformed claim = Transformed.draw(draw);
    double loading = draw.profit();
    double capital = claim.ask(draw, loading).capital();
    double most = draw.chance(0.7) ? 0 : Draw.digits(draw.between(0.1, 2) * claim.mean(), 2);
    Range none = claim.ruin(loading, capital);
    return problem(
        "dynamic-franchise",
        most == 0 ? "switched off" : "never worse",
        claim,
        book(claim, draw.between(0.01, 1e6), loading, capital) + ", max_franchise: " + most,
        most == 0 ? none : none.orLess());
  }

  static Problem reinsurance(Draw draw) {
    Transformed claim = Transformed.draw(draw);
    double loading = draw.profit();
    double capital = draw.ask(p -> claim.roughCapital(loading, Math.sqrt(p))).capital();
    boolean isOff = draw.chance(0.5);
    Range none = claim.ruin(loading, capital);
    return problem(
        "dynamic-reinsurance",
        isOff ? "switched off" : "never worse",
        claim,
        book(claim, draw.between(0.01, 1e6), loading, capital)
            + (isOff ? ", reinsurance: {treaty: none}" : offer(draw, loading)),
        isOff ? none : none.orLess());
  }

  static Problem investment(Draw draw) {
    Transformed claim = Transformed.exponential(draw.money());
    double rate = draw.between(0.01, 1e6);
    double loading = draw.loading();
    boolean hasStock = draw.chance(0.7);
    double interest = hasStock && draw.chance(0.3) ? 0 : draw.between(0.005, 0.06);
    double drift = hasStock ? Draw.digits(interest + draw.between(0.02, 0.08), 3) : interest;
    double volatility = draw.uniform(0.1, 0.4);
    InvestmentOde ode =
        new InvestmentOde(rate, (1 + loading) * rate, interest, (drift - interest) / volatility);
    double hump = hasStock ? 0 : Math.max(0, -loading * rate / interest);
    double decay = hump > 0 ? 1 + Math.sqrt(rate / interest) / 3 : ode.decay();
    double capital =
        draw.ask(p -> claim.mean() * (hump * draw.oneOf(0.2, 1, 1) - Math.log(3 * p) * decay))
            .capital();
    Range truth = ode.ruin(capital / claim.mean());
    if (truth.width() == 1 && loading > 0) {
      truth = withInterestByQuadrature(rate, loading, interest, capital / claim.mean());
    }
    // A factor that moves, but changes nothing, takes the solver of two dimensions.
    boolean hasFactor = hasStock && draw.chance(0.1);
    return problem(
        "dynamic-investment",
        hasFactor ? "idle factor" : hasStock ? "stock" : "interest alone",
        claim,
        book(claim, rate, loading, capital)
            + ", market: {drift: %s, interest: %s, volatility: %s%s}"
                .formatted(
                    drift,
                    interest,
                    hasFactor
                        ? "{factor: [-1, 1], value: [%1$s, %1$s]}".formatted(volatility)
                        : volatility,
                    hasFactor ? ", reversion: 1, level: 0, factor_volatility: 0.3" : ""),
        truth);
  }

  /** Segerdahl's integrals, where his incomplete gamma functions underflow. */
  private static Range withInterestByQuadrature(
      double rate, double loading, double interest, double capital) {
    double premium = (1 + loading) * rate;
    DoubleUnaryOperator slope =
        x -> Math.exp((rate / interest - 1) * Math.log1p(interest * x / premium) - x);
    double length = 45 * (1 + loading) / loading;
    double beyond = simpson(slope, capital, capital + length);
    return Range.relative(beyond / (1 + loading + simpson(slope, 0, length)), 1e-8);
  }

  static double simpson(DoubleUnaryOperator function, double from, double to) {
    int cells = 20_000;
    double step = (to - from) / cells;
    return step
        / 3
        * IntStream.rangeClosed(0, cells)
            .mapToDouble(
                i ->
                    (i == 0 || i == cells ? 1 : 2 + 2 * (i % 2))
                        * function.applyAsDouble(from + i * step))
            .sum();
  }

  /** A stock is never worse than none, whatever the claims. */
  static Problem investmentOrNone(Draw draw) {
    Transformed claim = Transformed.draw(draw);
    double loading = draw.profit();
    double capital = draw.ask(p -> claim.roughCapital(loading, Math.sqrt(p))).capital();
    return problem(
        "dynamic-investment",
        "never worse",
        claim,
        book(claim, draw.between(0.01, 1e6), loading, capital)
            + ", market: {drift: 0.06, interest: 0.01, volatility: 0.2}",
        claim.ruin(loading, capital).orLess());
  }

  /**
   * For a completely monotone density one barrier is best (Loeffen): where the slope of the scale
   * function W is least. Its transform is 1 / (κ - δ).
   */
  static Problem dividends(Draw draw) {
    Transformed claim = Transformed.drawMonotone(draw);
    double rate = draw.between(0.01, 1e6);
    double loading = draw.loading();
    double discount = draw.between(0.02, 0.15);
    double premium = (1 + loading) * rate * claim.mean();
    double root = claim.root(rate, premium, discount);
    // W less its growing term e^(Φx) / κ'(Φ) is bounded; κ' comes from a complex step.
    double rise =
        claim.exponent(rate, premium, new Complex(root, 1e-8 * root)).getImaginary()
            / (1e-8 * root);
    UnaryOperator<Complex> rest =
        s ->
            claim
                .exponent(rate, premium, s)
                .subtract(discount)
                .reciprocal()
                .subtract(s.subtract(root).multiply(rise).reciprocal());
    DoubleFunction<Range> scale =
        x ->
            x == 0
                ? Range.around(1 / premium, 0)
                : plus(Laplace.invert(rest, x, 0), Math.exp(root * x) / rise);
    DoubleFunction<Range> slope =
        x ->
            x == 0
                ? Range.relative((rate + discount) / (premium * premium), 1e-14)
                : plus(
                    Laplace.invert(
                        s -> rest.apply(s).multiply(s).subtract(1 / premium - 1 / rise), x, 0),
                    root * Math.exp(root * x) / rise);
    double barrier = leastAt(x -> slope.apply(x).middle(), claim.mean() * 1e-5, 12 / root);
    double capital = Draw.digits(draw.uniform(0, 1.5) * Math.max(barrier, claim.mean()), 3);
    Range above = scale.apply(Math.min(capital, barrier));
    Range below = slope.apply(barrier);
    double paid = Math.max(0, capital - barrier);
    Range truth = new Range(paid + above.low() / below.high(), paid + above.high() / below.low());
    return problem(
        "optimal-dividends",
        "one barrier",
        claim,
        book(claim, rate, loading, capital) + ", discount_rate: " + discount,
        truth.widen(1e-8 * truth.middle()));
  }

  private static Range plus(Range range, double value) {
    return new Range(range.low() + value, range.high() + value);
  }

  /**
   * Where a function with one dip is least: at 0, or between two points, by thirds of the
   * logarithm.
   */
  private static double leastAt(DoubleUnaryOperator function, double from, double to) {
    double low = Math.log(from);
    double high = Math.log(to);
    while (high - low > 1e-6) {
      double gap = (high - low) / 3;
      if (function.applyAsDouble(Math.exp(low + gap))
          < function.applyAsDouble(Math.exp(high - gap))) {
        high -= gap;
      } else {
        low += gap;
      }
    }
    return function.applyAsDouble(0) <= function.applyAsDouble(Math.exp(low)) ? 0 : Math.exp(low);
  }

  /** Avram, Palmowski and Pistorius: Z(x) / Φ - (the integral of Z) - drift / δ. */
  static Problem injections(Draw draw) {
    Transformed claim = Transformed.draw(draw);
    double rate = draw.between(0.01, 1e6);
    double loading = draw.loading();
    double discount = draw.between(0.01, 0.1);
    double premium = (1 + loading) * rate * claim.mean();
    double root = claim.root(rate, premium, discount);
    double drift = loading * rate * claim.mean();
    double decay =
        (Math.sqrt(drift * drift + 2 * discount * rate * claim.square()) - drift) / (2 * discount);
    double capital = draw.ask(p -> -Math.log(p) / 2 * Math.max(decay, claim.mean())).capital();
    // The same transform with the large terms cancelled by hand: u is λ (μ - the tail's transform).
    double atRoot = rate * (claim.mean() - claim.tail().apply(new Complex(root)).getReal());
    UnaryOperator<Complex> transform =
        s -> {
          Complex unpaid = claim.tail().apply(s).negate().add(claim.mean()).multiply(rate);
          Complex exponent = unpaid.add(drift).multiply(s);
          return exponent
              .multiply(atRoot / discount)
              .subtract(unpaid)
              .divide(exponent.subtract(discount))
              .divide(s);
        };
    double noise =
        1e-12
            * rate
            * claim.mean()
            / discount
            * (capital == 0 ? 1e-2 : Math.min(1, discount * capital / Math.abs(drift) + 1e-2));
    Range none =
        (capital == 0
                ? Range.around(atRoot / discount, 0)
                : Laplace.invert(transform, capital, claim.termsAt(capital)))
            .widen(noise);
    int control = draw.whole(0, 5);
    return problem(
        "injections-classical",
        control > 1 ? "switched off" : "never worse",
        claim,
        book(claim, rate, loading, capital)
            + ", discount_rate: "
            + discount
            + (control == 0 ? offer(draw, loading) : control == 1 ? ", interest: 0.01" : ""),
        control > 1 ? none : none.orLess());
  }

  /** With interest the value is a parabolic cylinder function, taken from its integral. */
  static Problem diffusionInjections(Draw draw) {
    Transformed claim = Transformed.gamma(draw.between(0.3, 5), draw.money());
    double rate = draw.between(0.01, 1e6);
    double loading = draw.loading();
    double discount = draw.between(0.01, 0.1);
    double interest = draw.chance(0.4) ? 0 : Draw.digits(discount * draw.between(0.1, 2), 2);
    double drift = loading * rate * claim.mean();
    double variance = rate * claim.square();
    double root = Math.sqrt(drift * drift + 2 * discount * variance);
    double decay = drift > 0 ? variance / (root + drift) : (root - drift) / (2 * discount);
    double capital = draw.ask(p -> -Math.log(p) / 2 * decay).capital();
    double value = decay * Math.exp(-capital / decay);
    if (interest > 0) {
      double pace = Math.sqrt(2 * interest / variance);
      double start = pace * drift / interest;
      double power = discount / interest;
      value =
          Math.exp(logCylinder(power, start, pace * capital) - logCylinder(power - 1, start, 0))
              / (pace * power);
    }
    boolean isOff = draw.chance(0.7);
    Range none = Range.relative(value, interest > 0 ? 1e-9 : 1e-13);
    return problem(
        "injections-diffusion",
        isOff ? "switched off" : "never worse",
        claim,
        book(claim, rate, loading, capital)
            + ", discount_rate: %s, interest: %s, reinsurance: {treaty: proportional, loading: %s%s}"
                .formatted(
                    discount, interest, Math.max(0, loading) + 0.1, isOff ? ", retention: 1" : ""),
        isOff ? none : none.orLess());
  }

  /**
   * The logarithm of the integral of t^power exp(-(t + start + shift)² / 2) over t > 0, less a term
   * that depends on the start alone. Its slope is -power times the integral for power - 1.
   */
  private static double logCylinder(double power, double start, double shift) {
    double centre = start + shift;
    double peak =
        centre > 0
            ? 2 * (power + 1) / (centre + Math.sqrt(centre * centre + 4 * power + 4))
            : (Math.sqrt(centre * centre + 4 * power + 4) - centre) / 2;
    double width = 1 / Math.sqrt(power + 1 + peak * peak);
    double offset = Math.max(0, start);
    DoubleUnaryOperator log =
        u -> {
          double t = peak * Math.exp(u);
          return (power + 1) * Math.log(t) - (t + centre - offset) * (t + centre + offset) / 2;
        };
    double top = log.applyAsDouble(0);
    double sum = 0;
    for (int k = -4000; k <= 400; k++) {
      sum += Math.exp(log.applyAsDouble(k * width / 8) - top);
    }
    return top + Math.log(sum * width / 8);
  }
}
