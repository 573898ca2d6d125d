package org.ruingrid.bench.audit;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Simulates the periods of a book, claim by claim. */
final class Years {
  private final Book book;
  private final double[][] premiums;
  private final RandomGenerator random;

  /** Takes the premium of each layer of each line. */
  Years(Book book, double[][] premiums, long seed) {
    this.book = book;
    this.premiums = premiums;
    random = new SplittableRandom(seed);
  }

  /** The sum of the lines, after the book's stop-loss. */
  Line.Year total(Line.Year[] lines) {
    Line.Year sum = lines[0];
    for (int i = 1; i < lines.length; i++) {
      sum = sum.plus(lines[i]);
    }
    return sum.after(book.stopLoss());
  }

  /** Some periods, by line. Under a copula they depend on each other, but not on other calls. */
  List<Line.Year[]> next(int count) {
    List<Line.Year[]> years = new ArrayList<>();
    for (int n = 0; n < count; n++) {
      double factor =
          book.shock() == 0 ? 1 : book.shock() * Variates.gamma(random, 1 / book.shock());
      Line.Year[] year = new Line.Year[book.lines().size()];
      Arrays.setAll(year, i -> year(book.lines().get(i), premiums[i], factor));
      years.add(year);
    }
    book.copula().ifPresent(copula -> join(years, copula));
    return years;
  }

  private Line.Year year(Line line, double[] linePremiums, double factor) {
    int claims =
        book.isShocked(line)
            ? Variates.poisson(random, factor * line.count().mean())
            : line.count().sample(random);
    double gross = 0;
    double[] losses = new double[line.layers().size()];
    for (int n = 0; n < claims; n++) {
      double claim = line.claim().sample(random);
      gross += claim;
      for (int i = 0; i < losses.length; i++) {
        losses[i] += line.layers().get(i).cover().loss(line.cut() * claim);
      }
    }
    return line.settle(gross, losses, linePremiums);
  }

  /** Gives each line's periods the ranks of a sample from the copula. */
  private void join(List<Line.Year[]> years, Dependence.Copula copula) {
    int size = book.lines().size();
    double apart = Math.sqrt(1 - copula.correlation());
    double together = Math.sqrt(1 + (size - 1) * copula.correlation());
    double[][] scores = new double[size][years.size()];
    for (int n = 0; n < years.size(); n++) {
      double[] normals = new double[size];
      double mean = 0;
      for (int i = 0; i < size; i++) {
        normals[i] = random.nextGaussian();
        mean += normals[i] / size;
      }
      double half = copula.freedom() / 2;
      double scale = half == POSITIVE_INFINITY ? 1 : Math.sqrt(half / Variates.gamma(random, half));
      for (int i = 0; i < size; i++) {
        scores[i][n] = scale * (apart * (normals[i] - mean) + together * mean);
      }
    }
    for (int i = 0; i < size; i++) {
      int line = i;
      List<Line.Year> sorted =
          years.stream()
              .map(year -> year[line])
              .sorted(Comparator.comparingDouble(Line.Year::gross))
              .toList();
      double[] ranked = Arrays.stream(scores[i]).sorted().toArray();
      for (int n = 0; n < years.size(); n++) {
        years.get(n)[i] = sorted.get(Arrays.binarySearch(ranked, scores[i][n]));
      }
    }
  }
}
