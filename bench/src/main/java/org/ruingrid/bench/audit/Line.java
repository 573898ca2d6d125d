package org.ruingrid.bench.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * A line of business with its programme.
 *
 * @param claim as the policy pays it
 * @param policy that entry after a comma, or nothing
 * @param cut the part that a quota share leaves; 1 without one
 */
record Line(
    Claim claim,
    String policy,
    Frequency count,
    double cut,
    Price quotaPrice,
    List<Layer> layers,
    Optional<Cover> stopLoss) {
  /**
   * What a period costs.
   *
   * @param left the claims less all recoveries
   * @param charged the reinstatement premiums
   */
  record Year(double gross, double left, double charged) {
    double loss(View view) {
      return switch (view) {
        case GROSS -> gross;
        case NET -> left + charged;
        case CEDED -> Unit.exact(gross - left);
      };
    }

    Year plus(Year other) {
      return new Year(
          Unit.exact(gross + other.gross), Unit.exact(left + other.left), charged + other.charged);
    }

    Year after(Optional<Cover> stop) {
      return stop.isEmpty()
          ? this
          : new Year(gross, Unit.exact(left - stop.get().recovery(left)), charged);
    }
  }

  static Line bare(Claim claim, String policy, Frequency count) {
    return new Line(claim, policy, count, 1, Price.FAIR, List.of(), Optional.empty());
  }

  Line with(List<Layer> otherLayers, Optional<Cover> otherStopLoss) {
    return new Line(claim, policy, count, cut, quotaPrice, otherLayers, otherStopLoss);
  }

  Line with(Frequency otherCount) {
    return new Line(claim, policy, otherCount, cut, quotaPrice, layers, stopLoss);
  }

  int treaties() {
    return (cut < 1 ? 1 : 0) + layers.size() + (stopLoss.isPresent() ? 1 : 0);
  }

  boolean hasAnnualTerms() {
    return layers.stream().anyMatch(Layer::isAnnual);
  }

  /** Takes the sum of the claims, that of each layer's losses, and each layer's premium. */
  Year settle(double gross, double[] losses, double[] premiums) {
    double left = cut * gross;
    double charged = 0;
    for (int i = 0; i < layers.size(); i++) {
      left -= layers.get(i).annual().recovery(losses[i]);
      charged += premiums[i] * layers.get(i).charged(losses[i]);
    }
    return new Year(Unit.exact(gross), Unit.exact(left), charged).after(stopLoss);
  }

  /** One claim's part in a view, before annual terms and stop-losses. */
  Payment perClaim(View view) {
    DoubleUnaryOperator kept =
        y -> cut * y - layers.stream().mapToDouble(each -> each.cover().recovery(cut * y)).sum();
    DoubleStream kinks = layers.stream().flatMapToDouble(layer -> layer.cover().ends());
    return new Payment(
        claim,
        view == View.GROSS
            ? Piecewise.IDENTITY
            : Piecewise.of(
                view == View.NET ? kept : y -> y - kept.applyAsDouble(y), kinks.map(z -> z / cut)));
  }

  /** One claim's loss to the whole of a layer. */
  Payment lossTo(Layer layer) {
    return new Payment(
        claim,
        Piecewise.of(y -> layer.cover().loss(cut * y), layer.cover().ends().map(z -> z / cut)));
  }

  static String layerName(int layer) {
    return "layer" + (layer + 1);
  }

  String yaml(Unit unit) {
    List<String> treaties = new ArrayList<>();
    stopLoss.ifPresent(cover -> treaties.add("stop: {" + cover.yaml("stop-loss", unit) + "}"));
    for (int i = 0; i < layers.size(); i++) {
      treaties.add(layerName(i) + ": {" + layers.get(i).yaml(unit) + "}");
    }
    if (cut < 1) {
      treaties.add("quota: {treaty: proportional, retention: " + cut + quotaPrice.yaml(unit) + "}");
    }
    return "claims: {"
        + claim.keys()
        + "}"
        + policy
        + count.yaml()
        + (treaties.isEmpty() ? "" : ", programme: {" + String.join(", ", treaties) + "}");
  }

  String kind() {
    return count.kind()
        + " of "
        + claim.kind()
        + (cut < 1 ? ", quota share" : "")
        + layers.stream()
            .map(layer -> layer.isAnnual() ? ", annual layer" : ", layer")
            .collect(Collectors.joining())
        + (stopLoss.isPresent() ? ", stop-loss" : "");
  }
}
