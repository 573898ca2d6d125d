package org.ruingrid.solvers.control;

/**
 * One equation of an {@link InjectionMesh}: the sum of {@code weights[j]} times the drop of V over
 * cell j, for j from {@code first} to the equation's own, plus {@code constant}, equals δV.
 *
 * <p>At each node (c + mx) V' + λ (E V(x - Y) - V) = δV. An equation blends that of its node with
 * that of a neighbour, on the side to which the surplus drifts. It comes in two forms, because the
 * accurate one is not monotone, and a search for the best action would exploit its wiggles.
 */
final class InjectionEquation {
  /** What V is between the nodes. */
  private enum Shape {
    LINE,
    PARABOLA,
    CUBIC
  }

  final double[] weights;
  int first;
  double constant;

  /** The number of stop losses looked up so far. */
  long work;

  private final Controls controls;
  private final Injections.Rates rates;
  private final double[] nodes;
  private final double[] middles;
  private int own;
  private double action;
  private Shape shape = Shape.LINE;

  InjectionEquation(Controls controls, Injections.Rates rates, double[] nodes, double[] middles) {
    this.controls = controls;
    this.rates = rates;
    this.nodes = nodes;
    this.middles = middles;
    weights = new double[middles.length];
  }

  /** The action of a node's equation belongs to the middle of the cell above that node. */
  private double actionAt(double chosen, int equation, int node) {
    return controls.moved(chosen, nodes[node] / middles[equation]);
  }

  double drift(double chosen, int equation, int node) {
    return controls.premium(actionAt(chosen, equation, node)) + rates.interest() * nodes[node];
  }

  private double width(int cell) {
    return nodes[cell + 1] - nodes[cell];
  }

  /** Starts an equation. At 0, injections also make up for a negative premium, and that ends it. */
  private boolean start(double chosen, int i) {
    own = i;
    action = chosen;
    first = i;
    weights[i] = 0;
    constant = 0;
    shape = Shape.LINE;
    if (i > 0 || drift(chosen, 0, 0) > 0) {
      return true;
    }
    constant =
        controls.gross().claimRate() * controls.claim(actionAt(chosen, 0, 0)).stopLoss(0)
            - drift(chosen, 0, 0);
    return false;
  }

  /** The claims over one cell's width, at a node. */
  private KeptClaim.Walk nearest(int node, double width) {
    KeptClaim.Walk cell = controls.claim(actionAt(action, own, node)).walk();
    cell.advance(width, width);
    return cell;
  }

  /**
   * The form for choosing actions. It is centred in its cell as far as it stays monotone, and turns
   * into central differences in cells far wider than the claims.
   */
  void buildMonotone(double chosen, int i) {
    if (!start(chosen, i)) {
      return;
    }
    double drift = drift(chosen, i, i);
    int cell = drift > 0 ? i : i - 1;
    int other = drift > 0 ? i + 1 : i - 1;
    KeptClaim.Walk near = nearest(other, width(cell));
    double paid = controls.gross().claimRate() * near.weight;
    shape = drift > 0 && i > 0 ? Shape.PARABOLA : Shape.LINE;
    double crowding =
        shape == Shape.PARABOLA && paid > 0 ? 2 * near.skew / (width(cell) * near.weight) : 0;
    double centring =
        Math.min(
            (1 - crowding * crowding) / 2,
            0.9 * Math.abs(drift) / (paid + rates.discount() * width(cell)));
    blend(cell, other, centring);
    if (shape == Shape.PARABOLA) {
      moveUpwind(drift - paid);
    }
  }

  /**
   * Where the drift outweighs the spread across a cell, central differences ring. The equation then
   * moves along the drift, by its own derivative, until both neighbours count positively again.
   */
  private void moveUpwind(double profit) {
    int cell = profit > 0 ? own : own - 1;
    int against = profit > 0 ? own - 1 : own;
    double excess = profit > 0 ? -weights[own - 1] : weights[own];
    if (excess > 0 && profit != 0) {
      double gap = middles[own] - middles[own - 1];
      double distance = Math.min(excess * gap * width(against) / Math.abs(profit), width(cell) / 2);
      addMeanSlope(own, excess * width(against));
      addMeanSlope(own - 1, -excess * width(against));
      addWeight(
          cell,
          Math.copySign(distance, profit) * (rates.discount() - rates.interest()) / width(cell));
    }
  }

  /**
   * The form for valuing them. Both nodes' equations are exact for a cubic, however the cells
   * compare with the claims, so the blend only has to be stable.
   */
  void buildAccurate(double chosen, int i) {
    if (!start(chosen, i)) {
      return;
    }
    shape = Shape.CUBIC;
    KeptClaim.Walk near = nearest(i, width(i));
    double rate = controls.gross().claimRate();
    // Péclet's number: how far the loss across a cell outweighs the spread of the claims within it.
    double loss = rate * near.weight + rates.discount() * width(i) / 2 - drift(chosen, i, i);
    double peclet =
        loss > 0 ? loss / Math.max(0, rate * (near.weight / 2 - near.skew / width(i))) : 0;
    double offset = Math.max(i == 0 ? 0 : -0.5, 0.5 - peclet / 3);
    blend(offset < 0 ? i - 1 : i, offset < 0 ? i - 1 : i + 1, Math.abs(offset));
  }

  /** Adds the equations of the own node and of another, with the cell between them. */
  private void blend(int cell, int other, double share) {
    addNode(own, cell, 1 - share);
    if (share > 0) {
      addNode(other, cell, share);
      addWeight(cell, (other - own) * share * rates.discount());
    }
  }

  /** Adds a share of a node's equation, without δV. Below 0, V' is -1. */
  private void addNode(int node, int beside, double share) {
    double drift = share * drift(action, own, node);
    double across = width(beside);
    // The premium and the nearest claims all but cancel, so they must see the same polynomial.
    addSlope(
        beside,
        own - 2,
        drift,
        drift * (node > beside ? across : -across) / 2,
        drift * across * across / 6);
    double rate = -share * controls.gross().claimRate();
    KeptClaim.Walk cell = controls.claim(actionAt(action, own, node)).walk();
    double negligible = 1e-18 * cell.left;
    int j = node - 1;
    for (; j >= 0 && cell.left > negligible; j--) {
      double width = width(j);
      cell.advance(nodes[node] - nodes[j], width);
      double square = cell.skew == 0 ? 0 : cell.weight * width * width / 6 - cell.bend;
      addSlope(
          j, j == node - 1 ? own - 2 : j - 1, rate * cell.weight, rate * cell.skew, rate * square);
    }
    if (j < 0) {
      constant -= rate * cell.left;
    }
    work += node - j + 3 * Math.min(node - j, 300) + 8;
  }

  /**
   * Adds an integral of V' over cell j, from the polynomial over three cells from {@code lowest}
   * on. The weight is given by its integrals against 1, t and t² - width² / 12, where t counts from
   * the middle.
   */
  private void addSlope(int j, int lowest, double flat, double linear, double square) {
    addMeanSlope(j, flat);
    if (shape == Shape.LINE || (linear == 0 && square == 0) || own == 0) {
      return;
    }
    // Divided differences of V: the second on the upper three nodes, and the third on all four.
    int a = Math.min(Math.max(shape == Shape.CUBIC ? 0 : -1, lowest), own - 2);
    double third =
        a < 0 || shape == Shape.PARABOLA
            ? 0
            : (2 * linear * (3 * middles[j] - nodes[a + 1] - nodes[a + 2] - nodes[a + 3])
                    + 3 * square)
                / (nodes[a + 3] - nodes[a]);
    double upper = (2 * linear + third) / (nodes[a + 3] - nodes[a + 1]);
    double lower = third == 0 ? 0 : third / (nodes[a + 2] - nodes[a]);
    addMeanSlope(a + 2, upper);
    addMeanSlope(a + 1, -upper - lower);
    if (lower != 0) {
      addMeanSlope(a, lower);
    }
  }

  private void addMeanSlope(int cell, double factor) {
    addWeight(cell, -factor / width(cell));
  }

  private void addWeight(int cell, double weight) {
    while (cell < first) {
      weights[--first] = 0;
    }
    weights[cell] += weight;
  }
}
