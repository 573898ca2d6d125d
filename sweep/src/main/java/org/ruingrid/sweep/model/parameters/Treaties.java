package org.ruingrid.sweep.model.parameters;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.ruingrid.solvers.Tolerance;
import org.ruingrid.solvers.book.Book;
import org.ruingrid.solvers.book.Line;
import org.ruingrid.solvers.book.Prices;
import org.ruingrid.solvers.contract.Account;
import org.ruingrid.solvers.contract.Cover;
import org.ruingrid.solvers.contract.Portfolio;
import org.ruingrid.solvers.contract.Programme;
import org.ruingrid.solvers.contract.Reinsurance;
import org.ruingrid.solvers.contract.Structure;
import org.ruingrid.solvers.contract.Treaty;
import org.ruingrid.solvers.loss.ClaimCount;
import org.ruingrid.sweep.model.Inputs;
import org.ruingrid.sweep.model.Model;
import org.ruingrid.sweep.schema.Field;
import org.ruingrid.sweep.schema.Type;
import org.ruingrid.sweep.schema.Values;
import org.ruingrid.sweep.tree.NumberText;

/**
 * The keys "reinsurance" and "programme", for the models that need each treaty to act on single
 * claims.
 *
 * @param offer a treaty that has no terms but its retention, which a model may choose
 * @param retentions those that are given
 * @param programmes any other treaties, for each period; the offer is then none
 */
public record Treaties(Reinsurance offer, List<Double> retentions, List<Programme> programmes) {
  public static final Field FIXED =
      field(
          "one treaty, with its retention",
          Model.fields(TreatyKeys.FIELDS, List.of(TreatyKeys.DEFAULT)));
  public static final Field PLANNED =
      field(
          "one treaty, with its retention or plan",
          Model.fields(TreatyKeys.FIELDS, List.of(TreatyKeys.PLAN, TreatyKeys.DEFAULT)));
  public static final Field FIXED_OR_CHOSEN =
      field(
          "one treaty; without a retention the best one is found",
          Model.fields(TreatyKeys.FIELDS, List.of(TreatyKeys.DEFAULT)));
  public static final Field CHOSEN =
      field(
          "the treaty whose retention is chosen at every moment",
          List.of(TreatyKeys.TREATY, TreatyKeys.LOADING, TreatyKeys.DEFAULT));
  public static final Field PROGRAMME =
      Field.optional(
              "programme",
              new Type.Named(new Type.Group(TreatyKeys.FIELDS)),
              "several treaties by name, in place of reinsurance")
          .with(Field.Trait.SAME_PATHS);

  /** The prices of treaties on single claims are closed forms, to which no tolerance applies. */
  private static final Tolerance UNUSED = new Tolerance(1e-5);

  private static Field field(String meaning, List<Field> keys) {
    return Field.optional("reinsurance", new Type.Group(keys), meaning)
        .with(Field.Trait.SAME_PATHS);
  }

  /** The treaties by name; that of {@code reinsurance} has this key for its name. */
  static Map<String, Values> all(Values parameters) {
    parameters.atMostOne(FIXED, PROGRAMME);
    return parameters.has(FIXED)
        ? Map.of(FIXED.name(), parameters.group(FIXED))
        : parameters.named(PROGRAMME);
  }

  /** Whether no treaty has annual terms or is a stop-loss. */
  public static boolean isPerClaim(Values parameters) {
    return all(parameters).values().stream().allMatch(TreatyKeys::isPerClaim);
  }

  /**
   * Reads the programme of each period; the last repeats. Only {@code reinsurance} can have a plan.
   */
  static List<Programme> plan(Values parameters, boolean needsPrice, Inputs inputs) {
    // By name, so that the order of the file cannot matter.
    List<Values> treaties = new ArrayList<>(new TreeMap<>(all(parameters)).values());
    treaties.stream().filter(TreatyKeys::isNone).forEach(none -> TreatyKeys.noteIdle(none, inputs));
    treaties.removeIf(TreatyKeys::isNone);
    List<Programme> plan = new ArrayList<>();
    for (int period = 0;
        period
            < (treaties.size() == 1
                ? Math.max(1, TreatyKeys.retentions(treaties.get(0)).size())
                : 1);
        period++) {
      List<Cover> covers = new ArrayList<>();
      for (Values treaty : treaties) {
        List<Double> retentions = TreatyKeys.retentions(treaty);
        if (retentions.isEmpty()) {
          throw TreatyKeys.noRetention(treaty);
        }
        Cover cover = TreatyKeys.read(treaty, retentions.get(period), needsPrice, inputs);
        checkBeside(covers, cover, treaties, treaty);
        covers.add(cover);
      }
      double chance = treaties.size() == 1 ? treaties.get(0).number(TreatyKeys.DEFAULT) : 0;
      plan.add(
          parameters.group(FIXED).build(() -> Programme.of(covers).withDefaultProbability(chance)));
    }
    return plan;
  }

  private static void checkBeside(
      List<Cover> earlier, Cover cover, List<Values> treaties, Values treaty) {
    for (int i = 0; i < earlier.size(); i++) {
      if (earlier.get(i) instanceof Cover.Layer one
          && cover instanceof Cover.Layer other
          && Programme.overlap(one, other)) {
        throw treaty.problem(
            "the layers "
                + treaties.get(i).path()
                + " ("
                + span(one)
                + ") and "
                + treaty.path()
                + " ("
                + span(other)
                + ") overlap");
      }
      if (earlier.get(i) instanceof Cover.StopLoss && cover instanceof Cover.StopLoss) {
        throw treaty.problem(
            treaties.get(i).path()
                + " and "
                + treaty.path()
                + " are both a stop-loss, and a programme may have one");
      }
    }
  }

  private static String span(Cover.Layer layer) {
    return NumberText.of(layer.retention())
        + " to "
        + NumberText.of(layer.retention() + layer.limit());
  }

  /**
   * Reads treaties of which the model may choose the retention, if there is one and that is all it
   * lacks.
   */
  public static Treaties read(Values parameters, Inputs inputs) {
    for (Values treaty : all(parameters).values()) {
      if (!TreatyKeys.isPerClaim(treaty)) {
        String reason =
            "is not offered in this model, which takes treaties on single claims; the discrete and"
                + " aggregate models take annual terms";
        treaty.refuse(reason, TreatyKeys.ANNUAL);
        throw treaty.problem(TreatyKeys.TREATY, "stop-loss " + reason);
      }
    }
    Values values = parameters.group(FIXED);
    if (!parameters.has(FIXED)
        || TreatyKeys.isNone(values)
        || !values.has(TreatyKeys.LOADING)
        || TreatyKeys.TERMS.stream().anyMatch(values::has)) {
      if (parameters.has(FIXED)
          && !TreatyKeys.isNone(values)
          && TreatyKeys.retentions(values).isEmpty()) {
        values.refuse(
            "needs a retention: one is chosen only for a treaty with a loading and no other terms",
            TreatyKeys.TERMS.toArray(Field[]::new));
        throw values.problem(
            "the key '"
                + values.key(TreatyKeys.LOADING)
                + "' is missing ("
                + TreatyKeys.LOADING.meaning()
                + ")");
      }
      return new Treaties(
          Reinsurance.NONE,
          List.of(1.0),
          all(parameters).isEmpty() ? List.of(Programme.NONE) : plan(parameters, true, inputs));
    }
    Treaty treaty =
        values.word(TreatyKeys.TREATY).equals(TreatyKeys.PROPORTIONAL)
            ? Treaty.PROPORTIONAL
            : Treaty.EXCESS_OF_LOSS;
    return new Treaties(
        new Reinsurance(
            treaty, values.number(TreatyKeys.LOADING), values.number(TreatyKeys.DEFAULT)),
        TreatyKeys.retentions(values),
        List.of(Programme.NONE));
  }

  /** Reads treaties that need their retentions. */
  public static Treaties readFixed(Values parameters, Inputs inputs) {
    Treaties treaties = read(parameters, inputs);
    if (treaties.retentions.isEmpty()) {
      throw TreatyKeys.noRetention(parameters.group(FIXED));
    }
    return treaties;
  }

  /** Reads the one layer or stop-loss that is to be priced. */
  public static Cover readOne(Values parameters, Inputs inputs) {
    Map<String, Values> all = all(parameters);
    if (all.size() != 1) {
      throw parameters.problem("give one layer or stop-loss to price, as reinsurance");
    }
    Values treaty = all.values().iterator().next();
    if (TreatyKeys.isNone(treaty)
        || treaty.word(TreatyKeys.TREATY).equals(TreatyKeys.PROPORTIONAL)) {
      throw treaty.problem(TreatyKeys.TREATY, "must be excess-of-loss or stop-loss to be priced");
    }
    treaty.refuse("has no part in a price", TreatyKeys.DEFAULT);
    return TreatyKeys.read(treaty, treaty.number(TreatyKeys.RETENTION), false, inputs);
  }

  public OptionalDouble retention() {
    return retentions.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(retentions.get(0));
  }

  /** The business to which the offer applies. */
  public Portfolio basis(Portfolio gross) {
    return net(gross, programmes.get(0));
  }

  private static Portfolio net(Portfolio gross, Programme programme) {
    if (programme.equals(Programme.NONE)) {
      return gross;
    }
    Book book = Book.of(new Line(gross.claim(), ClaimCount.poisson(gross.claimRate()), programme));
    double left =
        gross.premium() - new Prices().premiums(book, List.of(gross.premium()), UNUSED).value();
    return new Portfolio(
        Structure.of(programme).perClaim(0, Account.RETAINED, gross.claim()),
        gross.claimRate(),
        Math.abs(left) < 1e-14 * gross.premium() ? 0 : left);
  }

  /** The net business of each period of the plan. */
  public List<Portfolio> net(Portfolio gross) {
    if (offer.treaty() == Treaty.NONE) {
      return programmes.stream().map(programme -> net(gross, programme)).toList();
    }
    List<Portfolio> periods = new ArrayList<>();
    for (int i = 0; i < retentions.size(); i++) {
      periods.add(
          i > 0 && retentions.get(i).equals(retentions.get(i - 1))
              ? periods.get(i - 1)
              : offer.net(gross, retentions.get(i)));
    }
    return periods;
  }
}
