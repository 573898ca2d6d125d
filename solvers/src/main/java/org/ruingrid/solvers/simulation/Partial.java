package org.ruingrid.solvers.simulation;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.ruingrid.solvers.Estimate;
import org.ruingrid.solvers.numerics.RankWindow;
import org.ruingrid.solvers.simulation.Statistic.Allocated;
import org.ruingrid.solvers.simulation.Statistic.Average;
import org.ruingrid.solvers.simulation.Statistic.Deviation;
import org.ruingrid.solvers.simulation.Statistic.Known;
import org.ruingrid.solvers.simulation.Statistic.LessMain;
import org.ruingrid.solvers.simulation.Statistic.OverMain;
import org.ruingrid.solvers.simulation.Statistic.Quantile;
import org.ruingrid.solvers.simulation.Statistic.Share;
import org.ruingrid.solvers.simulation.Statistic.TailMean;

/**
 * What some of the paths of a simulation say of all its outputs. Merged in a fixed order, the parts
 * give the same figures to the bit, whoever drew them.
 *
 * @param statistics one for each output, the main one first
 */
public record Partial(List<Statistic> statistics) {
  /** The position of a kind is its stored code, so new ones go last. */
  private static final List<Class<? extends Statistic>> KINDS =
      List.of(
          Known.class,
          Share.class,
          Average.class,
          Deviation.class,
          Quantile.class,
          TailMean.class,
          Allocated.class,
          LessMain.class,
          OverMain.class);

  public Partial plus(Partial other) {
    List<Statistic> merged = new ArrayList<>(statistics.size());
    for (int i = 0; i < statistics.size(); i++) {
      merged.add(statistics.get(i).plus(other.statistics.get(i)));
    }
    return new Partial(merged);
  }

  /** The figure of each output. An empty output has the value NaN, and an unknown error is NaN. */
  public List<Estimate> finish() {
    return statistics.stream().map(statistic -> statistic.finish(this)).toList();
  }

  /** The stored form, which loses nothing. It is part of the store's format. */
  public byte[] encode() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(512);
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(statistics.size());
      for (Statistic statistic : statistics) {
        write(statistic, out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void write(Statistic statistic, DataOutputStream out) throws IOException {
    out.writeByte(KINDS.indexOf(statistic.getClass()));
    if (statistic instanceof Known known) {
      write(out, known.estimate().value(), known.estimate().error());
    } else if (statistic instanceof Share share) {
      out.writeLong(share.hits());
      out.writeLong(share.paths());
      write(out, share.variance());
    } else if (statistic instanceof Average each) {
      out.writeLong(each.paths());
      write(out, each.mean(), each.variance(), each.squares(), each.cubes(), each.unseen());
    } else if (statistic instanceof Deviation deviation) {
      write(deviation.square(), out);
    } else if (statistic instanceof Quantile quantile) {
      quantile.window().write(out);
      write(out, quantile.exceedance(), quantile.designEffect(), quantile.shift());
    } else if (statistic instanceof TailMean tail) {
      write(tail.correction(), out);
    } else if (statistic instanceof Allocated allocated) {
      write(allocated.part(), out);
    } else if (statistic instanceof LessMain less) {
      write(less.figure(), out);
      write(out, less.factor());
    } else {
      write(out, ((OverMain) statistic).amount());
    }
  }

  private static void write(DataOutputStream out, double... values) throws IOException {
    for (double value : values) {
      out.writeDouble(value);
    }
  }

  public static Partial decode(byte[] bytes) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      List<Statistic> statistics = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        statistics.add(read(in));
      }
      return new Partial(statistics);
    } catch (IOException e) {
      throw new UncheckedIOException("the stored part of a simulation is damaged", e);
    }
  }

  private static Statistic read(DataInputStream in) throws IOException {
    return switch (in.readByte()) {
      case 0 -> new Known(new Estimate(in.readDouble(), in.readDouble()));
      case 1 -> new Share(in.readLong(), in.readLong(), in.readDouble());
      case 2 ->
          new Average(
              in.readLong(),
              in.readDouble(),
              in.readDouble(),
              in.readDouble(),
              in.readDouble(),
              in.readDouble());
      case 3 -> new Deviation((Average) read(in));
      case 4 ->
          new Quantile(RankWindow.read(in), in.readDouble(), in.readDouble(), in.readDouble());
      case 5 -> new TailMean((Average) read(in));
      case 6 -> new Allocated((Average) read(in));
      case 7 -> new LessMain(read(in), in.readDouble());
      case 8 -> new OverMain(in.readDouble());
      default -> throw new IllegalStateException("the results were stored by a newer ruingrid");
    };
  }
}
