package org.ruingrid.solvers.book;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.ruingrid.solvers.RandomLaws;
import org.ruingrid.solvers.contract.AnnualTerms;
import org.ruingrid.solvers.contract.Cover;
import org.ruingrid.solvers.contract.Price;
import org.ruingrid.solvers.contract.Programme;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.loss.ClaimCount;

/** Seeded books that need no simulation: lines, counts and treaties in combination. */
final class RandomBooks {
  private RandomBooks() {}

  static Book of(int seed) {
    SplittableRandom random = RandomLaws.random(seed);
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i <= seed % 2; i++) {
      lines.add(new Line(claim(random), count(random), programme(random)));
    }
    Optional<Cover.StopLoss> beside = Optional.of(stopLoss(random)).filter(unused -> seed % 6 == 1);
    Book book = new Book(lines, beside, new Dependence.CommonShock(seed % 4 == 3 ? 0.1 : 0));
    return book.whySimulated(viewOf(seed)).isEmpty()
        ? book
        : Book.of(new Line(claim(random), count(random), Programme.NONE));
  }

  static View viewOf(int seed) {
    return seed % 5 == 4 ? View.CEDED : View.NET;
  }

  private static <T> T pick(SplittableRandom random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static Law claim(SplittableRandom random) {
    return pick(
        random,
        List.of(
            Laws.gamma(2, 5000),
            Laws.lognormal(9, 0.8),
            Laws.pareto(2.5, 15_000),
            Laws.exponential(12_000).cappedAt(30_000),
            Laws.discrete(new double[] {5000, 10_000, 40_000}, new double[] {0.6, 0.3, 0.1})
                .times(1.1)));
  }

  private static ClaimCount count(SplittableRandom random) {
    return pick(
        random,
        List.of(
            ClaimCount.poisson(2),
            ClaimCount.poisson(8),
            new ClaimCount(4, 3),
            ClaimCount.binomial(12, 0.3),
            ClaimCount.binomial(3, 1)));
  }

  private static Cover.StopLoss stopLoss(SplittableRandom random) {
    return new Cover.StopLoss(
        pick(random, List.of(55_000.0, 90_000.0)),
        44_000,
        pick(random, List.of(1.0, 0.9)),
        Price.FAIR);
  }

  private static Programme programme(SplittableRandom random) {
    AnnualTerms terms =
        pick(
            random,
            List.of(
                AnnualTerms.NONE,
                new AnnualTerms(11_000, POSITIVE_INFINITY, List.of()),
                new AnnualTerms(0, 22_000, List.of()),
                AnnualTerms.reinstated(0, 11_000, List.of(1.0))));
    List<Cover> covers =
        new ArrayList<>(List.of(new Cover.Layer(11_000, 11_000, terms, 1, new Price.Loading(0.3))));
    if (random.nextInt(3) == 0) {
      covers.add(new Cover.QuotaShare(0.8, 1, Price.FAIR));
    }
    if (random.nextInt(5) == 0) {
      covers.add(stopLoss(random));
    }
    return Programme.of(covers);
  }
}
