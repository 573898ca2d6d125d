package org.ruingrid.solvers.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.ruingrid.solvers.contract.Placement.OnClaims;
import org.ruingrid.solvers.contract.Placement.OnPeriod;
import org.ruingrid.solvers.law.Bend;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;

/**
 * What is bought for a book: its treaties in the order in which they apply. It knows no law and no
 * method, and every engine takes its arithmetic from here.
 *
 * @param kept for each line, what the treaties without annual terms leave of a claim
 * @param defaultProbabilities for each line, the chance that no treaty pays on a claim
 */
public record Structure(
    List<Placement> placements, List<Bend> kept, List<Double> defaultProbabilities) {
  public static Structure of(Programme programme) {
    return of(List.of(programme), Optional.empty());
  }

  /** Takes the programme of each line, and a stop-loss on the sum of all. */
  public static Structure of(List<Programme> lines, Optional<Cover.StopLoss> beside) {
    List<Placement> placements = new ArrayList<>();
    List<Bend> kept = new ArrayList<>();
    List<Double> defaults = new ArrayList<>();
    List<Integer> all = new ArrayList<>();
    for (Programme programme : lines) {
      int line = all.size();
      Bend left = Bend.IDENTITY;
      for (Cover.QuotaShare quota : programme.quotas()) {
        placements.add(new OnClaims(quota, line, left));
        left = Bend.linear(quota.kept()).after(left);
      }
      // Layers are of one order: each sees the same claim.
      Bend seen = left;
      for (Cover.Layer layer : programme.layers()) {
        OnClaims placed = new OnClaims(layer, line, seen);
        placements.add(placed);
        left = layer.isAnnual() ? left : left.plus(-1, layer.recovery().after(placed.counted()));
      }
      programme
          .stopLoss()
          .ifPresent(stop -> placements.add(new OnPeriod(stop, List.of(line), false)));
      kept.add(left);
      defaults.add(programme.defaultProbability());
      all.add(line);
    }
    beside.ifPresent(stop -> placements.add(new OnPeriod(stop, List.copyOf(all), true)));
    return new Structure(List.copyOf(placements), List.copyOf(kept), List.copyOf(defaults));
  }

  /** The treaties that apply before one on a period's sum. */
  public Structure before(OnPeriod placement) {
    return new Structure(
        placements.subList(0, placements.indexOf(placement)), kept, defaultProbabilities);
  }

  /** The treaties on the claims of a line. */
  public List<OnClaims> onClaims(int line) {
    List<OnClaims> own = new ArrayList<>();
    for (Placement placement : placements) {
      if (placement instanceof OnClaims each && each.line() == line) {
        own.add(each);
      }
    }
    return own;
  }

  /** Those of them that have annual terms. */
  public List<OnClaims> annual(int line) {
    List<OnClaims> own = onClaims(line);
    own.removeIf(each -> !each.cover().isAnnual());
    return own;
  }

  /** The treaty on the sum of a line alone. */
  public Optional<OnPeriod> onPeriodOf(int line) {
    return onPeriod(each -> !each.isBesideLines() && each.lines().contains(line));
  }

  /** The treaty on the sum of all lines. */
  public Optional<OnPeriod> besideLines() {
    return onPeriod(OnPeriod::isBesideLines);
  }

  private Optional<OnPeriod> onPeriod(Predicate<OnPeriod> test) {
    for (Placement placement : placements) {
      if (placement instanceof OnPeriod each && test.test(each)) {
        return Optional.of(each);
      }
    }
    return Optional.empty();
  }

  /** What a gross claim adds to an account through the treaties without annual terms. */
  public Bend perClaim(int line, Account account) {
    return of(account, kept.get(line));
  }

  private static Bend of(Account account, Bend retained) {
    return Bend.linear(account.onClaims() + account.onRecoveries())
        .plus(-account.onRecoveries(), retained);
  }

  /** The law of {@link #perClaim}, for reinsurers that may default. */
  public Law perClaim(int line, Account account, Law claim) {
    return mixed(
        claim,
        perClaim(line, account),
        Bend.linear(account.onClaims()),
        account == Account.GROSS ? 0 : defaultProbabilities.get(line));
  }

  static Law mixed(Law claim, Bend usual, Bend onDefault, double chance) {
    return chance == 0
        ? usual.of(claim)
        : Laws.mixture(
            List.of(usual.of(claim), onDefault.of(claim)), new double[] {1 - chance, chance});
  }

  /**
   * An account in a period with one claim only, by its gross amount, without additional premiums.
   * Its last slope is the share of a very large claim that the account bears in any period.
   */
  public Bend ofLoneClaim(int line, Account account) {
    Bend retained = kept.get(line);
    for (Placement placement : placements) {
      if (placement instanceof OnClaims each && each.line() == line && each.cover().isAnnual()) {
        retained = retained.plus(-1, each.cover().recovery().after(each.counted()));
      } else if (placement instanceof OnPeriod each && each.lines().contains(line)) {
        retained = retained.plus(-1, each.cover().recovery().after(retained));
      }
    }
    return of(account, retained);
  }
}
