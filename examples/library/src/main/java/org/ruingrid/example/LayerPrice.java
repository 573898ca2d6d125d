package org.ruingrid.example;

import java.util.List;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.book.LayerLoss;
import org.ruingrid.solvers.contract.AnnualTerms;
import org.ruingrid.solvers.contract.Cover;
import org.ruingrid.solvers.contract.Price;
import org.ruingrid.solvers.law.Law;
import org.ruingrid.solvers.law.Laws;
import org.ruingrid.solvers.loss.ClaimCount;

/** A layer of 100 above 100, with an annual deductible of 100 and two paid reinstatements. */
public final class LayerPrice {
  private LayerPrice() {}

  static Estimate solve() {
    AnnualTerms terms = AnnualTerms.reinstated(100, 100, List.of(1.0, 1.0));
    Cover.Layer layer = new Cover.Layer(100, 100, terms, 1, Price.FAIR);
    Law claim = Laws.singlePareto(1.2, 100);
    return LayerLoss.quote(claim, ClaimCount.poisson(0.5), layer, new Tolerance(1e-5)).premium();
  }

  public static void main(String[] args) {
    System.out.println(solve());
  }
}
