package org.ruingrid.sweep.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ruingrid.sweep.Sweep;
import org.ruingrid.sweep.Sweeps;
import org.ruingrid.sweep.grid.Grid;
import org.ruingrid.sweep.table.Format;

/** No figure depends on what the check before the work happened to see. */
class PartsTest {
  /** It is simulated only in the net view, and with both deductibles. */
  private static final String TOWER =
      """
      model: aggregate-loss
      explain: true
      parameters:
        claims: {distribution: exponential, mean: 25}
        claim_count: {distribution: poisson, mean: 1}
        level: 0.9
        paths: 400000
        programme:
          a: {treaty: excess-of-loss, retention: 30, limit: 30, aggregate_deductible: 20}
          b: {treaty: excess-of-loss, retention: 60, limit: 100, aggregate_deductible: 20}
      """;

  private static final String THREE_AXES =
      """
      grid:
        view: [gross, net]
        programme.a.aggregate_deductible: [0, 20]
        programme.b.aggregate_deductible: [0, 20]
      """;

  private static Plan laidOut(Plan plan, int parts, List<String> outputs) {
    Layout old = plan.layout();
    return new Plan(
        plan.sweep(),
        new Layout(
            old.shared(),
            old.groups(),
            old.members(),
            old.groupsPerSlice(),
            old.slicesPerGroup(),
            parts,
            outputs));
  }

  static Plan inParts(Plan plan, int parts) {
    return laidOut(plan, parts, plan.layout().outputs());
  }

  private static String csv(Plan plan) {
    return new String(Sweeps.write(Sweeps.solve(plan), Format.CSV), UTF_8);
  }

  /** A sweep with the axes of another, which no check has seen with its parameters. */
  private static Plan unchecked(Sweep sweep, Sweep axes) {
    Grid grid = new Grid(sweep.grid().parameters(), axes.grid().dimensions());
    return Plan.of(
        new Sweep(
            sweep.id(),
            sweep.name(),
            sweep.source(),
            sweep.data(),
            sweep.model(),
            sweep.tolerance(),
            grid,
            sweep.outputs(),
            sweep.shape(),
            0));
  }

  @Test
  void aCellHasTheSameBytesInAnyNumberOfJobs() {
    Plan plan = Plan.of(Sweeps.read(TOWER + "grid: {level: [0.9, 0.99]}"));
    assertThat(plan.layout().parts()).isEqualTo(4);
    String table = csv(plan);
    assertThat(table).contains("(statistical)");
    for (int parts : new int[] {1, 2, 3, 6}) {
      assertThat(csv(inParts(plan, parts))).isEqualTo(table);
    }
    assertThat(csv(unchecked(plan.sweep(), plan.sweep()))).isEqualTo(table);
  }

  @Test
  void whatTakesThreeAxesIsFoundBeforeTheWork() {
    assertThat(Layout.of(Sweeps.read(TOWER + THREE_AXES)).parts()).isEqualTo(4);
    assertThatThrownBy(() -> Sweeps.read(TOWER + THREE_AXES, "level=0.999999"))
        .hasMessageContaining("needs paths");
  }

  @Test
  void aCellNamesTheColumnThatTheTableLacks() {
    Plan plan = Plan.of(Sweeps.read(Sweeps.PLAIN));
    assertThat(csv(plan)).doesNotContain("lacks");
    assertThat(csv(laidOut(plan, 1, List.of("ruin_probability"))))
        .contains("the table lacks its column lundberg_bound");
  }

  @Test
  void aRuleOnASharedParameterHoldsForEachCellOfAGroup() {
    Sweep perturbed = Sweeps.read(Sweeps.PLAIN + "  surplus_volatility: 1");
    Map.of("[inf, 1]", List.of("ok", "failed"), "[1, inf]", List.of("failed", "ok"))
        .forEach(
            (levels, statuses) -> {
              String table =
                  csv(
                      unchecked(
                          perturbed,
                          Sweeps.read(Sweeps.PLAIN + "grid: {horizon: " + levels + "}")));
              assertThat(Sweeps.column(Sweeps.parseCsv(table), "status")).isEqualTo(statuses);
              assertThat(table).contains("for the infinite horizon only");
            });
  }

  @Test
  void cellsThatSimulateTheSameClaimsShareAJob() {
    String grid =
        "grid: {claims.mean: [20, 25], programme.a.retention: [10, 20, 30], view: [net, ceded]}";
    assertThat(Layout.of(Sweeps.read(TOWER + grid)).groupsPerSlice()).isEqualTo(6);
  }
}
